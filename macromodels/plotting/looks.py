"""How a figure looks, in words that depend on neither the font nor the processor."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import Collection
from matplotlib.colors import to_hex, to_rgba_array
from matplotlib.container import BarContainer
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.text import Annotation, Text

from macromodels.plotting.drawn import named_ticks
from macromodels.plotting.rounding import rounded


def look(artist: Any) -> str:
    """The colours, dashes and markers of something drawn, or of its sample in a legend."""
    if isinstance(artist, BarContainer):
        return ", ".join(dict.fromkeys(map(look, artist)))
    if isinstance(artist, Line2D):
        # Matplotlib reports every pattern of dashes as "--", and keeps the pattern to itself.
        dashes = getattr(artist, "_unscaled_dash_pattern", (0, None))[1]
        style = "/".join(f"{length:g}" for length in dashes) if dashes else artist.get_linestyle()
        words = [_colours(artist.get_color()), f"{style} {artist.get_linewidth():g}"]
        if artist.get_marker() not in ("None", "none", "", None):
            fill = _colours(artist.get_markerfacecolor())
            words += ["marker", str(artist.get_marker()), f"{artist.get_markersize():g}", fill]
    elif isinstance(artist, ScalarMappable | Collection) and artist.get_array() is not None:
        colours = _colours(artist.get_cmap()(np.linspace(0, 1, 3)))
        words = [colours, f"{type(artist.norm).__name__} {'..'.join(rounded(artist.get_clim()))}"]
    elif hasattr(artist, "get_facecolor") and not hasattr(artist, "do_3d_projection"):
        words = [f"fill {_colours(artist.get_facecolor())} edge {_colours(artist.get_edgecolor())}"]
    else:
        words = []
    if np.isscalar(alpha := artist.get_alpha()):
        words += ["alpha", str(alpha)]
    return " ".join(words) + ("" if artist.get_visible() else " hidden")


def axes_lines(ax: Axes) -> Iterator[str]:
    """A line for each axis, colour bar, label and entry of the legend."""
    for name in "xyz" if hasattr(ax, "get_zlim") else "xy":
        limits = " to ".join(rounded(getattr(ax, f"get_{name}lim")()))
        axis = getattr(ax, f"{name}axis")
        ticks = "; ".join(named_ticks(axis).values())
        shown = "" if ax.axison and ax.get_visible() else " hidden"
        words = f"{name} axis '{axis.get_label_text()}': {axis.get_scale()} from {limits}{shown}"
        yield f"{words}, ticks {ticks}" if ticks else words
    for artist in (*ax.collections, *ax.images):
        if bar := getattr(artist, "colorbar", None):
            yield f"colour bar '{bar.ax.get_ylabel()}{bar.ax.get_xlabel()}'"
    yield from map(text_line, ax.texts)
    if legend := ax.get_legend():
        yield from legend_lines(legend)


def legend_lines(legend: Legend) -> Iterator[str]:
    """Each entry with the look of its sample, in their order."""
    shown = "" if legend.get_visible() else " hidden"
    for text, handle in zip(legend.get_texts(), legend.legend_handles, strict=True):
        yield f"legend{shown} {text.get_text()!r}: {look(handle)}"


def text_line(text: Text) -> str:
    """A label with its place."""
    places = [text.xy, text.xyann] if isinstance(text, Annotation) else [text.get_position()]
    at = " from ".join(", ".join(rounded([x])[0] for x in place) for place in places)
    shown = "" if text.get_visible() else " hidden"
    return f"label {text.get_text()!r} at {at} {_colours(text.get_color())}{shown}"


def _colours(colours: Any) -> str:
    distinct = dict.fromkeys(to_hex(c, keep_alpha=c[3] < 1) for c in to_rgba_array(colours))
    return ",".join(distinct) or "none"
