"""The test of each sign and statement of the paper, as ``data/published`` words it."""

import functools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from macromodels.kaldor_verdoorn.design import EXPERIMENTS, HORIZONS, NO_GROWTH
from macromodels.kaldor_verdoorn.paper.study import (
    FULL_LENGTH,
    HIGH_PHI,
    HIGH_SIGMA,
    SMALL,
    STATISTICS,
    SYMBOLS,
    Findings,
    Study,
    experiment_of,
    growth_score,
    paired_findings,
    reach,
    slope,
)
from macromodels.kaldor_verdoorn.simulation import simulate
from macromodels.ledger import Result
from macromodels.ledger.rules import NORMAL_QUANTILE

_PATTERN = {"iota": (-1, ["iota"]), "sigma": (1, ["sigma"]), "amplified": (-1, ["iota", "sigma"])}
_REACH = "A reach is the change of growth over a parameter's range, relative to mean growth."

inferred = functools.partial(Result, inferred=True)


@dataclass(frozen=True)
class Check:
    """Whether one statement holds, and what was observed."""

    id: str
    holds: bool | np.bool_
    note: str
    facts: Mapping[str, object] = field(default_factory=dict)
    reads: tuple[str, ...] = ()


def on_both_deltas(
    checks: Callable[[Findings], Iterator[Check]],
) -> Callable[[Study], Iterator[Result]]:
    """Judge on the intended values of δ, and record the outcome on the printed ones."""

    @functools.wraps(checks)
    def results(study: Study) -> Iterator[Result]:
        for ours, printed in zip(checks(study.findings), checks(study.as_printed), strict=True):
            yield Result(
                ours.id,
                bool(ours.holds),
                ours.note,
                facts=ours.facts,
                reads=ours.reads,
                inferred=True,
                erratum="delta",
                as_printed=bool(printed.holds),
            )

    return results


def law_mostly_holds(cells: pd.DataFrame) -> bool:
    """More than half of the estimates are significant."""
    return bool(cells["significant"].mean() > 0.5)


def law_is_absent(cells: pd.DataFrame) -> bool:
    """At most a tenth of the estimates are significant."""
    return bool(cells["significant"].mean() <= 0.1)


def few_significant_at_high_sigma(cells: pd.DataFrame) -> bool:
    """Under half of the estimates at high σ are significant."""
    return bool(cells.loc[cells["sigma"] >= HIGH_SIGMA, "significant"].mean() < 0.5)


def exception_at_high_phi(cells: pd.DataFrame) -> bool:
    """Some estimate at high φ is not significant."""
    return not cells.loc[cells["phi"] >= HIGH_PHI, "significant"].all()


@on_both_deltas
def growth_by_emergence(found: Findings) -> Iterator[Check]:
    """Figures 1 and 2."""
    short, *longer = cells = [found.cells("emergence", steps) for steps in HORIZONS]
    for name, score in _pattern(short).items():
        yield Check(f"figure1.{name}", score > NORMAL_QUANTILE, _errors(score))
    extremes = found.estimates["emergence"][0].query("iota in (0, 1)")["growth"]
    yield Check("figure1.extremes", extremes.abs().max() < NO_GROWTH, "")

    weakest = min(min(_pattern(table).values()) for table in longer)
    note = f"The weakest of the six passes by {weakest:.0f} standard errors."
    yield Check("figure2.similar", weakest > NORMAL_QUANTILE, note)
    sizes = np.abs([[slope(table, "growth", p) for table in cells] for p in ("iota", "sigma")])
    iota, sigma = sizes[:, -1] / sizes[:, 0]
    note = f"From 50 to 250 steps the slope on ι grows {iota:.0f}-fold, and on σ {sigma:.0f}-fold."
    yield Check("figure2.fading", (np.diff(sizes) < 0).all(), note)


@on_both_deltas
def growth_by_diffusion(found: Findings) -> Iterator[Check]:
    """Figures 3 and 4."""
    short, middle, long = (found.cells("diffusion", steps) for steps in HORIZONS)
    score = growth_score(short, "phi")
    yield Check("figure3.phi", score > NORMAL_QUANTILE, _errors(score))
    score, chi, phi = growth_score(short, "chi"), reach(short, "chi"), reach(short, "phi")
    note = f"{_errors(score)} The reaches are {chi:.0%} for χ and {phi:.0%} for φ. {_REACH}"
    yield Check("figure3.chi", score > NORMAL_QUANTILE and chi < phi / 2, note)

    later = reach(middle, "chi")
    note = f"It falls from {chi:.1%} to {later:.1%}, and what is left is at low φ. {_REACH}"
    yield Check("figure4.chi_vanishes", abs(later) < chi / 2, note)
    before, after = (reach(table[table["phi"] >= 0.5], "phi") for table in (short, long))
    note = f"Its size falls from {before:.0%} to {abs(after):.0%}."
    yield Check("figure4.phi_vanishes", abs(after) < before / 2, note)

    by_phi = dict(list(long.groupby("phi")))
    loose = slope(by_phi[0], "growth", "chi")
    strong = max(abs(slope(rows, "growth", "chi")) for phi, rows in by_phi.items() if phi >= 0.5)
    holds = growth_score(by_phi[0], "chi") > NORMAL_QUANTILE and loose > strong
    note = f"The slope is {loose:.3f} at φ = 0, and at most {strong:.3f} in size at φ ≥ 0.5."
    yield Check("figure4.loose_imitation", holds, note)
    top = long.loc[long["growth"].idxmax()]
    note = f"The highest growth is at φ = {top['phi']:g}."
    yield Check("figure4.peak", top["phi"] <= 0.25 and top["chi"] >= 0.75, note)


@on_both_deltas
def emergence_against_diffusion(found: Findings) -> Iterator[Check]:
    """The summary of section 3.1."""
    reaches = pd.DataFrame(
        {p: [abs(reach(found.cells(experiment_of(p), t), p)) for t in HORIZONS] for p in SYMBOLS},
        index=HORIZONS,
    )
    lead = reaches[["iota", "sigma"]].min(axis=1) - reaches[["phi", "chi"]].max(axis=1)
    closest = lead.idxmin()
    sizes = ", ".join(f"{size:.0%} for {SYMBOLS[p]}" for p, size in reaches.loc[closest].items())
    note = f"The closest case is over {closest} steps, where the reaches are {sizes}."
    yield Check("text.emergence_prevails", (lead > 0).all(), note)


def _pattern(cells: pd.DataFrame) -> dict[str, float]:
    """The three effects of Figure 1 in standard errors, positive where they are as described."""
    return {name: sign * growth_score(cells, *terms) for name, (sign, terms) in _PATTERN.items()}


def _errors(score: float) -> str:
    return f"It is {abs(score):.0f} standard errors from zero."


def concentration(study: Study) -> Iterator[Result]:
    """The replicator's effect on market shares."""
    design = study.design
    p, runs = design.defaults, design.replications
    largest = simulate(p, FULL_LENGTH, runs).share[-1].max(axis=1)
    yield inferred(
        "text.industry.monopoly",
        bool((largest > 0.9).mean() > 0.5),
        f"It does in {(largest > 0.9).sum()} of {runs}; its median share is "
        f"{np.median(largest):.1%}.",
    )
    shares = (simulate(replace(p, phi=phi), HORIZONS[0], runs).share[-1] for phi in design.phi)
    firms = [(1 / (z**2).sum(axis=1)).mean() for z in shares]
    yield inferred(
        "text.result2.active_firms",
        bool((np.diff(firms) < 0).all()),
        f"It falls from {firms[0]:.1f} firms to {firms[-1]:.1f}.",
    )


def profit_constraint(study: Study) -> Iterator[Result]:
    """Section 2.3, where productivity grows fastest and so profit per unit falls most."""
    design = study.design
    highest = {name: max(getattr(design, name)) for name in ("sigma", "phi", "chi", "delta")}
    p = replace(design.defaults, iota=design.iota[1], **highest)
    lowest = p.mu * p.w / simulate(p, FULL_LENGTH, design.replications).productivity.max()
    note = f"Its lowest value is {lowest:.1f}."
    yield inferred("text.industry.profit_cap", bool(lowest > 1), note)


def number_of_firms(study: Study) -> Iterator[Result]:
    """The remark of section 3.1 on a larger population."""
    p = study.design.defaults
    found = paired_findings(replace(SMALL, defaults=replace(p, firms=2 * p.firms)), long=False)
    cells = found.all_cells()
    signs = sum(found.signs(name, "coefficient").is_sure for name in SYMBOLS)
    yield inferred(
        "text.industry.more_firms",
        law_mostly_holds(cells) and signs == len(SYMBOLS),
        f"λ is significant in {cells['significant'].sum()} of {len(cells)} cells, and {signs} of "
        "its 4 signs hold.",
        reads=("table2.coefficient",),
    )


@on_both_deltas
def existence(found: Findings) -> Iterator[Check]:
    """Whether the law appears, at each horizon."""
    short, middle, long = (found.all_cells(steps) for steps in HORIZONS)
    yield Check("text.law.most", law_mostly_holds(short), _count(short))
    inner = pd.concat(_interior(found.cells(name), varied) for name, varied in EXPERIMENTS.items())
    yield Check("text.law.everywhere", inner["significant"].all(), _count(inner))

    rarer = middle["significant"].sum() < short["significant"].sum()
    yield Check("text.law.step100", rarer, _count(middle))
    yield Check("text.law.step250", law_is_absent(long), _count(long))


@on_both_deltas
def law_by_emergence(found: Findings) -> Iterator[Check]:
    """Figures 5–7 and Result 1."""
    yield _signs(found, "figure5.sigma", "sigma", "coefficient")
    yield _signs(found, "figure5.iota", "iota", "coefficient")
    yield _signs(found, "figure6.iota", "iota", "t")
    yield _signs(found, "figure6.sigma", "sigma", "t")
    cells = found.cells("emergence")
    high = cells[cells["sigma"] >= HIGH_SIGMA]
    few = few_significant_at_high_sigma(cells)
    yield Check("figure6.few_significant", few, _count(high), {"t": high["t"].median()})

    by_sigma = cells.groupby("sigma")["r2"].mean()
    kept = by_sigma.iloc[-1] / by_sigma.iloc[0]
    yield Check("figure7.sigma", kept < 0.5, f"{kept:.0%} is left.", reads=("table2.r2.sigma",))

    yield _signs(found, "text.result1.amplitude", "sigma", "coefficient", "t", "r2")
    yield _signs(found, "text.result1.research", "iota", "coefficient")
    researching = high[high["iota"] <= 0.2]
    preserves = slope(high, "t", "iota") < 0 and law_mostly_holds(researching)
    yield Check("text.result1.preserves", preserves, _count(researching), reads=("table2.t.iota",))


@on_both_deltas
def law_by_diffusion(found: Findings) -> Iterator[Check]:
    """Figures 8–10 and Result 2."""
    cells = found.cells("diffusion")
    yield _signs(found, "figure8.phi", "phi", "coefficient")
    yield _signs(found, "figure8.chi", "chi", "coefficient")
    weak, strong = cells[cells["phi"] < HIGH_PHI], cells[cells["phi"] >= HIGH_PHI]
    yield Check("figure9.significant", weak["significant"].all(), _count(weak))
    exception = exception_at_high_phi(cells)
    yield Check("figure9.exception", exception, _count(strong), {"t": strong["t"].min()})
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
        as_printed=literal.is_sure,
    )


@on_both_deltas
def table2(found: Findings) -> Iterator[Check]:
    """The sixteen signs."""
    for statistic in STATISTICS:
        for parameter in SYMBOLS:
            yield _signs(found, f"table2.{statistic}.{parameter}", parameter, statistic)


def _signs(found: Findings, claim: str, parameter: str, *statistics: str) -> Check:
    frequency = found.signs(parameter, *statistics)
    reads = tuple(f"table2.{name}.{parameter}" for name in statistics)
    return Check(claim, frequency.is_sure, f"It is so in {frequency} resamples.", reads=reads)


def _interior(cells: pd.DataFrame, parameters: tuple[str, ...]) -> pd.DataFrame:
    values = cells[list(parameters)]
    return cells[((values > values.min()) & (values < values.max())).all(axis=1)]


def _count(cells: pd.DataFrame) -> str:
    return f"λ is significant in {cells['significant'].sum()} of {len(cells)} cells."


CLAIMS = (
    growth_by_emergence,
    growth_by_diffusion,
    emergence_against_diffusion,
    concentration,
    profit_constraint,
    number_of_firms,
    existence,
    law_by_emergence,
    law_by_diffusion,
    misnamed_parameter,
    table2,
)
