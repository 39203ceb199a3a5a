"""A pandas table in the form that nbval checks whole."""

from collections.abc import Mapping
from numbers import Integral, Real

import numpy as np
import pandas as pd

from macromodels.ledger.markup import Block, Cell, Table
from macromodels.ledger.tables import signed

_PROSE_LENGTH = 24  # a column with a longer cell holds phrases, so it wraps and is set flush left


def table(
    frame: pd.DataFrame | pd.Series, formats: str | Mapping[str, str] | None = ".3f"
) -> Table:
    """Show every row of a table, rounded.

    `formats` is one format for all floats, or one by column with ``".3f"`` for the others.
    None gives about four significant digits.
    """
    frame = frame.to_frame(frame.name or "value") if isinstance(frame, pd.Series) else frame
    specs = [formats.get(c, ".3f") if isinstance(formats, Mapping) else formats for c in frame]
    styles = [_style(column) for _, column in frame.items()]
    header = [Cell(_name(tuple(frame.index.names)))]
    header += [Cell(_name(name), style=style) for name, style in zip(frame, styles, strict=True)]
    rows = [
        [Cell(_name(index)), *map(_cell, values, specs, styles)]
        for index, *values in frame.itertuples(name=None)
    ]
    return Table([Block(header, rows)])


def _name(label: object) -> str:
    parts = label if isinstance(label, tuple) else (label,)
    return ", ".join(signed(str(part)) for part in parts if part not in (None, ""))


def _style(column: pd.Series) -> str:
    phrases = any(isinstance(value, str) and len(value) > _PROSE_LENGTH for value in column)
    return "mm-prose" if phrases else ""


def _cell(value: object, spec: str | None, style: str) -> Cell:
    return Cell(_text(value, spec), style=style)


def _text(value: object, spec: str | None) -> str:
    if pd.isna(value):
        return "–"
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, Real) and not isinstance(value, Integral):
        text = format(value, spec or (",.0f" if 1e4 <= abs(float(value)) < 1e15 else ".4g"))
        return signed(text) if any(digit in text for digit in "123456789") else text.lstrip("-")
    return signed(str(value))
