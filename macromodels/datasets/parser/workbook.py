"""Read the cells of an xlsx workbook."""

import datetime
import io
import warnings

from macromodels.datasets.parser import limits
from macromodels.datasets.parser.messages import printable
from macromodels.datasets.parser.sheet import Cell, Row, Sheet
from macromodels.errors import InputError


def worksheets(name: str, content: bytes) -> list[Sheet]:
    """Every worksheet that is not empty, with formulas at their saved values."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which do not matter here
            sheets = _rows_by_title(name, content)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(
            f"{name} is a damaged workbook. Open it in a spreadsheet and save it again."
        ) from error
    return [
        Sheet(name if len(sheets) == 1 else f"{name}/{printable(title)}", rows.__iter__)
        for title, rows in sheets.items()
    ]


def _rows_by_title(name: str, content: bytes) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    sheets: dict[str, list[Row]] = {}
    cells = rows = 0
    for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
        sheet.reset_dimensions()  # some programs record too small a size
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells += len(values) or 1
            if any(value is not None and str(value).strip() for value in values):
                sheets.setdefault(sheet.title, []).append(Row(number, list(map(to_cell, values))))
                rows += 1
            if rows > limits.MAX_ROWS or cells > limits.MAX_CELLS:
                raise InputError(
                    f"{name} is over the limit of {limits.MAX_ROWS:,} rows or "
                    f"{limits.MAX_CELLS:,} cells. {limits.TOO_LARGE}"
                )
    return sheets


def to_cell(value: object) -> Cell:
    """A typed value as a number, or as text that the other readers would understand."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, datetime.timedelta):  # a spreadsheet takes 1961:1 for hours and minutes
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours}:{minutes}"
    return "" if value is None else str(value).strip()
