"""Read back the data that a figure draws."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import collections
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.container import BarContainer
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import FixedLocator
from mpl_toolkits.mplot3d import art3d
from numpy.typing import NDArray

Values = dict[str, Any]


@dataclass(frozen=True)
class Mark:
    """One thing drawn: its panel, kind and label, and its coordinates ``x``, ``y``, ``z``."""

    panel: int
    ax: Axes
    artist: Any
    kind: str
    label: str
    values: dict[str, NDArray[np.float64]]


def panels(figure: Figure) -> list[Axes]:
    """The axes that hold data, insets included and colour bars left out."""
    found = [ax for top in figure.axes for ax in (top, *top.child_axes)]
    return [ax for ax in found if isinstance(ax, Axes) and not hasattr(ax, "_colorbar")]


def title_of(ax: Axes) -> str:
    """A panel's title, wherever it is set."""
    return ax.get_title("left") or ax.get_title()


def marks(figure: Figure) -> Iterator[Mark]:
    """Everything that the figure draws. A kind that cannot be read raises TypeError."""
    for number, ax in enumerate(panels(figure), start=1):
        bars = [group for group in ax.containers if isinstance(group, BarContainer)]
        in_bars = {id(patch) for group in bars for patch in group}
        loose = [patch for patch in ax.patches if id(patch) not in in_bars]
        artists: list[Any] = [*ax.lines, *bars, *ax.collections, *ax.images, *loose]
        for artist in [*artists, *ax.artists, *ax.tables]:
            kind, values = _read(artist)
            label = str(artist.get_label() or "")
            columns: Values = {
                name: np.ma.filled(np.ma.asarray(column, dtype=float), np.nan).ravel()
                for name, column in values.items()
            }
            yield Mark(number, ax, artist, kind, "" if label[:1] == "_" else label, columns)


def named_ticks(axis: Axis) -> dict[float, str]:
    """The labels that a figure gives its ticks itself. Automatic ones depend on the font."""
    if not isinstance(axis.get_major_locator(), FixedLocator):
        return {}
    places = list(axis.get_majorticklocs())
    return dict(zip(places, axis.get_major_formatter().format_ticks(places), strict=True))


def drawn_data(figure: Figure) -> pd.DataFrame:
    """A tidy table with a row for each point drawn.

    ``x_axis``, ``y_axis`` and ``z_axis`` say what the coordinates measure. ``x_name`` and
    ``y_name`` have the names of rows and columns, where the figure gives them any.
    """
    parts = []
    for number, mark in enumerate(marks(figure), start=1):
        columns: Values = {"panel": mark.panel, "title": title_of(mark.ax), "series": number}
        columns |= {"kind": mark.kind, "label": mark.label, **mark.values}
        lying = getattr(mark.artist, "orientation", "") == "horizontal"
        for column, name in zip("xy", "yx" if lying else "xy", strict=True):
            columns[f"{column}_axis"] = _meaning(mark.ax, name)
            ticks = named_ticks(getattr(mark.ax, f"{name}axis")) | getattr(
                mark.artist, f"{name}_names", {}
            )
            if any(re.search(r"[^\W\d]", text) for text in ticks.values()):
                columns[f"{column}_name"] = [ticks.get(x, "") for x in mark.values[column]]
        if "z" in mark.values:
            bar = getattr(mark.artist, "colorbar", None)
            own = mark.ax.get_zlabel() if hasattr(mark.ax, "get_zlabel") else mark.label
            columns["z_axis"] = (
                "base" if mark.kind == "bars" else (bar and bar.ax.get_ylabel()) or own
            )
        parts.append(pd.DataFrame(columns))
    return pd.concat(parts, ignore_index=True)


def _meaning(ax: Axes, name: str) -> str:
    """An axis's label, which may stand on a panel that shares the axis, or above its own."""
    sharing = getattr(ax, f"get_shared_{name}_axes")().get_siblings(ax)
    ordered = [ax, *(other for other in ax.figure.axes if other in sharing)]
    labels = [getattr(other, f"get_{name}label")() for other in ordered]
    return next(filter(None, labels), title_of(ax) if name == "y" else "")


def _places(edges: Any) -> Any:
    """The values that lie halfway between uneven `edges`, if it was from such that they came."""
    centres = (edges[1:] + edges[:-1]) / 2
    values = list(
        itertools.accumulate(edges[1:-1], lambda x, edge: 2 * edge - x, initial=centres[0])
    )
    return np.round(values, 12) if np.isclose(values[-1], centres[-1]) else centres


def _read(artist: Any) -> tuple[str, Values]:
    if isinstance(artist, art3d.Poly3DCollection):
        # Matplotlib has no public way to a surface's vertices before they are projected.
        vertices = artist._faces if hasattr(artist, "_faces") else artist._vec[:3].T  # up to 3.10
        return "surface", _columns(np.reshape(vertices, (-1, 3)))
    if isinstance(artist, art3d.Line3D):
        return "line", dict(zip("xyz", artist.get_data_3d(), strict=True))
    if type(artist).__module__ != art3d.__name__:
        if isinstance(artist, Line2D):
            return "line", _columns(artist.get_xydata())
        if isinstance(artist, BarContainer):
            return "bars", _bars(artist)
        if isinstance(artist, AxesImage | collections.QuadMesh):
            return "heat map", _heat_map(artist)
        if isinstance(artist, collections.PathCollection):
            colours = {} if artist.get_array() is None else {"z": artist.get_array()}
            return "points", _columns(artist.get_offsets()) | colours
        if isinstance(artist, ContourSet):
            levels = np.asarray(artist.levels)[: len(artist.get_paths())]
            counts = [len(path.vertices) for path in artist.get_paths()]  # type: ignore[arg-type]
            return "contours", _vertices(artist) | {"z": np.repeat(levels, counts)}
        if isinstance(artist, collections.FillBetweenPolyCollection):
            return "band", _vertices(artist)
        if isinstance(artist, collections.LineCollection):
            return "segments", _vertices(artist)
        if isinstance(artist, Patch):
            outline = artist.get_patch_transform().transform(artist.get_path().vertices)
            return "shape", _columns(outline)
    raise TypeError(f"A {type(artist).__name__} cannot be fingerprinted, so it would go unchecked.")


def _columns(points: Any) -> Values:
    return dict(zip("xyz", np.ma.asarray(points).T, strict=False))


def _vertices(artist: collections.Collection) -> Values:
    return _columns(np.vstack([np.empty((0, 2)), *(path.vertices for path in artist.get_paths())]))


def _bars(group: BarContainer) -> Values:
    """Each bar's place in x, its length in y and its base in z, whichever way it points."""
    upright = group.orientation == "vertical"

    def measure(bar: Rectangle) -> tuple[float, float, float]:
        x, y, width, height = bar.get_bbox().bounds
        return (x + width / 2, height, y) if upright else (y + height / 2, width, x)

    return _columns(np.reshape([measure(bar) for bar in group], (-1, 3)))


def _heat_map(artist: Any) -> Values:
    """The place and the value of each cell."""
    if isinstance(artist, AxesImage):
        left, right, bottom, top = artist.get_extent()
        rows, columns = np.shape(artist.get_array())  # type: ignore[arg-type]
        ends = (top, bottom) if artist.origin == "upper" else (bottom, top)
        across, down = np.linspace(left, right, columns + 1), np.linspace(*ends, rows + 1)
        corners = np.stack(np.meshgrid(across, down), axis=-1)
    else:
        corners = artist.get_coordinates()
    centres = (corners[1:, 1:] + corners[:-1, :-1]) / 2
    if (corners[..., 0] == corners[:1, :, 0]).all() and (
        corners[..., 1] == corners[:, :1, 1]
    ).all():
        centres = np.stack(np.meshgrid(_places(corners[0, :, 0]), _places(corners[:, 0, 1])), -1)
    return _columns(centres.reshape(-1, 2)) | {"z": artist.get_array()}
