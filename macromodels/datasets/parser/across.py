"""Tables with periods across: a series a row, under one row of dates or two."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from macromodels.datasets.parser import forecasts, headings, publishers
from macromodels.datasets.parser.dates import is_date, read_dates, stated_frequency, with_part
from macromodels.datasets.parser.messages import printable, quote
from macromodels.datasets.parser.numerals import is_missing, is_number
from macromodels.datasets.parser.observations import Entry, observations
from macromodels.datasets.parser.series import Observations, Series, key
from macromodels.datasets.parser.sheet import Cell, Record, Row, Sheet, as_text
from macromodels.datasets.parser.table import LOOSE, FileTable, Query, variety
from macromodels.datasets.periods import ANNUAL, steps
from macromodels.errors import InputError

_PREAMBLE = 40  # rows in which the header is sought


def find(sheet: Sheet, least: int) -> "Across | None":
    """The table, if a row near the top has at least `least` dates at regular distances."""
    head = sheet.head
    for n, row in enumerate(head[:_PREAMBLE]):
        below = head[n + 1 : n + 2]
        dates, last = _dates(row, None), row
        if below and (joined := _dates(row, below[0]) or _dates(below[0], row)):
            dates, last = joined, below[0]
        if len(dates) < least or not _regular(list(dates.values())):
            continue
        named = {as_text(head[n - 1].at(j)) for j in dates} if n else set()
        if sum(any(map(str.isalpha, name)) for name in named) == len(dates):
            return None  # these are values under their names, which only look like years
        if any(
            headings.DATE.fullmatch(key(as_text(cell))) and is_date(after.at(j))
            for j, cell in enumerate(row.cells)
            for after in below
        ):
            return None
        if "\\" in as_text(row.at(0)) and "," in as_text(row.at(0)):
            return find(_unpacked(sheet, row), least)
        return Across(sheet, row, last, dates)
    return None


def _dates(row: Row, parts: Row | None) -> dict[int, Cell]:
    """A row's dates by column. With `parts`, a year holds up to the next, as in merged cells."""
    if parts is None:
        return {j: cell for j, cell in enumerate(row.cells) if is_date(cell)}
    found: dict[int, Cell] = {}
    year: Cell = ""
    joined = 0
    for j, part in enumerate(parts.cells):
        year = row.at(j) if row.at(j) != "" else year
        if stated_frequency(year) != ANNUAL:
            continue
        if date := with_part(year, part):
            found[j], joined = date, joined + 1
        elif row.at(j) != "" or part != "":
            found[j] = year if key(as_text(part)) in ("", "year", "annual") else f"{year} {part}"
    return found if 2 * joined > len(found) else {}


def _regular(dates: list[Cell]) -> bool:
    """Whether most dates of the commonest form follow each other."""
    form = Counter(map(stated_frequency, dates)).most_common(1)[0][0]
    alike = [date for date in dates if stated_frequency(date) == form]
    try:
        distances = steps(read_dates("", alike, [""] * len(alike)).counts)
    except InputError:
        return False
    return 2 * distances.count(1) >= len(dates if form is None else alike) - 1 > 0


def _unpacked(sheet: Sheet, header: Row) -> Sheet:
    """Split a first column such as ``unit,geo\\time``, which holds several."""

    def records() -> Iterator[Record]:
        for number, cells in sheet.records():
            first = as_text(cells[0]) if cells else ""
            first = first.partition("\\")[0] if number == header.number else first
            yield number, first.split(",") + cells[1:]

    return replace(sheet, records=records)


class Across(FileTable):
    """`dates` has the date of each column of values."""

    def __init__(self, sheet: Sheet, header: Row, last: Row, dates: dict[int, Cell]) -> None:
        first, final = min(dates), max(dates)
        for j in range(first, final):  # a mistyped date stays, to be refused by its place
            if j not in dates and as_text(header.at(j))[:2].isdigit():
                dates[j] = header.cells[j]
        names = [
            header.at(j) if j in dates or header.at(j) != "" else last.at(j)
            for j in range(max(len(header.cells), final + 1))
        ]
        traits = [j for j, name in enumerate(names) if j < first or (j > final and name != "")]
        super().__init__(sheet, Row(header.number, names), traits, last)
        self.dates, self.values = dict(sorted(dates.items())), slice(first, final + 1)
        near = (r for r in sheet.head if header.number - 2 <= r.number <= last.number + 2)
        labels = [r for r in near if not any(map(is_number, r.cells[self.values]))]
        self.ahead = forecasts.columns_under(labels, self.dates)
        # A sheet may name its column of countries in a row of its own, under the dates.
        if self.sample and not self.has_data(self.sample[0].cells) and traits:
            below = printable(as_text(self.sample[0].at(traits[0])))
            if headings.COUNTRY.fullmatch(key(below)):
                self.headings[traits[0]] = below
        self.sample = [row for row in self.sample if self.has_data(row.cells)]

    def has_data(self, cells: list[Cell]) -> bool:
        return any(cell != "" for cell in cells[self.values])

    def resolve(self, name: str) -> tuple[int, Query]:
        rank, conditions = self.by_traits(name)
        if not rank and self.naming is None:  # one series for each country, named above the table
            texts = (PurePosixPath(self.file).stem, *self.preamble)
            if any(key(name) in headings.aliases(text) for text in texts):
                rank = LOOSE
        return rank, ([], conditions)

    def names(self) -> dict[str, str]:
        return self.listed() or {PurePosixPath(self.file).stem: ""}

    def series(self, name: str, columns: list[int], rows: list[Row]) -> list[Series]:
        rows = [row for row in rows if self.has_data(row.cells)]
        filled = [row for row in rows if any(is_number(row.at(j)) for j in self.dates)] or rows
        differing = [j for j in self.telling if variety(filled, j) > 1]
        if differing:
            raise self.several(name, filled, differing)
        return [
            Series(
                self._name(row), self.file, self.layout, partial(self._load, row), self.words(row)
            )
            for row in filled
        ]

    def _name(self, row: Row) -> str:
        own = "" if self.naming is None else printable(as_text(row.at(self.naming)))
        return own or PurePosixPath(self.file).stem

    def _load(self, row: Row, per_year: int) -> Observations:
        width = max(j for j, name in enumerate(self.headings) if name or j in self.dates) + 1
        if self.sheet.delimiter and (len(row.cells) < self.values.stop or any(row.cells[width:])):
            raise self.refusal(
                row,
                f"the values do not match the header's {len(self.dates)} periods. The file is cut "
                f"off or was edited, or a cell with {quote(self.sheet.delimiter)} needs quotes.",
            )
        actual = [as_text(row.at(j))[:4] for j in self.headed(headings.LAST_ACTUAL)]
        last = next((year for year in actual if is_date(year)), "9999")
        place, entries = self.sheet.place(row), []
        for j, date in self.dates.items():
            apart = j + 1 not in self.dates and j + 1 not in self.traits  # a column for flags
            flag = as_text(row.at(j + 1)) if apart and not is_missing(row.at(j + 1)) else ""
            later = as_text(date)[:4].isdigit() and as_text(date)[:4] > last
            entries.append(
                Entry(date, row.at(j), place, "forecast" if later or j in self.ahead else flag)
            )
        others = [[other.at(j) for j in self.dates] for other in (row, *self.sample)]
        mark = partial(self.decimal_mark, row=row, others=others)
        notices = [
            f"{self.file}: left out the column {quote(self.headings[j])}, which is not a date."
            for j in self.traits
            if sum(map(str.isdigit, self.headings[j])) > 2 and is_number(row.at(j))
        ]
        found = observations(self.file, entries, per_year, mark, notices)
        end = max(found.periods.counts)
        if self.layout == "ameco" and end >= publishers.AMECO_EARLIEST:
            return found._replace(unsure=end + 1 - publishers.AMECO_FORECASTS)
        return found
