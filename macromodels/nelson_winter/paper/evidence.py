"""What the paper leaves open, its conclusions, and straight lines as the model's rival."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import pandas as pd
from scipy.interpolate import make_interp_spline

from macromodels.ledger.evidence import Conclusion, Evidence, Reading, Values, Variant, values_of
from macromodels.machine import in_threads
from macromodels.nelson_winter.experiment import (
    B_VALUES,
    CELLS,
    FITTED_B,
    PREDICTED_B,
    claim_id,
    criterion,
    error_table,
)
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.paper import calibration, claims
from macromodels.nelson_winter.paper.calibration import refits, search
from macromodels.nelson_winter.paper.study import SEED, Study, crossings, trend_mape, turnover
from macromodels.nelson_winter.simulation import RUNS, panel, simulate

CHOICES = {
    "wage_rule": ("Wage rule", "tied to each year's data", "as printed"),
    "shocks": ("Steps in search", "proportional", "additive, as printed"),
    "draws": ("Firms' draws", "correlated", "independent"),
    "exit_rule": ("A firm leaves", "when small", "after a loss"),
    "recipients": ("Idle capital goes to", "the best entrant", "all entrants"),
}
FEWER_RUNS = 2 * RUNS  # at each b in each reading, against the ledger's 1,200


@dataclass(frozen=True)
class Case:
    """One reading's Table 1, with a row for b = 0, and its runs at the paper's best b.

    `crossing` is the share of those runs that cross the data, and `firms` has their firms.
    """

    table: pd.DataFrame
    crossing: float
    firms: pd.DataFrame
    gdp: pd.Series


def _steers(case: Case) -> bool:
    mape = case.table["hours_mape_mean"]
    return bool(case.crossing > 0.5 and mape[Parameters.b] < mape[0.0])


def _churns(case: Case) -> bool:
    last = case.firms["capital"].xs(case.gdp.index[-1], level="year")
    sizes = last[last > 0].groupby("run")
    unequal = (sizes.max() >= 3 * sizes.median()).reindex(
        last.index.unique("run"), fill_value=False
    )
    return bool(((turnover(case.firms) > 0).all(axis=1) & unequal).mean() > 0.5)


CONCLUSIONS = (
    Conclusion(
        "steering",
        "A simple labour market is enough to lead the economy back to the data",
        "at b = 0.55, simulated hours cross observed hours at least twice in most runs, and their "
        "mean MAPE is lower than at b = 0",
        _steers,
    ),
    Conclusion(
        "best_response",
        "The model fits best at a middling wage response, near b = 0.55",
        "the mean MAPE of capital, GDP and hours is lowest at a b from 0.4 to 0.7",
        lambda case: 0.4 <= criterion(case.table.drop(0.0), "mape").idxmin() <= 0.7,
    ),
    Conclusion(
        "wage_error",
        "Wages fit best at the smallest wage response",
        "of the paper's 20 values of b, the lowest gives the wage its lowest mean MAPE",
        lambda case: case.table["wage_mape_mean"].drop(0.0).idxmin() == B_VALUES[0],
    ),
    Conclusion(
        "firms",
        "Firms come and go, and end up very unequal",
        "at b = 0.55, most runs have an exit, an entry, and in the last year a firm with three "
        "times the capital of the median producer",
        _churns,
    ),
    Conclusion(
        "no_forecasts",
        "The errors are too large for forecasting",
        "at every b, the mean MAPE of GDP exceeds that of constant growth fitted to the same years",
        lambda case: case.table["gdp_mape_mean"].drop(0.0).min() > trend_mape(case.gdp),
    ),
)


def readings(study: Study, runs: int = FEWER_RUNS) -> Iterator[Reading]:
    """Every combination of the `CHOICES`, each with its own fit to the odd-numbered tests."""
    fits = refits.stored("odd")
    answers = [{question: options[0] for question, options in refits.OPEN.items()}, *fits]
    models = [study.p, *(search.model_of(fit)[0] for fit in fits)]
    if not study.rescaled:
        models = [replace(p, capital_ratio=study.p.capital_ratio) for p in models]
    cases = in_threads(lambda p: case_of(p, study.data, runs), models)
    for taken, case in zip(answers, cases, strict=True):
        options = {
            choice: names[refits.OPEN[question].index(taken[question])]
            for question, (choice, *names) in CHOICES.items()
        }
        yield Reading(options, case, _cells(case.table.drop(0.0)))


def case_of(p: Parameters, data: pd.DataFrame, runs: int) -> Case:
    """The paper's experiment with one model."""
    table = error_table(p, data, runs, SEED, [0.0, *B_VALUES])
    crossing = crossings(simulate(p, data, runs, SEED))
    return Case(table, crossing, panel(p, data, range(RUNS), SEED), data["gdp"])


def between(printed: pd.DataFrame, degree: int = 1) -> pd.DataFrame:
    """The even-numbered rows of a table, from a spline through the odd-numbered ones."""
    spline = make_interp_spline(FITTED_B, printed.loc[list(FITTED_B)], k=degree)
    return pd.DataFrame(spline(PREDICTED_B), list(PREDICTED_B), printed.columns)


def _cells(table: pd.DataFrame) -> dict[str, float]:
    return {claim_id(b, cell): value for (b, cell), value in table[CELLS].stack().items()}


def _straight_lines(study: Study) -> Values:
    return _cells(pd.concat([study.printed.loc[list(FITTED_B)], between(study.printed)]))


EVIDENCE = Evidence(
    tunings=lambda study: calibration.tunings(),
    rival=Variant("no model, but straight lines through the rows that we fitted", _straight_lines),
    changes=(
        Variant(
            "the wage rule as printed",
            lambda study: values_of(study, lambda s: claims.optima(s.as_printed)),
            ("figure[12]",),
        ),
    ),
    conclusions=CONCLUSIONS,
    readings=readings,
)
