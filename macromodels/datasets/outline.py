"""Find the table in a sheet: its column of dates, its header and its body."""

import re
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from macromodels.datasets.dates import DATE_FORMS, is_date
from macromodels.datasets.messages import NoSeriesError, quote
from macromodels.datasets.numerals import is_missing, is_number
from macromodels.datasets.sheet import Cell, Row, Sheet, as_text

_DATE_HEADING = re.compile(
    r"(observation.?|time.?)?(date|period)s?|years?|quarters?|qtr|months?|time|obs"
    r"|jahr|quartal|monat|datum|zeit(raum)?|année|annee|año",
    re.IGNORECASE,
)
_SAMPLE = 500  # rows from which the outline is judged


class Outline(NamedTuple):
    """Where the parts of a table are."""

    date_column: int
    header: Row
    below: list[Row]  # all rows after the header, notes included


def is_date_heading(cell: Cell) -> bool:
    """Whether a heading announces dates."""
    return _DATE_HEADING.fullmatch(as_text(cell)) is not None


def has_values(row: Row, date_column: int) -> bool:
    """Whether a row has a number beside its date."""
    return any(is_number(cell) for j, cell in enumerate(row.cells) if j != date_column)


def find_outline(sheet: Sheet) -> Outline:
    """The outline of a sheet's table, whatever title and notes surround it."""
    column = _date_column(sheet)
    dated = [i for i, row in enumerate(sheet.rows) if _is_observation(row, column)]
    # A line of the title can pass for an observation, but the header still follows it.
    headed = [
        i
        for i, row in enumerate(sheet.rows[: dated[min(2, len(dated) - 1)]])
        if is_date_heading(row.at(column))
    ]
    first = next(i for i in dated if not headed or i > headed[0])
    filled = {
        j
        for row in sheet.rows[first : first + _SAMPLE]
        for j, cell in enumerate(row.cells)
        if j != column and is_number(cell)
    }

    def merit(position: int) -> tuple[bool, bool, int, int]:
        row = sheet.rows[position]
        names = {row.at(j) for j in filled if _is_name(row.at(j))}
        complete = is_date_heading(row.at(column)) and 2 * len(names) >= len(filled)
        return bool(names), complete, len(names), position

    candidates = [i for i in range(first) if not is_date(sheet.rows[i].at(column))]
    position = max(candidates, key=merit, default=None)
    if position is None or not merit(position)[0]:
        raise NoSeriesError(
            f"{sheet.name}, {sheet.place(sheet.rows[first])}: the numbers have no header above "
            "them. Add a row that names the columns, such as year, output, consumption."
        )
    return Outline(column, sheet.rows[position], sheet.rows[position + 1 :])


def _is_name(cell: Cell) -> bool:
    text = as_text(cell)
    return any(map(str.isalpha, text)) and not (
        is_number(cell) or is_missing(cell) or is_date(text[:4])
    )


def _is_observation(row: Row, date_column: int) -> bool:
    return is_date(row.at(date_column)) and has_values(row, date_column)


def _date_column(sheet: Sheet) -> int:
    """The column of dates. Numbers such as 1961.5 look like dates too, so a heading counts most."""
    rows = sheet.rows[:_SAMPLE]
    dates, headed = defaultdict(list), set()
    numeric_rows = 0
    for row in rows:
        numbers = {j for j, cell in enumerate(row.cells) if is_number(cell)}
        numeric_rows += bool(numbers)
        for j, cell in enumerate(row.cells):
            if is_date_heading(cell):
                headed.add(j)
            elif (len(numbers) > 1 or numbers - {j}) and is_date(cell):
                dates[j].append(cell)
    enough = max(2, numeric_rows // 2)
    candidates = [j for j in dates if j in headed or len(dates[j]) >= enough]
    if candidates:
        return max(candidates, key=lambda j: (j in headed, len(set(dates[j])), -j))
    if not rows:
        raise NoSeriesError(f"{sheet.name} is empty. Download or save it again.")
    for row in rows[:20]:
        if sum(map(is_date, row.cells)) >= max(3, len(row.cells) / 2):
            raise NoSeriesError(
                f"{sheet.name}, {sheet.place(row)}: the dates run along a row. Transpose the "
                "table, so that each period has a row and each series a column."
            )
    for above, row in pairwise(rows[:20]):
        for j in headed:
            if is_date_heading(above.at(j)) and has_values(row, j) and not is_date(row.at(j)):
                raise NoSeriesError(
                    f"{sheet.name}, {sheet.place(row)}: {quote(row.at(j))} is not a date. Write "
                    f"the dates in a form such as {DATE_FORMS}; if they are a spreadsheet's day "
                    "numbers, format the column as dates."
                )
    raise NoSeriesError(
        f"{sheet.name} has no rows with a date and numbers. A table needs a header, a column of "
        f"dates in a form such as {DATE_FORMS}, and a column for each series."
    )
