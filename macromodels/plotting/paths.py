"""A model's path, against its baseline."""

import math

import pandas as pd
from matplotlib.ticker import LogFormatter

from macromodels.dynamics import Dynamics, Scenario
from macromodels.plotting.figure import Figure, styled, subplots
from macromodels.plotting.style import BLUE, GREY, INK

_WIDE = 100  # a series that grows by this factor gets a logarithmic scale


@styled
def paths_figure(
    dynamics: Dynamics, scenario: Scenario, path: pd.DataFrame, baseline: pd.DataFrame | None
) -> Figure:
    """A panel for each main variable. A table of firms has a line for each firm."""
    by_firm = path.index.nlevels > 1
    shown = {name: label for name, label in dynamics.shown.items() if name in path}
    rows = math.ceil(len(shown) / 2)
    figure, axes = subplots(rows, 2, height=0.8 + 1.9 * rows, sharex=True, squeeze=False)
    change = ", ".join(f"{name} = {value}" for name, value in scenario.then.items())
    for ax, (name, label) in zip(axes.flat, shown.items(), strict=False):
        values = path[name]
        if by_firm:
            ax.plot(values.unstack(), color=BLUE, linewidth=0.7, alpha=0.6, label="Each firm")
        else:
            if baseline is not None:
                ax.plot(baseline[name], "--", color=GREY, linewidth=1.2, label="Baseline")
            ax.plot(values, color=BLUE, label=f"With {change}" if change else "Path")
        if change:
            ax.axvline(scenario.at, color=INK, linewidth=0.7, label="The change")
        if name in dynamics.logarithmic and 0 < _WIDE * values.min() < values.max():
            ax.set_yscale("log")
            ax.yaxis.set_major_formatter("{x:g}")
            ax.yaxis.set_minor_formatter(LogFormatter(minor_thresholds=(0, 0)))
        ax.set_title(label)
    for ax in axes[-1]:
        ax.set_xlabel(f"{dynamics.unit(scenario.settings).capitalize()}s")
    if len(shown) % 2:
        axes.flat[-1].remove()
    if change and not by_firm:
        figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
