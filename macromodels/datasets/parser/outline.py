"""Find a table with periods down: its column of dates and its header."""

import re
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from macromodels.datasets.parser import headings
from macromodels.datasets.parser.dates import DATE_FORMS, is_date
from macromodels.datasets.parser.messages import NoSeriesError, quote
from macromodels.datasets.parser.numerals import is_missing, is_number
from macromodels.datasets.parser.series import key
from macromodels.datasets.parser.sheet import Cell, Row, Sheet, as_text


class Outline(NamedTuple):
    """Where the parts of a table are."""

    date_column: int
    header: Row
    described: list[Row]  # the rows above the first observation, the header among them


def is_date_heading(cell: Cell) -> bool:
    """Whether a heading announces dates."""
    return headings.DATE.fullmatch(key(as_text(cell))) is not None


def has_values(row: Row, date_column: int) -> bool:
    """Whether a row has a number beside its date."""
    return any(is_number(cell) for j, cell in enumerate(row.cells) if j != date_column)


def find_outline(sheet: Sheet) -> Outline:
    """The outline of a sheet's table, whatever title and notes surround it."""
    column = _date_column(sheet)
    dated = [i for i, row in enumerate(sheet.head) if is_date(row.at(column))]
    dated = [i for i in dated if has_values(sheet.head[i], column)] or dated
    # A line of the title can pass for an observation, but the header still follows it.
    headed = [
        i
        for i, row in enumerate(sheet.head[: dated[min(2, len(dated) - 1)]])
        if is_date_heading(row.at(column))
    ]
    first = next(i for i in dated if not headed or i > headed[0])
    filled = {
        j
        for row in sheet.head[first:]
        for j, cell in enumerate(row.cells)
        if j != column and is_number(cell)
    } or set(range(len(sheet.head[first].cells)))

    def merit(position: int) -> tuple[bool, bool, bool, int, bool, int]:
        row = sheet.head[position]
        names = {row.at(j) for j in filled if _is_name(row.at(j))}
        complete = is_date_heading(row.at(column)) and 2 * len(names) >= len(filled)
        naming = not headings.METADATA.fullmatch(key(as_text(row.at(column))))
        codes = all(re.fullmatch(r"[A-Z][A-Z0-9_.]{3,}", as_text(name)) for name in names)
        return bool(names), complete, naming, len(names), codes, position

    candidates = [i for i in range(first) if not is_date(sheet.head[i].at(column))]
    position = max(candidates, key=merit, default=None)
    if position is None or not merit(position)[0]:
        raise NoSeriesError(
            f"{sheet.name}, {sheet.place(sheet.head[first])}: the numbers have no header above "
            "them. Add a row that names the columns, such as year, output, consumption."
        )
    return Outline(column, sheet.head[position], sheet.head[:first])


def _is_name(cell: Cell) -> bool:
    text = as_text(cell)
    return any(map(str.isalpha, text)) and not (
        is_number(cell) or (is_missing(cell) and len(text) > 1) or is_date(text[:4])
    )


def _date_column(sheet: Sheet) -> int:
    """The column of dates. Numbers such as 1961.5 look like dates too, so a heading counts most."""
    rows = sheet.head
    dates, headed = defaultdict(list), set()
    numeric_rows = 0
    for row in rows:
        numbers = {j for j, cell in enumerate(row.cells) if is_number(cell)}
        numeric_rows += bool(numbers)
        for j, cell in enumerate(row.cells):
            if is_date_heading(cell):
                headed.add(j)
            elif (
                len(numbers) > 1 or numbers - {j} or (j in headed and len(rows) > 99)
            ) and is_date(cell):
                dates[j].append(cell)
    enough = max(2, numeric_rows // 2)
    candidates = [j for j in dates if j in headed or len(dates[j]) >= enough]
    if candidates:
        return max(candidates, key=lambda j: (j in headed, len(set(dates[j])), -j))
    if not rows:
        raise NoSeriesError(f"{sheet.name} is empty. Download or save it again.")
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
        f"dates in a form such as {DATE_FORMS}, and a column for each series; or a row of such "
        "dates, and a row for each series."
    )
