"""What tables of every shape share: a series is found by the labels of its rows and its column.

A table is gone through once for the labels that it has, and once more for the rows that are asked
for. No other row is kept.
"""

import re
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Set
from functools import cached_property
from itertools import takewhile
from operator import itemgetter
from pathlib import PurePosixPath
from typing import NamedTuple

from macromodels.datasets.parser import headings, limits, numerals, publishers, units
from macromodels.datasets.parser.axis import LOOSE, Axis, Member
from macromodels.datasets.parser.dates import is_date
from macromodels.datasets.parser.headings import aliases, plain, says
from macromodels.datasets.parser.messages import printable
from macromodels.datasets.parser.series import Series
from macromodels.datasets.parser.sheet import Cell, Record, Row, Sheet, as_text, cleaned


class Match(NamedTuple):
    """How well a table knows a name, and the rows and columns that have it."""

    rank: int
    rows: Set[Member]
    columns: Set[Member]


class FileTable(ABC):
    """The rows after `start`. `traits` are the columns that say whose values a row has."""

    traits: list[int]
    columns: Axis  # those that can be asked for

    def __init__(self, sheet: Sheet, names: list[str], titles: list[str], start: int) -> None:
        self.sheet, self.headings, self.titles, self.start = sheet, names, titles, start
        self.file, self.stem = sheet.name, PurePosixPath(sheet.name).stem
        self.sample = [row for row in sheet.head if row.number > start]
        self.layout = publishers.layout(names, (cell for row in self.sample for cell in row.cells))

    @abstractmethod
    def has_data(self, cells: list[Cell]) -> bool:
        """Whether a record is a row of the table, and no note. It is asked of every record."""

    @abstractmethod
    def by_period(self, match: Match, rows: list[Row]) -> list[list[Row]]:
        """The rows that have values, in groups that give the same periods."""

    @abstractmethod
    def series(self, match: Match, rows: list[Row]) -> Iterator[Series]:
        """The series in the rows that were found."""

    def filled(self, j: int) -> list[Cell]:
        """A column's first cells that are not missing."""
        return [row.at(j) for row in self.sample if not numerals.is_missing(row.at(j))]

    def choose_traits(
        self, words: list[int], where: Mapping[str, str], dates: list[Cell], spare: list[int]
    ) -> None:
        """The columns that `where` names, and those of `words` that hold for a whole series.

        Flags, remarks and dates do not, unless nothing else parts the rows that share `dates`. The
        `spare` columns of whole numbers come last. Rows that still look alike are in merged groups
        if only a few have a first label, and those few are alike but for it.
        """
        named = {j for j, heading in enumerate(self.headings) if aliases(heading) & where.keys()}
        for some in ([j for j in words if not self._is_passing(j)], words, words + spare):
            self.traits = sorted(named.union(some))
            kinds = set(zip(dates, (self.kind(row.cells) for row in self.sample), strict=True))
            if len(kinds) >= 0.8 * len(dates):
                break
        others = (j for j, heading in enumerate(self.headings) if heading and j not in self.traits)
        firsts = [(date, kind[1:]) for date, kind in kinds if any(kind[:1])]
        in_groups = len(set(firsts)) < len(firsts) <= len(kinds) / 2 < len(dates) / 2
        self.merged = next(others, 0) if in_groups else 0

    def _is_passing(self, j: int) -> bool:
        heading, first = self.headings[j], next(iter(self.filled(j)), "")
        if says(heading, headings.DATE):
            return is_date(first) or is_date(f"2000-{as_text(first)}")
        is_dated = is_date(first) and not numerals.is_number(first)
        return is_dated or says(heading, headings.FLAG, headings.REMARK)

    def kind(self, cells: list[Cell]) -> Member:
        """The labels of a row."""
        return tuple([as_text(cells[j]) if j < len(cells) else "" for j in self.traits])

    def _records(self) -> Iterator[tuple[Member, Record]]:
        """Each record with its `kind`, which `itemgetter` finds faster in a full line of text.

        In the first `merged` columns, a row that begins with empty cells has the labels above it.
        """
        pick = itemgetter(*self.traits) if self.sheet.delimiter and self.traits[1:] else self.kind
        width, above = len(self.headings), [""] * self.merged
        for number, cells in self.sheet.records():
            if self.merged and number > self.start and self.has_data(cells):
                own = len(list(takewhile(lambda cell: cell == "", cells[: self.merged])))
                above = cells = above[:own] + cells[own:]
            if number > self.start:
                yield pick(cells) if len(cells) >= width else self.kind(cells), (number, cells)

    @cached_property
    def rows(self) -> Axis:
        """The kinds of rows. A trait that makes too many of them is no code or label."""
        kinds: dict[Member, int] = {} if self.traits else {(): 0}
        for kind, (_, cells) in self._records() if self.traits else ():
            if kind not in kinds and self.has_data(cells):
                kinds[tuple(map(sys.intern, kind))] = 0
                if len(kinds) > limits.KEPT_NAMES:
                    break
        axis = Axis([self.headings[j] for j in self.traits], kinds)
        by_size = sorted(axis.levels, key=lambda n: -len(axis.labels[n]))
        if len(kinds) > limits.KEPT_NAMES:
            del self.traits[by_size[0]], axis, kinds
            return self.rows
        headed = [n for pattern in headings.NAMING for n in axis.headed(pattern)]
        texts = [n for n in by_size if not all(map(numerals.is_number, axis.labels[n][:100]))]
        axis.naming = next((n for n in headed + texts if n not in axis.countries), None)
        return axis

    def is_unnamed(self) -> bool:
        """Whether the header says of the values no more than that they are values, or whose."""
        return True

    def _labelled(self, name: str) -> Match:
        """What one label picks out. Where nothing names the series, the file's titles may."""
        rank, columns = self.columns.labelled(name)
        if columns:
            return Match(rank, self.rows.members.keys(), columns)
        rank, rows = self.rows.labelled(name)
        titled = any(plain(name) in aliases(text) for text in (self.stem, *self.titles))
        if not rows and titled and self.rows.naming is None and self.is_unnamed():
            return Match(LOOSE, self.rows.members.keys(), self.columns.members.keys())
        return Match(rank, rows, self.columns.members.keys())

    def resolve(self, name: str) -> Match | None:
        """What a label picks out, or several: ``B1GQ.CLV15_MEUR`` or ``Industry (Total)``."""
        if (whole := self._labelled(name)).rows:
            return whole
        for mark in re.finditer(r"[.,(]", name):
            first, rest = self._labelled(name[: mark.start()]), name[mark.end() :]
            if mark[0] == "(":
                rest = rest.removesuffix(")")
            if first.rows and (second := self.resolve(rest)):
                both = Match(LOOSE, first.rows & second.rows, first.columns & second.columns)
                if both.rows and both.columns:
                    return both
        return None

    def names(self) -> dict[str, str]:
        """Each series' name, with its label."""
        axis = self.rows
        if axis.naming is None:
            return {self.stem: ""}
        wordy = [n for n in axis.levels if any(" " in one.strip() for one in axis.labels[n])]
        codes = [n for n in axis.levels if n not in wordy] + axis.headed(headings.UNIT)
        labels = [n for n in wordy if n not in (*codes, *axis.countries, axis.naming)]
        level = max(labels, key=lambda n: len(axis.labels[n]), default=axis.naming)
        named = axis.names(axis.naming, codes).items()
        found = {".".join(parts): printable(member[level]) for member, parts in named if parts}
        return found if self.layout == "fair" else dict(sorted(found.items()))

    def name_of(self, row: Row) -> str:
        """What a row's series is called."""
        return self.stem if self.rows.naming is None else row.text(self.traits[self.rows.naming])

    def select(self, matches: Mapping[str, Match]) -> dict[str, list[Row]]:
        """The rows of several names, from one pass. One that has all kinds gets the notes too."""
        kept: dict[str, list[Row]] = {name: [] for name in matches}
        whole = [name for name in matches if len(matches[name].rows) == len(self.rows.members)]
        wanted = set().union(*(match.rows for match in matches.values()))
        for kind, record in self._records():
            if (whole or kind in wanted) and any(record[1]):
                for name, match in matches.items():
                    has_room = len(kept[name]) <= limits.KEPT_ROWS
                    if has_room and (name in whole or kind in match.rows):
                        kept[name].append(self.narrowed(record, match))
        return kept

    def narrowed(self, record: Record, match: Match) -> Row:
        """What is kept of a row."""
        return cleaned(record)

    def words(self, row: Row, *own: str) -> tuple[str, str]:
        """What the table says of a series, and then of all."""
        said = [row.text(j) for j in self.traits if not says(self.headings[j], headings.COUNTRY)]
        powers = [f"10^{cell}" for cell in self.under(headings.MULTIPLIER, row)]
        return " | ".join([*own, *powers, *said]), " | ".join(self.titles)

    def under(self, kind: re.Pattern[str], row: Row) -> list[str]:
        """A row's cells under the headings of some kind."""
        return [row.text(j) for j, heading in enumerate(self.headings) if says(heading, kind)]

    def decimal_mark(self, cells: list[Cell], row: Row, others: list[list[Cell]]) -> str | None:
        """The mark that a series' own numbers show, or else that of the `others`."""
        if self.layout in ("ameco", "destatis"):
            return numerals.column_mark(cells) or publishers.decimal_mark(self.layout, cells, row)
        mark = numerals.column_mark(cells) or numerals.usual_mark(others, self.sheet.delimiter)
        # The IMF writes three decimals, and no share or rate runs into the thousands.
        small = units.stated(self.words(row)[:1]).form or self.under(headings.LAST_ACTUAL, row)
        if not mark and small and not any("," in as_text(cell) for cell in cells):
            return "."
        return None if mark and numerals.has_stray_mark(cells, mark) else mark
