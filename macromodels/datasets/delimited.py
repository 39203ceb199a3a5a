"""Split text into cells, at whichever delimiter it uses."""

import csv
import io
from collections.abc import Iterator

from macromodels.datasets import limits
from macromodels.datasets.dates import is_date
from macromodels.datasets.messages import NoSeriesError
from macromodels.datasets.numerals import is_number
from macromodels.datasets.sheet import Row, Sheet
from macromodels.errors import InputError

_DELIMITERS = ",;\t| "
_SAMPLE = 30_000  # characters from which the delimiter is judged


def split(name: str, text: str) -> Sheet:
    """The cells of a delimited file."""
    try:
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(text[:_SAMPLE], candidate))
        lines = text.count("\n")
        if lines > limits.MAX_ROWS or lines + text.count(delimiter) > limits.MAX_CELLS:
            raise InputError(
                f"{name} is over the limit of {limits.MAX_ROWS:,} lines or {limits.MAX_CELLS:,} "
                f"cells. {limits.TOO_LARGE}"
            )
        return Sheet(name, _rows(text, delimiter), delimiter)
    except csv.Error as error:
        raise NoSeriesError(f"{name} is not a table ({error}). Save it as CSV or xlsx.") from None


def _fit(text: str, delimiter: str) -> int:
    """How much of the text a delimiter cuts into whole numbers and dates.

    `csv.Sniffer` counts characters instead, which titles, notes and decimal commas mislead.
    """
    return sum(
        len(str(cell)) if delimiter != " " else len(str(cell)) - 1
        for row in _rows(text, delimiter)
        if len(row.cells) > 1
        for cell in row.cells
        if is_number(cell) or is_date(cell)
    )


def _rows(text: str, delimiter: str) -> list[Row]:
    if delimiter == " ":
        text = "\n".join(line.strip() for line in text.split("\n"))
    try:
        rows = list(_records(text, delimiter))
    except csv.Error:
        # A stray quotation mark must not swallow the lines after it.
        rows = [
            (number, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)))
            for number, line in enumerate(text.split("\n"), 1)
        ]
    stripped = (Row(number, [cell.strip() for cell in cells]) for number, cells in rows)
    return [row for row in stripped if any(row.cells)]


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    for cells in reader:
        yield number, cells
        number = reader.line_num + 1
