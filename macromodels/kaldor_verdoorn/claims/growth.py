"""Section 3.1: what the paper says of productivity growth, in Figures 1–4 and around them."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from macromodels.kaldor_verdoorn.claims.checks import Check, on_both_deltas
from macromodels.kaldor_verdoorn.design import HORIZONS, NO_GROWTH
from macromodels.kaldor_verdoorn.findings import (
    SYMBOLS,
    Findings,
    experiment_of,
    growth_score,
    reach,
    slope,
)
from macromodels.ledger.rules import NORMAL_QUANTILE

_PATTERN = {"iota": (-1, ["iota"]), "sigma": (1, ["sigma"]), "amplified": (-1, ["iota", "sigma"])}
_REACH = "A reach is the change of growth over a parameter's range, relative to mean growth."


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
    iota, sigma = np.array([iota, sigma]) * HORIZONS[0] / HORIZONS[-1]
    diagnosis = (
        f"Per step they end lower, at {iota:.1f} and {sigma:.1f} times their size over 50 steps. "
        "Relative to mean growth both shrink steadily, so the paper may have another scale."
    )
    yield Check("figure2.fading", (np.diff(sizes) < 0).all(), note, diagnosis)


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
    diagnosis = (
        "Without selection, imitation raises growth but leaves it at about half of what selection "
        "gives. The paper may mean a peak within the row of the loosest selection, which we find."
    )
    note = f"The highest growth is at φ = {top['phi']:g}."
    yield Check("figure4.peak", top["phi"] <= 0.25 and top["chi"] >= 0.75, note, diagnosis)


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
    diagnosis = (
        "φ draws level with ι at that horizon only, so the verdict is narrow. σ leads at every "
        "horizon, and χ trails."
    )
    yield Check("text.emergence_prevails", (lead > 0).all(), note, diagnosis)


def _pattern(cells: pd.DataFrame) -> dict[str, float]:
    """The three effects of Figure 1 in standard errors, positive where they are as described."""
    return {name: sign * growth_score(cells, *terms) for name, (sign, terms) in _PATTERN.items()}


def _errors(score: float) -> str:
    return f"It is {abs(score):.0f} standard errors from zero."
