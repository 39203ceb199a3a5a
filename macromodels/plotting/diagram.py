"""A diagram of what causes what. Places are in inches, so no font can move a box or an arrow."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch, Polygon

from macromodels.plotting.figure import Figure, styled, subplots
from macromodels.plotting.style import BLUE, GREY, INK, RED, WIDTH

Place = tuple[float, float]

_HALF = np.array([0.6, 0.23])  # of a box
_GAP, _HEAD = 0.04, 0.1
_SIGNS: dict[str, tuple[str, Any, str]] = {"+": (BLUE, "-", "raises"), "-": (RED, "--", "lowers")}


class Link(NamedTuple):
    """`cause` raises (``"+"``) or lowers (``"-"``) `effect`. A positive `bend` bows to the left."""

    cause: str
    sign: str
    effect: str
    bend: float = 0.0


@styled
def diagram(
    boxes: Mapping[str, Place],
    links: Sequence[Link],
    remarks: Mapping[str, Place],
    outside: Sequence[str] = (),
) -> Figure:
    """Boxes joined by signed arrows. Those `outside` the model are grey.

    A box is known by its text, up to a line break.
    """
    top = max(y for _, y in boxes.values()) + 0.3
    figure, ax = subplots(height=top + 0.3)
    figure.set_layout_engine("none")
    ax.set_position((0, 0, 1, 1))
    ax.set(xlim=(0, WIDTH), ylim=(-0.3, top))
    ax.set_axis_off()
    places = {text.partition("\n")[0]: np.array(place) for text, place in boxes.items()}
    for text, (name, place) in zip(boxes, places.items(), strict=True):
        ground = "#EDEDED" if name in outside else "#E6F1F8"
        corner, (width, height) = tuple(place - _HALF), 2 * _HALF
        shape = "round,pad=0,rounding_size=0.07"
        ax.add_patch(FancyBboxPatch(corner, width, height, shape, fc=ground, ec=GREY, label=name))
        ax.text(*place, text, ha="center", va="center", color=INK, fontsize=9)
    for link in links:
        _arrow(ax, places[link.cause], places[link.effect], link)
    for text, (x, y) in remarks.items():
        ax.text(x, y, text, ha="center", va="center", color=INK, fontsize=8.5, style="italic")
    used = [look for sign, look in _SIGNS.items() if any(link.sign == sign for link in links)]
    handles = [Line2D([], [], color=c, linestyle=dashes, label=verb) for c, dashes, verb in used]
    ax.legend(handles=handles, loc="lower center", ncols=2, borderaxespad=0)
    return figure


def _arrow(ax: Axes, start: np.ndarray, end: np.ndarray, link: Link) -> None:
    """A parabola from centre to centre, less what lies in the two boxes."""
    t, (dx, dy) = np.linspace(0, 1, 401)[:, None], end - start
    curve = start + t * (end - start) + 4 * t * (1 - t) * link.bend * np.array([-dy, dx])
    for centre in (start, end):
        curve = curve[(np.abs(curve - centre) > _HALF + _GAP + 1e-9).any(axis=1)]
    tip, along = curve[-1], curve[-1] - curve[-5]
    along *= _HEAD / np.hypot(*along)
    across = 0.4 * np.array([-along[1], along[0]])
    colour, dashes, verb = _SIGNS[link.sign]
    shaft = curve[np.hypot(*(curve - tip).T) > _HEAD / 2]
    label = f"{link.cause} {verb} {link.effect}"
    ax.plot(*shaft.T, color=colour, linestyle=dashes, linewidth=1.3, label=label)
    ax.add_patch(Polygon([tip, tip - along + across, tip - along - across], color=colour, lw=0))
