"""The signs of Table 2 with one choice changed at a time."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import LinearSegmentedColormap

from macromodels.kaldor_verdoorn.design import INTENDED_DELTA, MISPRINTED_DELTA, Design
from macromodels.kaldor_verdoorn.paper import claims
from macromodels.kaldor_verdoorn.paper.study import STATISTICS, SYMBOLS, Findings, paired_findings
from macromodels.plotting import (
    BLUE,
    INK,
    RED,
    Figure,
    styled,
    subplots,
)

_SHORT = {"coefficient": "λ", "sd": "s.d.", "t": "t", "r2": "R²"}
COARSE = Design(iota=(0.02, 0.2, 0.4, 0.7, 0.9), sigma=(0.01, 0.03, 0.08, 0.1))
_READINGS: dict[str, dict[str, Any]] = {
    "Chance scaled to reach 1": {"chance": "scaled"},
    "Initial capital of 1": {"initial_capital": 1},
    "Entrants: simple averages": {"entrant": "simple"},
    "Entrants: no capital": {"entrant_capital": "none"},
    "Weights of labour": {"aggregate": "labour"},
}
_DEFAULTS = {"iota": (0.06, 0.5), "sigma": (0.01, 0.05, 0.1), "phi": (0.25, 1.25), "chi": (0, 1)}


def variants(design: Design = COARSE) -> dict[str, Findings]:
    """A design with paired cells under our choices, and with each choice changed in turn."""

    def at(**values: Any) -> Findings:
        return paired_findings(replace(design, defaults=replace(design.defaults, **values)))

    printed = tuple(MISPRINTED_DELTA if d == INTENDED_DELTA else d for d in design.delta)
    found = {"Our choices": at()}
    found |= {label: at(**reading) for label, reading in _READINGS.items()}
    found["Common seeds"] = paired_findings(replace(design, common_seeds=True))
    found["Pooled regression"] = paired_findings(design, pooled=True)
    found["Growth per step"] = paired_findings(design, per_step=True)
    found[f"δ = {MISPRINTED_DELTA} as printed"] = paired_findings(replace(design, delta=printed))
    for name, values in _DEFAULTS.items():
        for value in values:
            found[f"Default {SYMBOLS[name]} = {value}"] = at(**{name: value})
    return found


def conclusions(variants: dict[str, Findings]) -> pd.DataFrame:
    """For each variant, the share of its resampled designs in which each conclusion holds."""
    return pd.DataFrame({label: dict(_shares(found)) for label, found in variants.items()}).T


def _shares(found: Findings) -> Iterator[tuple[tuple[str, str], float]]:
    for parameter, symbol in SYMBOLS.items():
        for statistic in STATISTICS:
            yield (f"Signs of {symbol}", _SHORT[statistic]), found.signs(parameter, statistic).share
    text = "The text"
    yield (text, "law at 50 steps"), claims.law_mostly_holds(found.all_cells()) * 1.0
    yield (text, "no law at 250"), claims.law_is_absent(found.all_cells(250)) * 1.0
    rare = claims.few_significant_at_high_sigma(found.cells("emergence"))
    yield (text, "rare at high σ"), rare * 1.0
    yield (text, "lapses at high φ"), claims.exception_at_high_phi(found.cells("diffusion")) * 1.0


@styled
def conclusion_map(shares: pd.DataFrame) -> Figure:
    """The table of `robustness.conclusions`, with a percentage where designs disagree."""
    figure, ax = subplots(height=6)
    colours = LinearSegmentedColormap.from_list("holds", [RED, "#F4F4F4", BLUE])
    rows, columns = (np.arange(size) for size in shares.shape)
    label = "Designs in which the conclusion holds, %"
    style = {"cmap": colours, "vmin": 0, "vmax": 100, "edgecolors": "white", "linewidth": 0.5}
    mesh = ax.pcolormesh(columns, rows, 100 * shares, shading="nearest", label=label, **style)
    for (row, column), share in np.ndenumerate(shares.to_numpy()):
        text = {0: "✗", 1: "✓"}.get(share, f"{100 * share:.0f}")
        ink = "white" if abs(share - 0.5) > 0.3 else INK
        ax.text(column, row, text, color=ink, ha="center", va="center", fontsize="small")
    groups = pd.Series(columns).groupby(shares.columns.get_level_values(0), sort=False)
    for name, places in groups:
        ax.text(places.mean(), -0.7, name, ha="center", va="bottom")
        ax.axvline(places.min() - 0.5, color="white", linewidth=4)
    ax.set_xticks(columns, shares.columns.get_level_values(1), rotation=90)
    ax.set_yticks(rows, shares.index)
    ax.invert_yaxis()
    ax.grid(False)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    figure.colorbar(mesh, ax=ax, label=label, shrink=0.6, aspect=30, pad=0.02)
    return figure
