"""Paths of a model, against each other."""

import itertools
import math
from collections.abc import Collection, Mapping

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from macromodels.dynamics import Dynamics, Scenario
from macromodels.errors import InputError
from macromodels.plotting.figure import Figure, styled, subplots
from macromodels.plotting.style import BLUE, COLOURS, GREY, INK

_WIDE = 100  # a series that grows by this factor gets a logarithmic scale
_BENCHMARKS = {"Baseline": (GREY, "--"), "Data": (INK, ":")}
_DASHES = ["-", (0, (5, 1.2)), (0, (4, 1, 1, 1)), (0, (1, 0.8))]  # for print without colour


@styled
def chart(
    paths: Mapping[str, pd.DataFrame],
    panels: Mapping[str, str],
    x_label: str,
    *,
    log: Collection[str] = (),
) -> Figure:
    """Draw some columns of several paths, with a panel for each column and a line for each path.

    Parameters
    ----------
    paths
        Tables such as `simulate` returns, by their names in the legend. Those named ``Baseline``
        and ``Data`` are drawn as benchmarks.
    panels
        The title of each column to draw.
    x_label
        What the tables' index counts.
    log
        The columns that get a logarithmic scale.
    """
    offer = list(dict.fromkeys(column for path in paths.values() for column in path))
    if (unknown := [name for name in panels if name not in offer]) or not panels:
        asked = f"No path has a column '{unknown[0]}'." if unknown else "There is no panel to draw."
        raise InputError(f"{asked} Choose from: {', '.join(map(str, offer))}.")
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    figure, axes = subplots(rows, columns, height=1.1 + 1.65 * rows, sharex=True, squeeze=False)
    looks = zip(itertools.cycle(COLOURS), itertools.cycle(_DASHES))
    styles = {name: _BENCHMARKS.get(name) or next(looks) for name in paths}
    lines = {}
    for ax, (column, title) in zip(axes.flat, panels.items(), strict=False):
        for name, (colour, dashes) in styles.items():
            if column in paths[name]:
                values = paths[name][column]
                (lines[name],) = ax.plot(values, color=colour, linestyle=dashes, label=name)
        ax.set_title(title)
        if column in log:
            _logarithmic(ax)
    for ax in axes[-1]:
        ax.set_xlabel(x_label)
    for ax in axes.flat[len(panels) :]:
        ax.remove()
    if len(lines) > 1:
        figure.legend(handles=lines.values(), loc="outside lower center", ncols=min(len(lines), 4))
    return figure


def _logarithmic(ax: Axes) -> None:
    ax.set_yscale("log")
    ax.yaxis.set_major_formatter("{x:g}")
    low, high = ax.get_ylim()
    steps = (1, 2, 3, 5) if high < 30 * low else (1,)
    # Within so short a range, those steps could leave a single tick.
    ax.yaxis.set_major_locator(MaxNLocator(4) if high < 4 * low else LogLocator(subs=steps))
    ax.yaxis.set_minor_formatter(NullFormatter())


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
            _logarithmic(ax)
        ax.set_title(label)
    for ax in axes[-1]:
        ax.set_xlabel(f"{dynamics.unit(scenario.settings).capitalize()}s")
    if len(shown) % 2:
        axes.flat[-1].remove()
    if change and not by_firm:
        figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
