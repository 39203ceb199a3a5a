"""Read the cells of a workbook.

Calamine reads xls and ods. It is not given xlsx, since it holds a sheet as a full rectangle, which
one stray cell can make larger than the memory, and since it blanks errors such as #DIV/0!.
"""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence

from macromodels.datasets.parser import limits
from macromodels.datasets.parser.messages import NoSeriesError, printable
from macromodels.datasets.parser.sheet import Cell, Row, Sheet
from macromodels.errors import InputError

_Sheets = Iterator[tuple[str, Iterable[Sequence[object]]]]  # each with its title and its rows


def is_workbook(content: bytes) -> bool:
    """Whether a file is an office document. Other zips were unpacked before."""
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def worksheets(name: str, content: bytes) -> list[Sheet]:
    """Every worksheet that is not empty, with formulas at their saved values."""
    is_xlsx = content.startswith(b"PK") and b"xl/workbook.xml" in content
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles, which do not matter here
            sheets = _rows_by_title(name, _xlsx(content) if is_xlsx else _xls_or_ods(content))
    except InputError:
        raise
    except Exception as error:  # the libraries pass on whatever their parsers raise
        raise NoSeriesError(
            f"{name} is an archive in an archive, a damaged workbook, one with a password or "
            "another kind of document. Save the table as xlsx, without a password."
        ) from error
    return [
        Sheet(name if len(sheets) == 1 else f"{name}/{printable(title)}", rows.__iter__)
        for title, rows in sheets.items()
    ]


def _xlsx(content: bytes) -> _Sheets:
    from openpyxl import load_workbook

    for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()  # some programs record too small a size
        yield sheet.title, sheet.iter_rows(values_only=True)


def _xls_or_ods(content: bytes) -> _Sheets:
    from python_calamine import load_workbook

    book = load_workbook(io.BytesIO(_without_gaps(content) if content[:2] == b"PK" else content))
    for title in book.sheet_names:
        if (sheet := book.get_sheet_by_name(title)).height:
            yield title, sheet.iter_rows()


def _without_gaps(content: bytes) -> bytes:
    """An ods file whose runs of equal rows end at 99, so that a stray cell is not far away."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb'(?<=rows-repeated=")\d{3,}', b"99", old.read(name)))
    return stream.getvalue()


def _rows_by_title(name: str, sheets: _Sheets) -> dict[str, list[Row]]:
    found: dict[str, list[Row]] = {}
    cells = rows = 0
    for title, lines in sheets:
        for number, values in enumerate(lines, 1):
            cells += len(values) or 1
            if any(value is not None and str(value).strip() for value in values):
                found.setdefault(title, []).append(Row(number, list(map(to_cell, values))))
                rows += 1
            if rows > limits.MAX_ROWS or cells > limits.MAX_CELLS:
                raise InputError(
                    f"{name} is over the limit of {limits.MAX_ROWS:,} rows or "
                    f"{limits.MAX_CELLS:,} cells. {limits.TOO_LARGE}"
                )
    return found


def to_cell(value: object) -> Cell:
    """A typed value as a number, or as text that the other readers would understand."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime.datetime) and value.hour:
        return f"{value:%Y-%m-%d %H:%M%z}"
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, datetime.timedelta):  # a spreadsheet takes 1961:1 for hours and minutes
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours}:{minutes}"
    return "" if value is None else str(value).strip()
