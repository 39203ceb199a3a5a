"""Section 3.2: what the paper says of the law, in Figures 5–10, Results 1 and 2 and Table 2."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.kaldor_verdoorn import statements
from macromodels.kaldor_verdoorn.claims.checks import Check, by_majority, on_both_deltas
from macromodels.kaldor_verdoorn.design import EXPERIMENTS, HORIZONS
from macromodels.kaldor_verdoorn.findings import (
    HIGH_PHI,
    HIGH_SIGMA,
    STATISTICS,
    SYMBOLS,
    Findings,
    slope,
)
from macromodels.kaldor_verdoorn.study import Study
from macromodels.ledger import Result

# We settled the open points with Table 2 in view. These signs turn on what we chose.
_SEEDS = "It is fitted: with common seeds in place of independent ones, ι's sign turns."
_CHANCE = "It is fitted: with the chance of success scaled to reach one, λ falls with φ."
_DEFAULT = "It is fitted: with a higher default σ than ours, χ's sign weakens or turns."
FITTED = {
    ("iota", "t"): _SEEDS,
    ("iota", "r2"): _SEEDS,
    ("phi", "coefficient"): _CHANCE,
    ("chi", "sd"): _DEFAULT,
    ("chi", "t"): _DEFAULT,
    ("chi", "r2"): _DEFAULT,
}
_NO_READING = "No other reading or default that the chapter tries makes it hold."


@on_both_deltas
def existence(found: Findings) -> Iterator[Check]:
    """Whether the law appears, at each horizon."""
    short, middle, long = (found.all_cells(steps) for steps in HORIZONS)
    yield Check("text.law.most", statements.law_mostly_holds(short), _count(short))
    inner = pd.concat(_interior(found.cells(name), varied) for name, varied in EXPERIMENTS.items())
    diagnosis = "The exceptions are a few noisy cells with little research and large innovations."
    yield Check("text.law.everywhere", inner["significant"].all(), _count(inner), diagnosis)

    def shrinkage(later: pd.DataFrame) -> str:
        factor = short["coefficient"].median() / later["coefficient"].median()
        return (
            f"The median λ is about {float(f'{factor:.1g}'):,.0f} times smaller than over 50 "
            "steps, because the regressor compounds. But its standard deviation shrinks with it."
        )

    rarer = middle["significant"].sum() < short["significant"].sum()
    diagnosis = f"{shrinkage(middle)} The statement does hold with the δ of 0.22 that is printed."
    yield Check("text.law.step100", rarer, _count(middle), diagnosis)
    diagnosis = f"{shrinkage(long)} {_NO_READING} The printed δ of 0.22 comes closest."
    yield Check("text.law.step250", statements.law_is_absent(long), _count(long), diagnosis)


@on_both_deltas
def law_by_emergence(found: Findings) -> Iterator[Check]:
    """Figures 5–7 and Result 1."""
    yield _signs(found, "figure5.sigma", "sigma", "coefficient")
    yield _signs(found, "figure5.iota", "iota", "coefficient")
    yield _signs(found, "figure6.iota", "iota", "t")
    yield _signs(found, "figure6.sigma", "sigma", "t")
    high = found.cells("emergence").query(f"sigma >= {HIGH_SIGMA}")
    yield by_majority(
        "figure6.few_significant",
        found.frequency("emergence", statements.few_significant_at_high_sigma),
        f"{_count(high)} Their median t is {high['t'].median():.1f}. {_NO_READING}",
    )

    def kept(cells: pd.DataFrame) -> float:
        by_sigma = cells.groupby("sigma")["r2"].mean()
        return by_sigma.iloc[-1] / by_sigma.iloc[0]

    check = by_majority("figure7.sigma", found.frequency("emergence", lambda c: kept(c) < 0.5))
    share = kept(found.cells("emergence"))
    yield replace(check, note=f"{check.note} In the one drawn, {share:.0%} of it is left.")

    def preserves(cells: pd.DataFrame) -> bool:
        high = cells[cells["sigma"] >= HIGH_SIGMA]
        return slope(high, "t", "iota") < 0 and statements.law_mostly_holds(
            high[high["iota"] <= 0.2]
        )

    yield _signs(found, "text.result1.amplitude", "sigma", "coefficient", "t", "r2")
    yield _signs(found, "text.result1.research", "iota", "coefficient")
    check = by_majority("text.result1.preserves", found.frequency("emergence", preserves))
    yield _marked(check, "iota", "t")


@on_both_deltas
def law_by_diffusion(found: Findings) -> Iterator[Check]:
    """Figures 8–10 and Result 2."""
    cells = found.cells("diffusion")
    yield _signs(found, "figure8.phi", "phi", "coefficient")
    yield _signs(found, "figure8.chi", "chi", "coefficient")
    yield by_majority(
        "figure9.significant",
        found.frequency("diffusion", lambda c: c.loc[c["phi"] < HIGH_PHI, "significant"].all()),
    )
    lowest = cells.loc[cells["phi"] >= HIGH_PHI, "t"].min()
    yield by_majority(
        "figure9.exception",
        found.frequency("diffusion", statements.exception_at_high_phi),
        f"In the design drawn, the lowest t there is {lowest:.1f}. Exceptions appear in a "
        "minority of designs if the default σ is 0.1, the highest of Table 1.",
    )
    yield _signs(found, "figure10.phi", "phi", "r2")
    yield _signs(found, "figure10.chi", "chi", "t", "r2")
    names = ["coefficient", "t", "r2"]
    ratios = np.ptp(cells[names], axis=0) / np.ptp(found.cells("emergence")[names], axis=0)
    note = "Their ranges are {:.0%}, {:.0%} and {:.0%} as wide.".format(*ratios)
    yield Check("figure10.limited", (ratios < 1).all(), note)
    yield _signs(found, "text.result2.selection", "phi", "coefficient", "t", "r2")
    yield _signs(found, "text.result2.imitation", "chi", "coefficient")


def misnamed_parameter(study: Study) -> Iterator[Result]:
    """The sentence on Figure 9 that names χ and goes on to explain φ."""
    check = _signs(study.findings, "figure9.falls", "phi", "t")
    literal = study.findings.falls("t", "chi")
    note = f"{check.note} With χ, as printed, it falls in {literal}."
    yield Result(
        check.id,
        bool(check.holds),
        note,
        inferred=True,
        erratum="chi",
        as_printed=literal.is_majority,
    )


@on_both_deltas
def table2(found: Findings) -> Iterator[Check]:
    """The sixteen signs."""
    for statistic in STATISTICS:
        for parameter in SYMBOLS:
            yield _signs(found, f"table2.{statistic}.{parameter}", parameter, statistic)


def _signs(found: Findings, claim: str, parameter: str, *statistics: str) -> Check:
    check = by_majority(claim, found.signs(parameter, *statistics))
    return _marked(check, parameter, *statistics)


def _marked(check: Check, parameter: str, *statistics: str) -> Check:
    """A claim is fitted if any of its signs is."""
    reasons = [FITTED[parameter, s] for s in statistics if (parameter, s) in FITTED]
    return replace(check, note=f"{check.note} {reasons[0]}", fitted=True) if reasons else check


def _interior(cells: pd.DataFrame, parameters: tuple[str, ...]) -> pd.DataFrame:
    values = cells[list(parameters)]
    return cells[((values > values.min()) & (values < values.max())).all(axis=1)]


def _count(cells: pd.DataFrame) -> str:
    return f"λ is significant in {cells['significant'].sum()} of {len(cells)} cells."
