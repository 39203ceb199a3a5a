"""Tables with periods across: a series a row, under one row of dates or two."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise, product

from macromodels.datasets.parser import flags, headings, outline, publishers
from macromodels.datasets.parser.axis import Axis, Member
from macromodels.datasets.parser.dates import is_date, is_regular, year_of
from macromodels.datasets.parser.messages import SECOND_TABLE, quote
from macromodels.datasets.parser.numerals import is_number
from macromodels.datasets.parser.observations import observations
from macromodels.datasets.parser.series import Entry, Observations, Series
from macromodels.datasets.parser.sheet import Cell, Record, Row, Sheet, as_text
from macromodels.datasets.parser.table import FileTable, Match
from macromodels.errors import InputError


def find(sheet: Sheet, where: Mapping[str, str], least: int) -> "Across | None":
    """The table, if a row near the top has at least `least` dates at regular distances."""
    found = outline.date_rows(sheet, least)
    if found and "\\" in found[0].text(0) and "," in found[0].text(0):
        return find(_unpacked(sheet, found[0]), where, least)
    return found and Across(sheet, where, *found)


def _unpacked(sheet: Sheet, header: Row) -> Sheet:
    """Split a first column such as ``unit,geo\\time``, which holds several."""

    def records() -> Iterator[Record]:
        for number, cells in sheet.records():
            first = as_text(cells[0]) if cells else ""
            first = first.partition("\\")[0] if number == header.number else first
            yield number, first.split(",") + cells[1:]

    return replace(sheet, records=records)


def _spread(dates: list[Cell], below: list[Row]) -> list[Cell]:
    """As in merged cells, dates go on over the columns that are labelled only below them."""
    found = dict(enumerate(dates))
    for j, label in enumerate(below[0].cells[1:] if below else (), 1):
        covered = label != "" and not is_number(label) and any(is_number(r.at(j)) for r in below)
        found[j] = found.get(j) or (found[j - 1] if covered and year_of(found[j - 1]) else "")
    as_a_rule = sum(map(is_date, found.values())) > 1.6 * sum(map(is_date, dates))
    return list(found.values()) if as_a_rule else dates


class Across(FileTable):
    """`dates` has what stands above each column from the first period to the last.

    Where a period has several columns, their labels tell the series of a row apart.
    """

    def __init__(
        self, sheet: Sheet, where: Mapping[str, str], top: Row, bottom: Row, dates: list[Cell]
    ) -> None:
        dates = _spread(dates, [row for row in sheet.head if row.number > bottom.number])
        dated = [j for j, date in enumerate(dates) if is_date(date)]
        while dated[0] and year_of(dates[dated[0] - 1]) >= 100:  # years too early to look like any
            dated.insert(0, dated[0] - 1)
        self.values = slice(dated[0], dated[-1] + 1)
        self.top = top.cells[self.values]
        self.dates = dict(list(enumerate(dates))[self.values])
        near = [row for row in sheet.head if top.number - 2 <= row.number <= bottom.number + 2]
        self.labels = [row for row in near if not any(map(is_number, row.cells[self.values]))]
        self.kinds: dict[int, Member] = dict.fromkeys(self.dates, ())
        for row in self.labels:
            merged = [row.text(0)]
            for j in range(1, len(dates)):
                merged.append(row.text(j) or merged[-1])
            if len({(dates[j], merged[j]) for j in dated}) > 1.6 * len({dates[j] for j in dated}):
                self.kinds = {j: (*kind, merged[j]) for j, kind in self.kinds.items()}
        self.columns = Axis([""] * len(self.kinds[dated[0]]), {self.kinds[j]: 0 for j in dated})
        names = [top.text(j) or bottom.text(j) for j in range(len(dates))]
        for row in self.labels:  # the column of countries may be named under the dates
            if row.number > bottom.number and headings.says(row.text(0), headings.COUNTRY):
                names[0] = row.text(0)
        titles = [text for row in sheet.head if row.number < top.number for text in row.texts()]
        super().__init__(sheet, names, list(filter(None, titles)), bottom.number)
        self.sample = [row for row in self.sample if self.has_data(row.cells)]
        self.after = [j for j in range(self.values.stop, len(names)) if names[j]]
        codes = [j for j in self.after if headings.says(names[j], *headings.CODES)]
        words = [j for j in self.after if not any(map(is_number, self.filled(j)))]
        self.choose_traits([*range(dated[0]), *codes, *words], where, [""] * len(self.sample), [])

    def has_data(self, cells: list[Cell]) -> bool:
        return any(cell != "" for cell in cells[self.values])

    def by_period(self, match: Match, rows: list[Row]) -> list[list[Row]]:
        rows = [row for row in rows if self.has_data(row.cells)]
        return [[row for row in rows if any(map(is_number, row.cells[self.values]))] or rows]

    def series(self, match: Match, rows: list[Row]) -> Iterator[Series]:
        kinds = [kind for kind in self.columns.members if kind in match.columns]
        for row, kind in product(self.by_period(match, rows)[0], kinds):
            name = self.name_of(row) + (f" ({', '.join(kind)})" if kind else "")
            yield Series(name, self.file, partial(self._load, row, kind), self.words(row, *kind))

    def _load(self, row: Row, kind: Member, per_year: int) -> Observations:
        apart = [r for last, r in pairwise(self.sample) if last.number + 1 < r.number < row.number]
        tops = [r for r in apart if all(is_date(c) for c in r.cells[self.values] if c)]
        if tops and is_regular(cells := tops[-1].cells[self.values]) and cells != self.top:
            raise InputError(f"{self.file}, {self.sheet.place(row)}: {SECOND_TABLE}.")
        width = max([self.values.stop - 1, *self.after]) + 1
        if self.sheet.delimiter and (len(row.cells) < self.values.stop or any(row.cells[width:])):
            raise InputError(
                f"{self.file}, {self.sheet.place(row)}: the values do not match the header's "
                f"{len(self.dates)} periods. The file is cut off or was edited, or a cell with "
                f"{quote(self.sheet.delimiter)} needs quotes."
            )
        others = [other.cells[self.values] for other in (row, *self.sample)]
        mark = partial(self.decimal_mark, row=row, others=others)
        found = observations(self.file, list(self._entries(row, kind)), per_year, mark)
        left_out = [
            f"{self.file}: left out the column {quote(self.headings[j])}, which is not a date."
            for j in self.after
            if sum(map(str.isdigit, self.headings[j])) > 2 and is_number(row.at(j))
        ]
        found = found._replace(notices=[*left_out, *found.notices])
        end = max(entry.period for entry in found.entries)
        if self.layout == "ameco" and end >= publishers.AMECO_EARLIEST:
            return found._replace(unsure=end + 1 - publishers.AMECO_FORECASTS)
        return found

    def _entries(self, row: Row, kind: Member) -> Iterator[Entry]:
        actual = [text.partition("/")[0] for text in self.under(headings.LAST_ACTUAL, row)]
        last = year_of(next(filter(is_date, actual), "")) or 9999
        for j, date in self.dates.items():
            apart = not year_of(self.dates.get(j + 1, "")) and j + 1 not in self.after
            flag = row.text(j + 1) if apart and row.text(j + 1).isalpha() else ""
            if year_of(date) > last:
                flag = flags.FORECAST
            if self.kinds[j] == kind and (date != "" or is_number(row.at(j))):
                place = f"{self.sheet.place(row)}, column {j + 1}"
                above = [label.at(j) for label in self.labels]
                yield Entry(date, row.at(j), place, above, [("flag", flag)])
