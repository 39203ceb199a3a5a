"""Plain tables, FRED's among them: a period a row, a series a column."""

import re
from collections import Counter
from functools import cached_property, partial
from pathlib import PurePosixPath

from macromodels.datasets.dates import is_date, lacks_century, read_dates
from macromodels.datasets.messages import printable, quote
from macromodels.datasets.numerals import (
    column_mark,
    decimal_marks,
    has_stray_mark,
    is_missing,
    is_number,
)
from macromodels.datasets.outline import find_outline, has_values, is_date_heading
from macromodels.datasets.periods import Periods, label
from macromodels.datasets.series import Observations, Series, key
from macromodels.datasets.sheet import Cell, Row, Sheet, as_text
from macromodels.errors import InputError

_PART_OF_YEAR = {"quarter": "Q", "qtr": "Q", "q": "Q", "quartal": "Q", "month": "M", "monat": "M"}


def read(sheet: Sheet) -> list[Series]:
    """The series of a sheet's table."""
    table = _Table(sheet)
    names = table.names
    dates = as_text(table.header.at(table.date_column))
    from_fred = dates.lower() == "observation_date" or (
        dates == "DATE" and all(re.fullmatch(r"[A-Z0-9_]+", name) for name in names.values())
    )
    layout = "fred" if from_fred else "table"
    found = []
    for column, name in names.items():
        alias = re.split(r"[(\[]", name)[0]  # "Output (billions)" is output
        if len(names) == 1 and name.lower() == "value":  # FRED once headed every file so
            name = PurePosixPath(sheet.name).stem
        load = partial(table.observations, column)
        found.append(Series(name, sheet.name, layout, load, aliases=(alias,)))
    return found


class _Table:
    """A table whose body is checked once, when the first of its series is asked for."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.date_column, self.header, self.below = find_outline(sheet)
        self.notices: list[str] = []
        self.names = {
            j: printable(as_text(cell))
            for j, cell in enumerate(self.header.cells)
            if j != self.date_column and cell != "" and not is_date_heading(cell)
        }

    def observations(self, column: int) -> Observations:
        cells = [row.at(column) for row in self.body]
        mark = column_mark(cells) or self.usual_mark
        if mark and has_stray_mark(cells, mark):
            mark = None
        return Observations(self.periods, cells, self.places, mark, self.notices)

    def refusal(self, row: Row, problem: str) -> InputError:
        return InputError(f"{self.sheet.name}, {self.sheet.place(row)}: {problem}")

    @cached_property
    def body(self) -> list[Row]:
        """The rows of observations. One with a mistyped date stays, to be refused by its place."""
        rows = [row for row in self.below if row.cells != self.header.cells]
        column = self.date_column
        dated = [i for i, r in enumerate(rows) if is_date(r.at(column)) and has_values(r, column)]
        seen = {rows[i].at(column) for i in dated}
        body: list[Row] = []
        for position, row in enumerate(rows):
            date = row.at(column)
            others = [c for j, c in enumerate(row.cells) if j != column and not is_missing(c)]
            if dated[0] <= position <= dated[-1]:
                keep = is_date(date) or bool(others)  # else a subheading
            elif is_date(date):  # a period without numbers, unless it begins a note
                adjoins = position < dated[0] or row.number == body[-1].number + 1
                keep = date not in seen and adjoins
            else:  # units above, and totals or notes below
                is_label = re.search(r"[^\W\d]{3}", as_text(date)) and not re.match(
                    r"\d{4}", as_text(date)
                )
                keep = 2 * sum(map(is_number, others)) >= len(self.names) and not is_label
            if keep:
                body.append(row)
            elif has_values(row, column):
                self.notices.append(
                    f"{self.sheet.name}, {self.sheet.place(row)}: left out, as {quote(date)} is "
                    "not a date."
                )
        if self.sheet.delimiter:
            self.check_widths(body)
        self.check_one_date_column(body)
        return body

    def check_widths(self, body: list[Row]) -> None:
        """Refuse a line with a delimiter too many or too few, which shifts its numbers."""
        header = len(self.header.cells)
        named = max([self.date_column, *self.names]) + 1
        usual = max(header, Counter(len(row.cells) for row in body).most_common(1)[0][0])
        numeric = [j for j in self.names if any(is_number(row.at(j)) for row in body)]
        for row in body:
            width = len(row.cells)
            if width > usual or (width > header and any(row.cells[named:])):
                raise self.refusal(
                    row,
                    f"{width} cells, where the header has {header}. Remove the extra "
                    f"{quote(self.sheet.delimiter)}, or put the cell that holds it in quotes.",
                )
            if width <= max(numeric, default=0) and has_values(row, self.date_column):
                raise self.refusal(
                    row,
                    f"{width} cells, where the header has {header}. Complete the line, with an "
                    "empty cell or NA for each missing value.",
                )

    def check_one_date_column(self, body: list[Row]) -> None:
        """Refuse tables side by side whose rows are not for the same periods."""
        heading = key(as_text(self.header.at(self.date_column)))
        for j, cell in enumerate(self.header.cells):
            if is_date_heading(cell) and key(as_text(cell)) == heading:
                for row in body:
                    if row.at(j) not in ("", row.at(self.date_column)):
                        raise self.refusal(
                            row,
                            f"two columns {quote(cell)} give different dates. Keep one, or put "
                            "each table in a file or sheet of its own.",
                        )

    @cached_property
    def places(self) -> list[str]:
        return [self.sheet.place(row) for row in self.body]

    @cached_property
    def periods(self) -> Periods:
        dates = self.dates()
        periods = read_dates(self.sheet.name, dates, self.places)
        if lacks_century(dates[0]):
            self.notices.append(
                f"{self.sheet.name}: the years have two digits; {quote(dates[0])} was read as "
                f"{label(periods.counts[0], periods.per_year)}."
            )
        return periods

    def dates(self) -> list[Cell]:
        """The date of each row, joined with its quarter or month if that has its own column."""
        dates = [row.at(self.date_column) for row in self.body]
        if len(set(dates)) < len(dates) and re.fullmatch(r"\d{4}(\.0)?", as_text(dates[0])):
            headings = {key(as_text(cell)): j for j, cell in enumerate(self.header.cells)}
            for heading in sorted(headings.keys() & _PART_OF_YEAR, key=_PART_OF_YEAR.__getitem__):
                letter = _PART_OF_YEAR[heading]
                parts = [as_text(row.at(headings[heading])).upper() for row in self.body]
                if all(re.fullmatch(rf"{letter}?\d\d?(\.0)?", part) for part in parts):
                    return [
                        f"{as_text(year)}{letter}{part.lstrip(letter)}".replace(".0", "")
                        for year, part in zip(dates, parts, strict=True)
                    ]
        return dates

    @cached_property
    def usual_mark(self) -> str | None:
        """The decimal mark for a column that does not show its own."""
        columns = [[row.at(j) for row in self.body] for j in self.names]
        marks = {mark for cells in columns for mark in decimal_marks(cells)}
        marks = marks or {mark for mark in map(column_mark, columns) if mark}
        if marks:
            return marks.pop() if len(marks) == 1 else None
        # Where commas part the cells and no number holds one, a point is a decimal point.
        commas = any("," in as_text(c) and is_number(c) for cells in columns for c in cells)
        return "." if self.sheet.delimiter == "," and not commas else None
