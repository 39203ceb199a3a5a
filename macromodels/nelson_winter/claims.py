"""Our value for each cell of Table 1 and each statement of the paper's sections 6 and 7."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from macromodels.ledger import Result
from macromodels.nelson_winter import diagnostics, firms
from macromodels.nelson_winter.diagnoses import of_cell
from macromodels.nelson_winter.experiment import (
    B_VALUES,
    CELLS,
    CRITERIA,
    FITTED_B,
    claim_id,
    criterion,
)
from macromodels.nelson_winter.simulation import simulate
from macromodels.nelson_winter.study import OUR_RUNS, SEED, Study


def table1(study: Study) -> Iterator[Result]:
    """The odd-numbered tests, which the search fitted, and the even-numbered, which it predicts."""
    return _simulated(_cells, study)


def best_b(study: Study) -> Iterator[Result]:
    """What section 6 reads from Figures 1 and 2."""
    return _simulated(_optima, study)


def wage_regressions(study: Study) -> Iterator[Result]:
    """The two slopes of section 6, and their comparison with the best b."""
    slopes = diagnostics.wage_slopes(study.data)
    levels, changes = slopes[["Eq. (18)", "Eq. (18′)"]] / diagnostics.MILLIONS_PER_BILLION
    diagnosis = (
        "The slope rests mainly on the jump in hours at unification, and our Western hours are "
        "pieced together from two versions of the Penn World Table. AMECO's series come within 10%."
    )
    yield Result("text.regression.levels", levels, diagnosis=diagnosis, data="sample")
    diagnosis = (
        "Wages rise in nearly every year whatever hours do, so the slope is near zero, with or "
        "without a constant, and on AMECO's series too. The cause is not known."
    )
    yield Result("text.regression.differences", changes, diagnosis=diagnosis, data="sample")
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
        for cell in CELLS:
            yield Result(
                claim_id(b, cell),
                study.table.at[b, cell],
                diagnosis=of_cell(b, cell),
                standard_error=study.standard_errors.at[b, cell],
                fitted=b in FITTED_B,
            )


def _optima(study: Study) -> Iterator[Result]:
    note = "The error is the mean over capital, GDP and hours."
    diagnosis = "The curve is so flat there that 60 runs cannot tell these values apart."
    best = criterion(study.table, "mape").idxmin()
    yield Result("figure1.best_b", best, note, diagnosis, fitted=True)

    mape = study.table[[f"{name}_mape_mean" for name in CRITERIA]]
    dips = (mape < mape.shift(1)) & (mape < mape.shift(-1))
    diagnosis = (
        "Our errors rise throughout that range. In the paper's table the only such dip is one of "
        "0.04 for GDP at 0.7, far inside its sampling error."
    )
    yield Result("figure1.second_optimum", dips.loc[0.7:0.95].any(axis=None), diagnosis=diagnosis)

    diagnosis = (
        "The paper's own table disagrees too: its MPE of capital and GDP is nearest to zero at "
        "0.6, and is below −30% at 0.95. The text may describe another experiment."
    )
    yield Result("figure2.best_b", criterion(study.table, "mpe").idxmin(), note, diagnosis)

    lowest = study.errors["wage_rmse"].groupby("b").mean().idxmin()
    yield Result("text.wage_error_lowest", lowest == B_VALUES[0], f"It is lowest at {lowest:.2f}.")


def _against_regression(study: Study) -> Iterator[Result]:
    best = criterion(study.table, "mape").idxmin()
    slope = diagnostics.wage_slopes(study.data)["Eq. (18)"]
    yield Result(
        "text.regression.quite_different",
        not slope / 2 <= best <= 2 * slope,
        f"Per billion hours, the slope is {slope:.2f} and the best b is {best:.2f}.",
        "The paper compares b per billion hours with slopes per million.",
    )


def _paths(study: Study) -> Iterator[Result]:
    runs, errors = study.runs, study.runs.errors()
    hours, wage = (runs[name].sub(runs.observed[name], axis=0) for name in ("hours", "wage"))
    crossing = ((hours * hours.shift() < 0).sum() >= 2).mean()
    unsteered = simulate(replace(study.p, b=0.0), study.data, OUR_RUNS, SEED).errors()
    mape, without = errors["hours_mape"].mean(), unsteered["hours_mape"].mean()
    note = f"{crossing:.0%} of runs cross. The MAPE is {mape:.0f}%, and {without:.0f}% at b = 0."
    yield Result("figure3.returns_to_data", crossing > 0.5 and mape < without, note)

    mpe = errors[["hours_mpe", "wage_mpe"]].mean()
    note = "They are {:.1f}% and {:.1f}%.".format(*mpe).replace("-", "−")
    diagnosis = "The paper's own wage MPE is close to that limit, and passes it at b = 0.6."
    yield Result("figure4.near_data", (mpe.abs() < 10).all(), note, diagnosis)

    below = (((hours < 0) & (wage < 0)).mean() >= 0.75).mean()
    yield Result("figure4.below_data", below >= 0.05, f"{below:.0%} of runs do.")

    a_c = (study.p.delta * runs["capital"] / runs["gdp"]).replace(np.inf, np.nan).mean()
    correlation = a_c.corr(errors["hours_mpe"])
    yield Result(
        "figure6.low_coefficients",
        correlation > 0,
        f"The correlation is {correlation:.2f}.".replace("-", "−"),
        "By eq. (8′) a lower capital coefficient means more output, and so more hours, from the "
        "same capital. The paper speaks of one run, which we cannot see.",
    )


def _firms(study: Study) -> Iterator[Result]:
    counts = firms.turnover(study.firms)
    exits, entries = counts.median()
    note = (
        f"The median run has {exits:.0f} exits and {entries:.0f} entries. The rules for both are "
        "ours."
    )
    yield Result("figure7.turnover", (counts > 0).all(axis=1).mean() > 0.5, note)

    first, last = (firms.inequality(study.firms, year) for year in study.data.index[[0, -1]])
    wider = last["Gini coefficient"] > first["Gini coefficient"]
    share = (wider & (last["largest over smallest"] > 10)).mean()
    diagnosis = (
        "Our exit rule removes the smallest firms, which caps the range of sizes. Table 1 says "
        "nothing about firms, so the calibration does not pin this down."
    )
    yield Result("figure7.differentiation", share > 0.5, f"{share:.0%} of runs do.", diagnosis)


def _errors(study: Study) -> Iterator[Result]:
    yield Result("text.runs_differ", (study.table.filter(like="_sd") > 0).all(axis=None))
    model, trend = study.table["gdp_mape_mean"].min(), diagnostics.trend_mape(study.data["gdp"])
    note = f"The model's lowest is {model:.0f}%, against {trend:.0f}% for constant growth."
    yield Result("text.no_forecasts", model > trend, note)
