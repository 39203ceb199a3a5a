"""Sliders over a precomputed grid. `explorer.js` draws it, and a notebook stores a still."""

import html
import itertools
import json
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from macromodels.errors import InputError
from macromodels.plotting.figure import Figure, bundle, styled, subplots
from macromodels.plotting.rounding import summary
from macromodels.plotting.style import COLOURS, INK

_DIGITS = 5  # significant digits that the page carries
_SCRIPT = Path(__file__).with_suffix(".js")


@dataclass(frozen=True)
class View:
    """What an explorer shows at one position of its sliders.

    `lines` maps each name to a series over the horizontal axis; `remark` stands above them.
    """

    lines: Mapping[str, pd.Series]
    remark: str = ""


@dataclass(frozen=True, repr=False)
class Explorer:
    """A line chart that sliders redraw.

    Attributes
    ----------
    view
        Takes one value of each slider, in their order, and returns a `View`.
    sliders
        Each slider's label and values.
    start
        The values at which the page opens and the still picture is drawn.
    x_label, y_label
        Plain text, without TeX.
    y_range
        A fixed vertical range. Without it the axis follows the lines.
    observed
        The lines that are data or a benchmark, drawn in ink.
    dots
        The lines that are drawn as points.
    """

    view: Callable[..., View]
    sliders: Mapping[str, Sequence[Any]]
    start: Sequence[Any]
    x_label: str
    y_label: str
    y_range: tuple[float, float] | None = None
    observed: Sequence[str] = ()
    dots: Sequence[str] = ()

    def __post_init__(self) -> None:
        for (label, values), value in zip(self.sliders.items(), self.start, strict=True):
            if value not in list(values):
                raise InputError(f"The slider '{label}' has no position {value}.")

    @styled
    def still(self) -> Figure:
        """The view at the starting position."""
        view = self.view(*self.start)
        figure, ax = subplots()
        for name, colour in self._colours([view]).items():
            line = view.lines[name]
            ax.plot(line.index, line, "o" if name in self.dots else "-", color=colour, label=name)
        position = ", ".join(f"{n} = {v}" for n, v in zip(self.sliders, self.start, strict=True))
        ax.set(xlabel=self.x_label, ylabel=self.y_label, ylim=self.y_range)
        ax.set_title(f"{position}\n{view.remark}".strip(), wrap=True)
        ax.legend()
        return figure

    def _colours(self, views: Sequence[View]) -> dict[str, str]:
        cycle = itertools.cycle(COLOURS)
        names = dict.fromkeys(name for view in views for name in view.lines)
        return {name: INK if name in self.observed else next(cycle) for name in names}

    def _page_data(self, views: Sequence[View]) -> dict[str, Any]:
        """The grid for the browser. A column that several views share is stored once."""
        columns: dict[tuple[float | None, ...], int] = {}

        def place(values: ArrayLike, digits: int) -> int:
            numbers = np.asarray(values, dtype=float)
            short = tuple(float(f"{v:.{digits}g}") if np.isfinite(v) else None for v in numbers)
            return columns.setdefault(short, len(columns))

        frames = [
            {
                "remark": view.remark,
                "lines": [
                    [name, place(line.index, _DIGITS + 2), place(line, _DIGITS)]
                    for name, line in view.lines.items()
                ],
            }
            for view in views
        ]
        return {
            "sliders": [
                {"label": label, "values": list(map(str, values)), "start": list(values).index(at)}
                for (label, values), at in zip(self.sliders.items(), self.start, strict=True)
            ],
            "frames": frames,
            "columns": list(columns),
            "colours": self._colours([self.view(*self.start), *views]),
            "observed": list(self.observed),
            "dots": list(self.dots),
            "xLabel": self.x_label,
            "yLabel": self.y_label,
            "yRange": self.y_range,
        }

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        views = [self.view(*position) for position in itertools.product(*self.sliders.values())]
        data = self._page_data(views)
        values = np.concatenate([line.to_numpy(float) for v in views for line in v.lines.values()])
        places = np.concatenate([line.index for view in views for line in view.lines.values()])
        # The inverse hyperbolic sine keeps an exploding view from hiding a change in the others.
        lines = [f"\nExplorer: {len(views)} views [{values.size}]"]
        lines.append(f"  x {summary(places)}; asinh y {summary(np.arcsinh(values))}")
        lines += [f"  {name}: {data[name]}" for name in ("sliders", "colours", "dots", "yRange")]
        lines += [
            f"  remark at {', '.join(map(str, position))}: {view.remark}"
            for position, view in zip(itertools.product(*self.sliders.values()), views, strict=True)
            if view.remark
        ]
        page = json.dumps(data, separators=(",", ":"))
        shown = bundle(self.still(), "\n".join(lines), {".json": page})
        if _has_reader():
            still = f'<img alt="A line chart" src="data:image/png;base64,{shown["image/png"]}">'
            element = f'<mm-explorer data-grid="{html.escape(page)}">{still}</mm-explorer>'
            shown["text/html"] = f"{element}<script>{_SCRIPT.read_text(encoding='utf-8')}</script>"
        return shown


def _has_reader() -> bool:
    """Whether a person runs this cell. The programs that store or check a notebook allow no input.

    Stored sliders would not move: JupyterLab strips the scripts from outputs that it did not run.
    """
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return getattr(shell, "parent_header", {}).get("content", {}).get("allow_stdin", False)
