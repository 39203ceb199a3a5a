"""Read back the data that a figure draws."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import collections
from matplotlib.axes import Axes
from matplotlib.container import BarContainer
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from mpl_toolkits.mplot3d import art3d
from numpy.typing import NDArray

Values = dict[str, Any]


@dataclass(frozen=True)
class Mark:
    """One thing drawn: its panel, kind and label, and its coordinates ``x``, ``y``, ``z``."""

    panel: int
    title: str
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
            yield Mark(number, title_of(ax), kind, "" if label[:1] == "_" else label, columns)


def drawn_data(figure: Figure) -> pd.DataFrame:
    """A tidy table with a row for each point drawn."""
    parts = [
        pd.DataFrame(
            {"panel": mark.panel, "title": mark.title, "series": number}
            | {"kind": mark.kind, "label": mark.label, **mark.values}
        )
        for number, mark in enumerate(marks(figure), start=1)
    ]
    return pd.concat(parts, ignore_index=True)


def _read(artist: Any) -> tuple[str, Values]:
    if isinstance(artist, art3d.Poly3DCollection):
        # Matplotlib has no public way to a surface's vertices before they are projected.
        return "surface", _columns(np.reshape(artist._faces, (-1, 3)))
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
    """The centre and the value of each cell."""
    if isinstance(artist, AxesImage):
        left, right, bottom, top = artist.get_extent()
        rows, columns = np.shape(artist.get_array())  # type: ignore[arg-type]
        ends = (top, bottom) if artist.origin == "upper" else (bottom, top)
        across, down = np.linspace(left, right, columns + 1), np.linspace(*ends, rows + 1)
        corners = np.stack(np.meshgrid(across, down), axis=-1)
    else:
        corners = artist.get_coordinates()
    centres = (corners[1:, 1:] + corners[:-1, :-1]) / 2
    return _columns(centres.reshape(-1, 2)) | {"z": artist.get_array()}
