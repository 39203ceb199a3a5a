"""The paper's Figures 1–5, redrawn from their captions and the text."""

from typing import Any

import numpy as np
import pandas as pd

from macromodels.kmg.names import WORDS
from macromodels.kmg.paper.study import Study
from macromodels.kmg.stages import mid_quarters
from macromodels.plotting import BLUE, GREY, INK, RED, Figure, styled, subplots

_IN_PER_CENT = ("u", "z", "l", "w_p", "v", "p")


@styled
def figure1(study: Study) -> Figure:
    """Cyclical components of utilisation and of the wage-price variables."""
    cycles = _shown(study)
    names = [name for name in _IN_PER_CENT if name in cycles]
    figure, axes = _stack(names, "% of trend")
    for name, ax in zip(names, axes, strict=True):
        if name != "u":
            ax.plot(cycles["u"], color=GREY, linewidth=0.8, label=WORDS["u"])
        ax.plot(cycles[name], color=BLUE, label=WORDS[name])
    return figure


@styled
def figure2(study: Study) -> Figure:
    """Excess demand, and the cyclical components of consumption, inventories and interest."""
    cycles, levels = _shown(study), study.facts.levels.loc[study.facts.utilisation.index]
    # Data with none of the four still give the growth of capital.
    names = [name for name in ("xi", "c_y", "n", "i") if name in cycles] or ["g_k"]
    figure, axes = _stack(names, "Points")
    for name, ax in zip(names, axes, strict=True):
        series, u = cycles[name], cycles["u"]
        if name == "xi":
            series = _dated(100 * (levels["sales"] / levels["output"] - 1))
            ax.axhline(series.mean(), color=INK, linewidth=0.8, linestyle="--", label="Mean")
        elif name == "n":
            u = u * series.std() / u.std()
        ax.plot(u, color=GREY, linewidth=0.8, label=WORDS["u"])
        ax.plot(series, color=BLUE, label=WORDS[name])
    return figure


@styled
def figure3(study: Study) -> Figure:
    """The model under observed utilisation, against the data."""
    simulated, observed = _dated(study.simulated), _shown(study)
    figure, axes = _stack(list(simulated), "Points")
    for name, ax in zip(simulated, axes, strict=True):
        if name in observed:
            ax.plot(observed[name], color=INK, linewidth=0.8, label="Observed")
        ax.plot(simulated[name], color=BLUE, label="Simulated")
        if name in _IN_PER_CENT:
            ax.set(ylabel="%")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper right", ncols=2)
    return figure


@styled
def figure4(study: Study) -> Figure:
    """Phase diagrams of the endogenous model."""
    cycle = study.cycle
    loops = 100 * cycle.path.loc[cycle.start - cycle.period : cycle.peak + cycle.period]
    steady, rising = cycle.statistics["steady"], len(loops) // 2 + len(cycle.window) // 4
    figure, axes = subplots(2, 2, height=5.2, sharex=True)
    for name, ax in zip(("v", "p_hat", "omega", "i"), axes.flat, strict=True):
        ax.plot(loops["u"], loops[name], color=BLUE, linewidth=1, label=WORDS[name])
        ax.plot(steady["u"], steady[name], "+", color=INK, markersize=10, label="Steady state")
        tail, head = loops[["u", name]].to_numpy()[rising : rising + 2]
        arrow = {"arrowstyle": "-|>", "color": BLUE, "mutation_scale": 16}
        ax.annotate("", head, tail, arrowprops=arrow)
        ax.set(title=WORDS[name], ylabel="%")
    for ax in axes[1]:
        ax.set(xlabel="Utilisation, %")
    return figure


@styled
def figure5(study: Study) -> Figure:
    """Time series of the endogenous model, against sine waves of the same period and range."""
    cycle = study.cycle
    path = 100 * cycle.path.loc[cycle.start - cycle.period : cycle.peak + cycle.period]
    wave = pd.Series(np.cos(2 * np.pi * (path.index - cycle.peak) / cycle.period), path.index)
    figure, axes = subplots(3, height=5, sharex=True)
    for name, ax in zip(("u", "g_k", "q"), axes, strict=True):
        steady, peak, trough = cycle.statistics.loc[name, ["steady", "peak", "trough"]]
        ax.axhline(steady, color=GREY, linewidth=0.8, label="Steady state")
        ax.plot(path[name], color=BLUE, label="Model")
        if name != "q":
            fitted = steady + (peak + trough) / 2 + (peak - trough) / 2 * wave
            ax.plot(fitted, ":", color=RED, label="Sine wave")
        ax.set(title=WORDS[name], ylabel="%")
    axes[-1].set(xlabel="Years since the shock began")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper right", ncols=3)
    figure.align_ylabels()
    return figure


def _dated(data: Any) -> Any:
    return data.set_axis(mid_quarters(data.index))


def _shown(study: Study) -> pd.DataFrame:
    return _dated(study.facts.cycles.loc[study.facts.utilisation.index])


def _stack(names: list[str], unit: str) -> tuple[Figure, Any]:
    figure, axes = subplots(len(names), height=0.6 + 1.2 * len(names), sharex=True, squeeze=False)
    for name, ax in zip(names, axes[:, 0], strict=True):
        ax.set(title=WORDS[name], ylabel=unit)
    axes[-1, 0].set(xlabel="Year")
    figure.align_ylabels()
    return figure, axes[:, 0]
