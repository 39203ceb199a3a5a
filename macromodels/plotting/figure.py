"""A Matplotlib figure in the book's style that displays with its fingerprint."""

import base64
import functools
import hashlib
import io
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import matplotlib.figure
import matplotlib.style
import pandas as pd
from PIL import Image

from macromodels.plotting.drawn import drawn_data
from macromodels.plotting.fingerprint import fingerprint, stamped
from macromodels.plotting.style import SETTINGS, WIDTH

P = ParamSpec("P")
T = TypeVar("T")

# While the book is built, this variable names a folder for the data behind each picture.
ASSETS_VARIABLE = "MACROMODELS_ASSETS"


def styled(function: Callable[P, T]) -> Callable[P, T]:
    """Run a drawing function in the book's style, leaving the reader's own settings alone."""

    @functools.wraps(function)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> T:
        with matplotlib.style.context(["default", SETTINGS]):
            return function(*args, **kwargs)

    return wrapper


def asset_name(picture: bytes) -> str:
    """The name under which the data behind a picture are kept."""
    return hashlib.sha256(picture).hexdigest()


class Figure(matplotlib.figure.Figure):
    """A figure that a notebook shows as a picture and stores with a fingerprint of its data."""

    def data(self) -> pd.DataFrame:
        """Every point drawn, as a tidy table."""
        return drawn_data(self)

    @styled
    def savefig(self, *args: Any, **kwargs: Any) -> None:
        """Save the figure, as Matplotlib does."""
        # Left to itself, Matplotlib would draw everything once only to start the layout.
        if engine := self.get_layout_engine():
            engine.execute(self)
        self.set_layout_engine(None)
        try:
            super().savefig(*args, **kwargs)
        finally:
            self.set_layout_engine(engine)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return bundle(self)


@styled
def subplots(
    rows: int = 1, columns: int = 1, *, height: float = 3.6, **options: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the book's text and `height` inches high, with its axes.

    `options` go to `matplotlib.figure.Figure.subplots`.
    """
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def bundle(
    figure: Figure, more_text: str = "", more_assets: dict[str, str] | None = None
) -> dict[str, str]:
    """What a notebook stores of a figure: the picture and the fingerprint."""
    text = fingerprint(figure) + more_text
    picture = stamped(_small(figure), text)
    if folder := os.environ.get(ASSETS_VARIABLE):
        table = figure.data().to_csv(index=False, float_format="%.7g", lineterminator="\n")
        for suffix, asset in ({".csv": table} | (more_assets or {})).items():
            Path(folder, asset_name(picture) + suffix).write_text(asset, encoding="utf-8")
    return {
        "image/png": base64.b64encode(picture).decode("ascii"),
        "text/plain": text,
    }


def _small(figure: Figure) -> Image.Image:
    """A palette of 256 colours makes the stored notebooks a third of the size."""
    full = io.BytesIO()
    figure.savefig(full, format="png", pil_kwargs={"compress_level": 0})
    return Image.open(full).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE)
