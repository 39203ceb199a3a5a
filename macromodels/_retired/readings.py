"""One chart of a paper's conclusions under every reading."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from macromodels.plotting.figure import Figure, styled, subplots
from macromodels.plotting.style import BLUE, GREY, INK

_FAILS = "#F6D9C4"  # far lighter than the blue, so that the two differ without colour too
_ROW = 0.19  # inches


def chart(done: Any) -> Figure:
    """That of a `Reproduction`."""
    found = done.readings
    numbers = {name: n for n, name in enumerate(found.passes, start=1)}
    causes = {name: found.depends_on(name) for name in numbers}
    deciding = {c: [n for name, n in numbers.items() if c in causes[name]] for c in found.options}
    names = {one.name: one.label or one.name for one in done.paper.evidence.conclusions}
    labels = {name: f"{n}. {names[name]}: {found.status(name)}" for name, n in numbers.items()}
    return readings_chart(found.passes.rename(columns=labels), found.options, deciding)


@styled
def readings_chart(
    passes: pd.DataFrame, options: pd.DataFrame, deciding: dict[str, list[int]]
) -> Figure:
    """A column for each reading: which tests pass in it, and under that the options it takes.

    `passes` and `options` have a row for each reading. `deciding` gives, for each choice, the
    numbers of the conclusions that it decides. Readings are sorted by those choices first.
    """
    choices = sorted(options, key=lambda choice: -len(deciding[choice]))
    places = options[choices].apply(lambda taken: pd.factorize(taken)[0])
    order = places.sort_values(choices).index
    rows = [(c, option) for c in choices for option in (None, *options[c].unique())]
    sizes = [1.35 * passes.shape[1] + 0.8, len(rows)]
    figure, (top, bottom) = subplots(
        2, height=0.8 + _ROW * sum(sizes), sharex=True, height_ratios=sizes
    )

    _grid(
        top,
        passes.loc[order].astype(float).T.to_numpy(),
        [_FAILS, BLUE],
        "Test passes",
        list(passes),
    )
    top.set_yticks(range(passes.shape[1]), passes.columns)
    top.plot([order.get_loc(0)], [-0.85], "v", color=INK, label="Our own reading")
    top.set_ylim(passes.shape[1] - 0.5, -1.6)

    taken = [np.where(options.loc[order, c] == o, 1 if deciding[c] else 0, np.nan) for c, o in rows]
    _grid(
        bottom,
        np.array(taken),
        ["#BDBDBD", "#555555"],
        "Option taken",
        [f"{choice}: {option}" if option else choice for choice, option in rows],
    )
    labels = bottom.set_yticks(range(len(rows)), [option or choice for choice, option in rows])
    for row, (label, (choice, option)) in enumerate(zip(labels, rows, strict=True)):
        label.label1.set(fontsize="small", fontweight="normal" if option else "bold")
        if option is None and deciding[choice]:
            text = f"decides {', '.join(map(str, deciding[choice]))}"
            bottom.text(-0.4, row, text, va="center", fontsize="small", color=INK)
    bottom.set(xlabel=f"The {len(order)} readings", xticks=[], ylim=(len(rows) - 0.5, -0.5))

    legend: list[Patch | Line2D] = [
        Patch(color=BLUE, label="Test passes"),
        Patch(color=_FAILS, label="It does not"),
    ]
    if passes.isna().any(axis=None):
        legend.append(Patch(facecolor="white", edgecolor=GREY, label="No test"))
    legend += top.lines
    figure.legend(handles=legend, loc="outside upper center", ncols=len(legend), columnspacing=1)
    return figure


def _grid(ax: Axes, values: np.ndarray, colours: list[str], label: str, names: list[str]) -> None:
    rows, columns = map(np.arange, values.shape)
    style = {"vmin": 0, "vmax": 1, "edgecolors": "white", "linewidth": 0.3, "label": label}
    palette = ListedColormap(colours)
    mesh = ax.pcolormesh(columns, rows, values, shading="nearest", cmap=palette, **style)  # type: ignore[arg-type]
    mesh.y_names = dict(enumerate(names))  # type: ignore[attr-defined]  # for the figure's data
    ax.grid(False)
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
