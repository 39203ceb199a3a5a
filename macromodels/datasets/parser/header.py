"""The header of a table with periods down. Every row of it labels the columns under it."""

import re
from collections.abc import Collection

from macromodels.datasets.parser import headings
from macromodels.datasets.parser.axis import Axis, Member
from macromodels.datasets.parser.countries import are_countries
from macromodels.datasets.parser.dates import is_date
from macromodels.datasets.parser.numerals import is_number
from macromodels.datasets.parser.sheet import Row, Sheet


class Header:
    """`main` is the row that tells the columns apart best, and so gives their `headings`."""

    def __init__(self, sheet: Sheet, rows: list[Row], date_column: int) -> None:
        self.sheet, self.date_column = sheet, date_column
        self.width = max(len(row.cells) for row in sheet.head[len(rows) :])
        self.main = max(rows, key=self._merit)
        above = [row for row in rows if row.number < self.main.number]
        self.titles = [text for row in above for text in row.texts() if text]
        # A row that begins with a column's name explains that column, and a lone cell is a title.
        names = set(self.main.texts()[1:]) - {""}
        aside = [row for row in above if row.text(0) in names or not any(row.cells[1:])]
        self.legend = {row.text(0): row.text(1) for row in aside}
        self.rows = [row for row in rows if row not in aside]
        width = len(self.main.cells) if sheet.delimiter else max(len(row.cells) for row in rows)
        self.headings = [self.main.text(j) or "".join(self.own(j)[-1:]) for j in range(width)]

    def _merit(self, row: Row) -> tuple[int, ...]:
        stub = row.text(self.date_column)
        texts = set(row.texts()[: self.width]) - {"", stub}
        names = [text for text in texts if not is_number(text) and not is_date(text[:4])]
        codes = all(re.fullmatch(r"[A-Z][A-Z0-9_.]{3,}", name) for name in names)
        return len(names), headings.says(stub, headings.DATE), codes, stub == "", row.number

    def own(self, j: int) -> list[str]:
        """What stands above a column itself, from the top down."""
        return [row.text(j) for row in self.rows if row.at(j) != ""]

    def axis(self, values: Collection[int], by_country: bool) -> Axis:
        """The columns by their heading; those of `values` also by the legend and by each row.

        As in a merged cell, a label goes on to the right over the columns that are labelled only
        further down. A member ends with its position, since two columns may have the same labels.
        """
        legend = self.sheet.labels | self.legend
        members: dict[Member, int] = {}
        left = blank = [""] * len(self.rows)
        for j, heading in enumerate(self.headings):
            labels = blank
            if j in values:
                own = [row.text(j) for row in self.rows]
                depth = next(n for n, text in enumerate(own) if text)
                labels = left = left[:depth] + own[depth:]
            if j != self.date_column:
                name = labels[self.rows.index(self.main)] or heading
                members[name, legend.get(heading, ""), *labels, str(j)] = j
        axis = Axis([""] * (2 + len(self.rows)), members)
        axis.naming, axis.unsure = 0, []  # a lone column "ca" is not Canada
        for n, row in enumerate(self.rows, 2) if by_country else ():
            is_unit = headings.says(row.text(self.date_column), headings.UNIT)  # bn is not Brunei
            if not is_unit and are_countries(axis.labels[n]):
                axis.countries.append(n)
        return axis
