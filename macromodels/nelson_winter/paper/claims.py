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
from macromodels.nelson_winter.paper.study import (
    MILLIONS_PER_BILLION,
    OUR_RUNS,
    SEED,
    Study,
    crossings,
    inequality,
    trend_mape,
    turnover,
    wage_slopes,
)
from macromodels.nelson_winter.simulation import simulate

_MAPES = ("table1.*_mape_mean",)


def table1(study: Study) -> Iterator[Result]:
    """The odd-numbered tests, which the search fitted, and the even-numbered, between them."""
    return _simulated(_cells, study)


def best_b(study: Study) -> Iterator[Result]:
    """What section 6 reads from Figures 1 and 2."""
    return _simulated(optima, study)


def wage_regressions(study: Study) -> Iterator[Result]:
    """The two slopes of section 6, and their comparison with the best b."""
    slopes = wage_slopes(study.data)
    levels, changes = slopes[["Eq. (18)", "Eq. (18′)"]] / MILLIONS_PER_BILLION
    yield Result("text.regression.levels", levels, data="sample")
    steps = study.data.diff()
    bound = np.sqrt((steps["wage"] ** 2).sum() / (steps["hours"] ** 2).sum()) / MILLIONS_PER_BILLION
    yield Result("text.regression.differences", changes, data="sample", facts={"bound": bound})
    yield from _simulated(_against_regression, study)


def behaviour(study: Study) -> Iterator[Result]:
    """Section 7 and Figures 3–7, at the paper's best b."""
    yield from _simulated(_paths, study)
    yield from _simulated(_firms, study)
    yield from _simulated(_errors, study)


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
    best = criterion(study.table, "mape").idxmin()
    yield Result("figure1.best_b", best, note, reads=_MAPES)

    mape = study.table[[f"{name}_mape_mean" for name in CRITERIA]]
    dips = (mape < mape.shift(1)) & (mape < mape.shift(-1))
    yield Result("figure1.second_optimum", dips.loc[0.7:0.95].any(axis=None), reads=_MAPES)

    yield Result(
        "figure2.best_b", criterion(study.table, "mpe").idxmin(), note, reads=("table1.*_mpe_mean",)
    )

    lowest = study.errors["wage_rmse"].groupby("b").mean().idxmin()
    yield Result(
        "text.wage_error_lowest",
        lowest == B_VALUES[0],
        f"It is lowest at {lowest:.2f}.",
        reads=("table1.*.wage_mape_mean",),
    )


def _against_regression(study: Study) -> Iterator[Result]:
    best = criterion(study.table, "mape").idxmin()
    slope = wage_slopes(study.data)["Eq. (18)"]
    yield Result(
        "text.regression.quite_different",
        not slope / 2 <= best <= 2 * slope,
        f"Per billion hours, the slope is {slope:.2f} and the best b is {best:.2f}.",
        reads=_MAPES,
    )


def _paths(study: Study) -> Iterator[Result]:
    runs, errors = study.runs, study.runs.errors()
    hours, wage = (runs[name].sub(runs.observed[name], axis=0) for name in ("hours", "wage"))
    crossing = crossings(runs)
    unsteered = simulate(replace(study.p, b=0.0), study.data, OUR_RUNS, SEED).errors()
    mape, without = errors["hours_mape"].mean(), unsteered["hours_mape"].mean()
    note = f"{crossing:.0%} of runs cross. The MAPE is {mape:.0f}%, and {without:.0f}% at b = 0."
    yield Result(
        "figure3.returns_to_data",
        crossing > 0.5 and mape < without,
        note,
        reads=("table1.b055.hours_mape_mean",),
    )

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
    counts = turnover(study.firms)
    exits, entries = counts.median()
    note = (
        f"The median run has {exits:.0f} exits and {entries:.0f} entries. The rules for both are "
        "ours."
    )
    yield Result("figure7.turnover", (counts > 0).all(axis=1).mean() > 0.5, note)

    first, last = (inequality(study.firms, year) for year in study.data.index[[0, -1]])
    wider = last["Gini coefficient"] > first["Gini coefficient"]
    share = (wider & (last["largest over smallest"] > 10)).mean()
    yield Result("figure7.differentiation", share > 0.5, f"{share:.0%} of runs do.")


def _errors(study: Study) -> Iterator[Result]:
    least = study.table.filter(like="_sd").min(axis=None)
    yield Result(
        "text.runs_differ", bool(least >= 1), f"The least is {least:.1f}.", reads=("table1.*_sd",)
    )
    model, trend = study.table["gdp_mape_mean"].min(), trend_mape(study.data["gdp"])
    note = f"The model's lowest is {model:.0f}%, against {trend:.0f}% for constant growth."
    yield Result("text.no_forecasts", model > trend, note, reads=("table1.*.gdp_mape_mean",))


CLAIMS = (table1, best_b, wage_regressions, behaviour)
