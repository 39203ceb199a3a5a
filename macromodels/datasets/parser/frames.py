"""DataFrames and Stata files as sheets, so that they meet the same checks as text."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from macromodels.datasets.parser.sheet import Cell, Record, Sheet, as_text
from macromodels.datasets.parser.workbook import to_cell
from macromodels.errors import InputError

_CELLS_AT_ONCE = 200_000
_STATA = re.compile(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01\x00")


def from_frame(name: str, table: pd.DataFrame | pd.Series) -> Sheet:
    """A table with its index as further columns. Its header counts as row 0."""
    frame = table.to_frame(table.name or "value") if isinstance(table, pd.Series) else table
    while frame.columns.nlevels > 1:  # such as a level of countries under that of variables
        frame = frame.stack(future_stack=True)
    counted = isinstance(frame.index, pd.RangeIndex) and frame.index.start == 0
    if not counted or frame.index.name:
        names = [name or f"index {n}" for n, name in enumerate(frame.index.names, 1)]
        frame = frame.rename_axis(names).reset_index(allow_duplicates=True)
    rows = max(_CELLS_AT_ONCE // max(frame.shape[1], 1), 1)
    parts = [frame.iloc[n : n + rows] for n in range(0, len(frame), rows)]
    return Sheet(name, lambda: _records(parts))


def is_stata(content: bytes) -> bool:
    """Whether a file begins as Stata's do."""
    return _STATA.match(content) is not None


def from_stata(name: str, content: bytes) -> Sheet:
    """The table of a Stata file, with the labels of its variables."""
    labels: dict[str, str] = {}

    def parts() -> Iterator[pd.DataFrame]:
        try:
            with pd.read_stata(io.BytesIO(content), iterator=True) as reader:
                labels.update(reader.variable_labels())
                while True:
                    with warnings.catch_warnings(action="ignore"):  # of the parts' categories
                        part = reader.read(_CELLS_AT_ONCE // len(labels) + 1)
                    yield part
        except StopIteration:
            return
        except Exception as error:  # pandas passes on whatever its parser meets
            raise InputError(
                f"{name} is a Stata file that pandas cannot read. Export it as CSV."
            ) from error

    return Sheet(name, lambda: _records(parts()), labels=labels)


def _records(parts: Iterable[pd.DataFrame]) -> Iterator[Record]:
    number = 1
    for part in parts:
        if number == 1:
            yield 0, [as_text(_cell(heading)) for heading in part.columns]
        columns = [_cells(column) for _, column in part.items()]
        yield from enumerate(map(list, zip(*columns, strict=True)), number)
        number += len(part)


def _cells(column: pd.Series) -> list[Cell]:
    if column.dtype.kind in "fiu":
        numbers = column.to_numpy(float, na_value=np.nan)
        return [number if number == number else "" for number in numbers.tolist()]
    return [value if type(value) is str else _cell(value) for value in column.tolist()]


def _cell(value: Any) -> Cell:
    if isinstance(value, pd.Period) and value.freqstr[0] == "Q":
        # A fiscal quarter counts as the calendar's that holds its middle month.
        return str((value.asfreq("M", "end") - 1).asfreq("Q"))
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    return to_cell(value.item() if isinstance(value, np.number) else value)
