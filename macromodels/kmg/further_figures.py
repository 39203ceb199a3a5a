"""Figures that go beyond the paper."""

from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.kmg import robustness
from macromodels.kmg.cycles import Cycle
from macromodels.kmg.facts import LAGS, Facts
from macromodels.kmg.names import WORDS
from macromodels.kmg.parameters import CALIBRATED, PRINTED_BETA_IU
from macromodels.kmg.scanning import scan
from macromodels.kmg.simulation import MONTHLY, Shock, viable_path
from macromodels.kmg.stability import eigenvalues
from macromodels.plotting import BLUE, GREY, INK, RED, Explorer, Figure, View, styled, subplots

_LONG = Shock(years=3000)  # far from the calibration, a cycle takes this long to settle
_BETA_IU = "Response of investment to utilisation, $\\beta_{Iu}$"
_ENDINGS = {
    "steady": "The swings die out.",
    "unsettled": "The run does not settle into a regular cycle.",
    "diverged": "The run diverges.",
}


@styled
def bifurcation(paper: pd.Series) -> Figure:
    """The limit cycle against β_Iu. `paper` is the first row of `calibration.readings`."""
    cycles = scan({"beta_iu": np.arange(960, 1312) / 4000}, shock=_LONG)
    figure, (top, bottom) = subplots(2, height=5.2, sharex=True)
    top.plot(cycles["period"], color=BLUE, label="Limit cycle")
    top.axhline(paper["period"], color=RED, linestyle="--", linewidth=1, label="The paper")
    top.set(ylabel="Period, years")
    for name in ("peak", "trough"):
        bottom.plot(cycles[name], color=BLUE, label=f"Limit cycle, {name}")
        level = paper[f"u, {name}"]
        bottom.axhline(level, color=RED, linestyle="--", linewidth=1, label=f"The paper, {name}")
    bottom.set(xlabel=_BETA_IU, ylabel="Peak and trough of u, % from normal")
    top.legend()
    for name, value in (("printed", PRINTED_BETA_IU), ("proposed", CALIBRATED.beta_iu)):
        for ax in (top, bottom):
            ax.axvline(value, color=INK, linewidth=0.8, label=f"β_Iu {name}")
        top.annotate(f" {name}", (value, 0.95), xycoords=("data", "axes fraction"), va="top")
    figure.align_ylabels()
    return figure


@styled
def oscillations() -> Figure:
    """The two complex pairs of eigenvalues against β_Iu."""
    values = np.arange(880, 1241) / 4000
    roots = np.array([eigenvalues(replace(CALIBRATED, beta_iu=value)) for value in values])
    pairs = roots[roots.imag > 0].reshape(-1, 2)
    figure, (left, right) = subplots(1, 2, height=3.1, sharex=True)
    for pair, colour, name in zip(pairs.T, (BLUE, RED), ("Leading", "Second"), strict=True):
        left.plot(values, pair.real, color=colour, label=f"{name} pair")
        right.plot(values, 2 * np.pi / pair.imag, color=colour, label=f"{name} pair")
    left.legend()
    left.axhline(0, color=GREY, linewidth=0.8)
    for ax, label in ((left, "Real part, per year"), (right, "Period, years")):
        ax.axvline(CALIBRATED.beta_iu, color=INK, linewidth=0.8, label="β_Iu proposed")
        ax.set(xlabel="$\\beta_{Iu}$", ylabel=label)
    return figure


@styled
def approach(count: int = 30) -> Figure:
    """The size of the swings in runs from the first `count` random starting points."""
    figure, ax = subplots(height=3.2)
    for number, start in enumerate(robustness.starting_points(500)[:count], start=1):
        u = 100 * viable_path(CALIBRATED, Shock(0, 300), MONTHLY, start)["u"]
        decades = u.groupby(u.index // 10 * 10 + 5)
        swing = decades.max() - decades.min()
        ax.plot(swing, color=BLUE, linewidth=0.8, alpha=0.6, label=f"Start {number}")
    ax.set(xlabel="Years", ylabel="Range of u within a decade, points", yscale="log")
    ax.yaxis.set_major_formatter("{x:g}")
    return figure


@styled
def correlograms(then: Facts, now: Facts) -> Figure:
    """Table 1's correlations in two samples."""
    tables = [facts.table.drop(index=["u", "g_k"], columns="sd") for facts in (then, now)]
    figure, axes = subplots(3, 3, height=5.4, sharex=True, sharey=True)
    for name, ax in zip(tables[0].index, axes.flat, strict=True):
        ax.axhline(0, color=GREY, linewidth=0.8)
        for facts, table, style in zip((then, now), tables, ("-o", "--s"), strict=True):
            ax.plot(LAGS, table.loc[name], style, markersize=3, label=f"{facts.start}–{facts.end}")
        ax.set(title=WORDS[name], ylim=(-1, 1), xticks=LAGS)
    axes[2, 1].set(xlabel="Quarters after u")
    axes[1, 0].set(ylabel="Correlation with u")
    figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside upper right", ncols=2)
    return figure


def explorer(cycle: Cycle) -> Explorer:
    """Utilisation after the money shock for other values of β_Iu, against that of `cycle`."""
    values = [*range(220, 270, 5), *range(270, 290), *range(290, 341, 5)]
    ends = scan({"beta_iu": [value / 1000 for value in values]}, shock=_LONG)
    shown = Shock(years=100)
    benchmark = 100 * (cycle.path["u"].iloc[: shown.years * MONTHLY.steps : 2] - 1)
    name = f"At {CALIBRATED.beta_iu:.3f}"

    def view(position: str) -> View:
        end = ends.loc[float(position)]
        u = viable_path(replace(CALIBRATED, beta_iu=float(position)), shown, MONTHLY)["u"]
        remark = _ENDINGS.get(end["outcome"]) or (
            f"Limit cycle: {end['period']:.1f} years, from {end['trough']:.1f}% to "
            f"{end['peak']:+.1f}%.".replace("-", "−")
        )
        return View({name: benchmark, "At the chosen value": 100 * (u.iloc[::2] - 1)}, remark)

    return Explorer(
        view,
        {"β_Iu": [f"{value / 1000:.3f}" for value in values]},
        [f"{PRINTED_BETA_IU:.3f}"],
        "Years since the shock began",
        "Utilisation, % from normal",
        observed=[name],
    )
