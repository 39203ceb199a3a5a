"""The paper's Figures 1–10, redrawn from their captions."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from macromodels.kaldor_verdoorn.design import HORIZONS
from macromodels.kaldor_verdoorn.paper.study import Study
from macromodels.plotting import INK, Figure, styled, subplots

# Each statistic's label, and the factor by which it is drawn.
_SCALES = {
    "growth": ("Productivity growth, %", 100),
    "coefficient": ("Coefficient λ, thousandths", 1000),
    "sd": ("S.d. of λ, thousandths", 1000),
    "t": ("Student's t", 1),
    "r2": ("Corrected R²", 1),
}
_SHORT, _MIDDLE, _LONG = HORIZONS
_LONGER = {"(a) 100 steps": ("growth", _MIDDLE), "(b) 250 steps": ("growth", _LONG)}
_STATISTICS = {"(a) Standard deviation": ("sd", _SHORT), "(b) Student's t": ("t", _SHORT)}

Panels = dict[str, tuple[str, int]]  # each panel's title, statistic and horizon


def figure1(study: Study) -> Figure:
    """Productivity growth over 50 steps, ι against σ."""
    return _emergence(study, {"": ("growth", _SHORT)})


def figure2(study: Study) -> Figure:
    """Productivity growth over 100 and 250 steps, ι against σ."""
    return _emergence(study, _LONGER)


def figure3(study: Study) -> Figure:
    """Productivity growth over 50 steps, φ against χ."""
    return _diffusion(study, {"": ("growth", _SHORT)})


def figure4(study: Study) -> Figure:
    """Productivity growth over 100 and 250 steps, φ against χ."""
    return _diffusion(study, _LONGER)


def figure5(study: Study) -> Figure:
    """The Verdoorn coefficient, ι against σ."""
    return _emergence(study, {"": ("coefficient", _SHORT)})


def figure6(study: Study) -> Figure:
    """The coefficient's standard deviation and t, ι against σ."""
    return _emergence(study, _STATISTICS)


def figure7(study: Study) -> Figure:
    """The corrected R², ι against σ."""
    return _emergence(study, {"": ("r2", _SHORT)})


def figure8(study: Study) -> Figure:
    """The Verdoorn coefficient, φ against χ."""
    return _diffusion(study, {"": ("coefficient", _SHORT)})


def figure9(study: Study) -> Figure:
    """The coefficient's standard deviation and t, φ against χ."""
    return _diffusion(study, _STATISTICS)


def figure10(study: Study) -> Figure:
    """The corrected R², φ against χ."""
    return _diffusion(study, {"": ("r2", _SHORT)})


@styled
def _emergence(study: Study, panels: Panels) -> Figure:
    """A heat map for each panel. A cell without a regression is blank."""
    figure, axes = subplots(1, len(panels), height=3.2, squeeze=False, sharey=True)
    estimates = study.findings.estimates["emergence"][0]
    for ax, (title, (statistic, steps)) in zip(axes[0], panels.items(), strict=True):
        label, factor = _SCALES[statistic]
        cells = estimates[estimates["steps"] == steps]
        grid = factor * cells.pivot(index="sigma", columns="iota", values=statistic)
        mesh = ax.pcolormesh(grid.columns, grid.index, grid, shading="nearest", label=label)
        figure.colorbar(mesh, ax=ax, label=label, ticks=MaxNLocator(6, steps=[1, 2, 5, 10]))
        if statistic == "t":
            weak = cells[cells["t"].notna() & ~cells["significant"]]
            ax.plot(weak["iota"], weak["sigma"], "x", color="white", label="Not significant")
        ax.set(title=title, xlabel="Share of output invested, ι")
        ax.grid(False)
    axes[0, 0].set_ylabel("Size of innovations, σ")
    return figure


@styled
def _diffusion(study: Study, panels: Panels) -> Figure:
    """A line over φ for each χ, because χ's effects are too slight for a heat map."""
    figure, axes = subplots(1, len(panels), height=3.2, squeeze=False)
    for ax, (title, (statistic, steps)) in zip(axes[0], panels.items(), strict=True):
        _lines(ax, study, statistic, steps)
        ax.set_title(title)
    handles = axes[0, 0].get_legend_handles_labels()
    figure.legend(*handles, loc="outside lower center", ncols=len(study.design.chi))
    return figure


def _lines(ax: Axes, study: Study, statistic: str, steps: int) -> None:
    label, factor = _SCALES[statistic]
    cells = study.findings.cells("diffusion", steps)
    grid = factor * cells.pivot(index="phi", columns="chi", values=statistic)
    colours = colormaps["cividis"](np.linspace(0, 0.85, grid.shape[1]))
    for chi, colour, marker in zip(grid, colours, "osD^v", strict=True):
        ax.plot(grid[chi], marker=marker, color=colour, label=f"χ = {chi:g}")
    if statistic == "t":
        ax.axhline(2, color=INK, linestyle=":", linewidth=1, label="t = 2")
    ax.set(xlabel="Strength of selection, φ", ylabel=label, xticks=grid.index)
    ax.set_ylim(0, 1.06 * grid.max(axis=None))
