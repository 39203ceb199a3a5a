"""Our value for each cell of Table 1 and each statement of the paper's sections 6 and 7."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from macromodels.ledger import Result
from macromodels.nelson_winter.experiment import (
    B_VALUES,
    CELLS,
    CRITERIA,
    FITTED_B,
    claim_id,
    criterion,
)
from macromodels.nelson_winter.paper.study import Case, Study, turnover

_MILLIONS_PER_BILLION = 1000
_MAPES = ("table1.*_mape_mean",)


def steers(case: Case) -> bool:
    """Whether hours and GDP stay near the data, and nearer than with a rigid wage."""
    hours = case.hours_error < min(15, case.rigid_hours_error)
    return bool(hours and case.gdp_error < min(35, case.rigid_gdp_error))


def wages_fit_at_smallest_b(case: Case) -> bool:
    """Whether no larger b fits the wage as well."""
    return case.best_b_for_wages == B_VALUES[0]


def firms_turn_over(case: Case) -> bool:
    """Whether most runs have an exit and an entry."""
    return bool(case.runs_with_turnover > 0.5)


def firms_grow_unequal(case: Case) -> bool:
    """Whether they do so in most runs."""
    return bool(case.runs_with_inequality > 0.5)


def cannot_forecast(case: Case) -> bool:
    """Whether constant growth fits GDP better than any b does."""
    return bool(case.least_gdp_error > case.trend_error)


def table1(study: Study) -> Iterator[Result]:
    """The odd-numbered tests, which the search fitted, and the even-numbered, between them."""
    return _simulated(_cells, study)


def best_b(study: Study) -> Iterator[Result]:
    """What section 6 reads from Figures 1 and 2."""
    return _simulated(optima, study)


def wage_regressions(study: Study) -> Iterator[Result]:
    """The two slopes of section 6, and their comparison with the best b."""
    yield Result("text.regression.levels", _slope(study) / _MILLIONS_PER_BILLION, data="sample")
    wage, hours = (np.diff(study.data[name]) for name in ("wage", "hours"))
    changes = wage @ hours / (hours @ hours) / _MILLIONS_PER_BILLION
    bound = np.sqrt(wage @ wage / (hours @ hours)) / _MILLIONS_PER_BILLION
    yield Result("text.regression.differences", changes, data="sample", facts={"bound": bound})
    yield from _simulated(_against_regression, study)


def behaviour(study: Study) -> Iterator[Result]:
    """Section 7 and Figures 3–7, at the paper's best b."""
    yield from _simulated(_paths, study)
    yield from _simulated(_firms, study)
    yield from _simulated(_errors, study)


def _slope(study: Study) -> float:
    return float(np.polyfit(study.data["hours"], study.data["wage"], 1)[0])


def _simulated(claims: Callable[[Study], Iterator[Result]], study: Study) -> Iterator[Result]:
    for ours, literal in zip(claims(study), claims(study.as_printed), strict=True):
        yield replace(
            ours, data="sample", inferred=True, erratum="wage_rule", as_printed=literal.value
        )


def _cells(study: Study) -> Iterator[Result]:
    for b in B_VALUES:
        around = [other for other in FITTED_B if abs(other - b) < 0.075]
        for cell in CELLS:
            yield Result(
                claim_id(b, cell),
                study.table.at[b, cell],
                standard_error=study.standard_errors.at[b, cell],
                reads=tuple(claim_id(other, cell) for other in around),
            )


def optima(study: Study) -> Iterator[Result]:
    """The best values of b under the study's own wage rule."""
    note = "The error is the mean over capital, GDP and hours."
    yield Result("figure1.best_b", study.case.best_b, note, reads=_MAPES)

    mape = study.table[[f"{name}_mape_mean" for name in CRITERIA]]
    dips = (mape < mape.shift(1)) & (mape < mape.shift(-1))
    yield Result("figure1.second_optimum", dips.loc[0.7:0.95].any(axis=None), reads=_MAPES)

    yield Result(
        "figure2.best_b", criterion(study.table, "mpe").idxmin(), note, reads=("table1.*_mpe_mean",)
    )

    yield Result(
        "text.wage_error_lowest",
        wages_fit_at_smallest_b(study.case),
        f"It is lowest at {study.case.best_b_for_wages:.2f}.",
        reads=("table1.*.wage_mape_mean",),
    )


def _against_regression(study: Study) -> Iterator[Result]:
    best, slope = study.case.best_b, _slope(study)
    yield Result(
        "text.regression.quite_different",
        not slope / 2 <= best <= 2 * slope,
        f"Per billion hours, the slope is {slope:.2f} and the best b is {best:.2f}.",
        reads=_MAPES,
    )


def _paths(study: Study) -> Iterator[Result]:
    runs, errors = study.runs, study.runs.errors()
    hours, wage = (runs[name].sub(runs.observed[name], axis=0) for name in ("hours", "wage"))
    case = study.case
    note = (
        f"They are {case.hours_error:.0f}% and {case.gdp_error:.0f}%, against "
        f"{case.rigid_hours_error:.0f}% and {case.rigid_gdp_error:.0f}% at b = 0."
    )
    reads = ("table1.b055.hours_mape_mean", "table1.b055.gdp_mape_mean")
    yield Result("figure3.returns_to_data", steers(case), note, reads=reads)

    mpe = errors[["hours_mpe", "wage_mpe"]].mean()
    note = "They are {:.1f}% and {:.1f}%.".format(*mpe).replace("-", "−")
    yield Result(
        "figure4.near_data",
        (mpe.abs() < 10).all(),
        note,
        reads=("table1.b055.hours_mpe_mean", "table1.b055.wage_mpe_mean"),
    )

    below = (((hours < 0) & (wage < 0)).mean() >= 0.75).mean()
    yield Result("figure4.below_data", below >= 0.05, f"{below:.0%} of runs do.")

    a_c = (study.p.delta * runs["capital"] / runs["gdp"]).replace(np.inf, np.nan).mean()
    correlation = a_c.corr(errors["hours_mpe"])
    yield Result(
        "figure6.low_coefficients",
        correlation > 0,
        f"The correlation is {correlation:.2f}.".replace("-", "−"),
    )


def _firms(study: Study) -> Iterator[Result]:
    exits, entries = np.median(turnover(study.capital), axis=1)
    note = (
        f"The median run has {exits:.0f} exits and {entries:.0f} entries. The rules for both are "
        "ours."
    )
    yield Result("figure7.turnover", firms_turn_over(study.case), note)

    note = f"{study.case.runs_with_inequality:.0%} of runs do."
    yield Result("figure7.differentiation", firms_grow_unequal(study.case), note)


def _errors(study: Study) -> Iterator[Result]:
    least = study.table.filter(like="_sd").min(axis=None)
    yield Result(
        "text.runs_differ", bool(least >= 1), f"The least is {least:.1f}.", reads=("table1.*_sd",)
    )
    model, trend = study.case.least_gdp_error, study.case.trend_error
    note = f"The model's lowest is {model:.0f}%, against {trend:.0f}% for constant growth."
    reads = ("table1.*.gdp_mape_mean",)
    yield Result("text.no_forecasts", cannot_forecast(study.case), note, reads=reads)


CLAIMS = (table1, best_b, wage_regressions, behaviour)
STATEMENTS = (optima, _against_regression, _paths, _firms, _errors)  # under one wage rule
