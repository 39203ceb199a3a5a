"""Tables with periods down: a column for each series, or a row for each value.

The two are one case here. A series is a column of values, in those rows whose traits are the ones
asked for.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import pairwise

from macromodels.datasets.parser import headings, outline
from macromodels.datasets.parser.axis import Axis, Member
from macromodels.datasets.parser.dates import completed, is_date, is_regular, parsed, year_of
from macromodels.datasets.parser.header import Header
from macromodels.datasets.parser.headings import VALUE, says
from macromodels.datasets.parser.messages import SECOND_TABLE, quote
from macromodels.datasets.parser.numerals import is_missing, is_number
from macromodels.datasets.parser.observations import observations
from macromodels.datasets.parser.series import Entry, Observations, Series, key
from macromodels.datasets.parser.sheet import Cell, Record, Row, Sheet, as_text, cleaned
from macromodels.datasets.parser.table import FileTable, Match

_WIDE = 100  # columns of values, beyond which a kept row has only those that are asked for


class Down(FileTable):
    """`values` are the columns of numbers. In `main`, traits alone tell the series apart."""

    def __init__(self, sheet: Sheet, where: Mapping[str, str]) -> None:
        self.date = outline.date_column(sheet)
        rows = outline.header_rows(sheet, self.date)
        self.header = header = Header(sheet, rows, self.date)
        super().__init__(sheet, header.headings, header.titles, rows[-1].number)
        self.part, self.noun = outline.part_column(self.sample, self.date, self.headings)
        dated = [(row, date) for row, date in self._dated(self.sample) if year_of(date)]
        self.sample, periods = [row for row, _ in dated], len({date for _, date in dated})

        others = [j for j in range(len(self.headings)) if j not in (self.date, self.part)]
        words = [j for j in others if key(self.headings[j]) in where or self._describes(j)]
        self.values = [j for j in others if j not in words and header.own(j)]
        self.numeric = [j for j in self.values if self.filled(j)]
        codes = [j for j in self.numeric if self._is_steady(j, periods)]
        named = [j for j in self.values if says(self.headings[j], VALUE)]
        self.main = named[:1] or [j for j in self.numeric if j not in codes] or self.values
        if len(self.main) == 1:
            words += [j for j in codes if j not in self.main]
        if self.part >= 0:  # whose labels may stand beside its codes
            words = [j for j in words if not all(parsed(f"2000 {c}").part for c in self.filled(j))]
        spare = [j for j in self.numeric if self._is_steady(j, 0)]
        self.choose_traits(words, where, [date for _, date in dated], spare)
        self.by_country = "country" in where

    @cached_property
    def columns(self) -> Axis:  # type: ignore[override]
        """Made late, since another sheet may explain the headings."""
        return self.header.axis(set(self.values), self.by_country and not self.rows.countries)

    def _dated(self, rows: Sequence[Row]) -> list[tuple[Row, Cell]]:
        parts = [row.at(self.part) for row in rows if self.part >= 0]
        dates = completed([row.at(self.date) for row in rows], parts, self.noun)
        return list(zip(rows, dates, strict=True))

    def _describes(self, j: int) -> bool:
        """Whether a column holds words or codes. Whole numbers could be either."""
        cells, heading = self.filled(j), self.headings[j]
        if 2 * sum(map(is_number, cells)) < len(cells):
            return not says(heading, VALUE)
        return says(heading, *headings.CODES) and _are_whole(cells)

    def _is_steady(self, j: int, periods: int) -> bool:
        """Whether a column has no more whole numbers than the table has series."""
        cells = self.filled(j)
        return _are_whole(cells) and len(set(cells)) * max(periods, 3) <= len(cells)

    def has_data(self, cells: list[Cell]) -> bool:
        return len(cells) > max(self.date, 1) and (cells[self.date] != "" or self.part >= 0)

    def is_unnamed(self) -> bool:
        if self.columns.countries:
            return len(self.header.rows) == 1
        return len(self.main) == 1 and says(self.headings[self.main[0]], VALUE)

    @cached_property
    def _names(self) -> dict[Member, str]:
        """Each column's heading, after an upper label if it needs one."""
        found = {}
        for member, labels in self.columns.names(0, self.columns.levels).items():
            name = re.sub(r"^([A-Z]+\d+)__.*", r"\1", member[0])  # a code before its label
            for label in labels[1:]:
                is_upper = member.index(label, 1) < member.index(member[0], 1)
                name = f"{label} ({name})" if is_upper else f"{name} ({label})"
            found[member] = name
        return found

    def names(self) -> dict[str, str]:
        alone = len(self.values) == 1 or self.columns.countries or self.rows.naming is not None
        if self.is_unnamed() and alone:
            return super().names()
        members = [one for one, j in self.columns.members.items() if j in self.values]
        return {self._names[m]: next((t for t in m[:-1] if t not in m[0]), "") for m in members}

    def _positions(self, match: Match) -> dict[int, Member]:
        """The columns of a match. If it has them all, it was for the rows."""
        found = {self.columns.members[member]: member for member in match.columns}
        everything = self.traits and len(found) == len(self.columns.members)
        among = self.main if everything and len(self.main) == 1 else self.values
        return {j: found[j] for j in among if j in found} or found

    def narrowed(self, record: Record, match: Match) -> Row:
        number, cells = record
        if len(self.numeric) > _WIDE:
            unwanted = set(self.numeric).difference(self._positions(match), self.traits)
            cells = ["" if j in unwanted else cell for j, cell in enumerate(cells)]
        return cleaned((number, cells))

    def by_period(self, match: Match, rows: list[Row]) -> list[list[Row]]:
        groups, columns = defaultdict(list), self._positions(match)
        for row, date in self._dated(rows):
            if year_of(date) and not all(is_missing(row.at(j)) for j in columns):
                groups[date].append(row)
        return list(groups.values())

    def series(self, match: Match, rows: list[Row]) -> Iterator[Series]:
        dated = [row for row, date in self._dated(rows) if year_of(date)]
        for j, labels in self._positions(match).items() if dated else ():
            first = next((row for row in dated if not is_missing(row.at(j))), dated[0])
            is_unnamed = self.is_unnamed() and (j in self.main or self.columns.countries)
            name = self.name_of(first) if is_unnamed else self._names[labels]
            own, titles = self.words(first, labels[1], *self.header.own(j))
            words = own, " | ".join(labels[:-1]), titles
            yield Series(name, self.file, partial(self._load, j, rows), words)

    def _load(self, column: int, rows: list[Row], per_year: int) -> Observations:
        dated = self._without_notes(self._dated(rows))
        # Rows without values may belong to other series, such as other countries'.
        kinds = {self.kind(row.cells) for row, _ in dated if not is_missing(row.at(column))}
        # Flags that are named after another column are not this one's.
        names = {key(self.headings[j]) for j in self.numeric if j != column}
        own = [j for j, h in enumerate(self.headings) if key(h).rpartition("_")[0] not in names]
        remarks = sorted(set(own).difference(self.numeric[_WIDE:]))
        entries = []
        for (row, date), fault in zip(dated, self._faults(rows), strict=False):
            is_subheading = not year_of(date) and not outline.has_values(row, self.date)
            if is_subheading or not kinds or self.kind(row.cells) in kinds:
                above = [date if is_subheading else ""]
                beside = [(self.headings[j], row.at(j)) for j in remarks]
                place = self.sheet.place(row)
                entries.append(Entry(date, row.at(column), place, above, beside, fault))
        others = [[row.at(j) for row in rows] for j in self.numeric[:_WIDE]]
        mark = partial(self.decimal_mark, row=rows[0], others=[*others, self.filled(column)])
        return observations(self.file, entries, per_year, mark)

    def _without_notes(self, dated: list[tuple[Row, Cell]]) -> list[tuple[Row, Cell]]:
        """After the last numbers, only new periods that adjoin them belong to the table."""
        filled = [n for n, (row, _) in enumerate(dated, 1) if outline.has_values(row, self.date)]
        end = max(filled, default=len(dated))
        seen = {date for _, date in dated[:end]}
        for (last, _), (row, date) in pairwise(dated[end - 1 :]):
            if row.number > last.number + 1 or date in seen or not is_date(date):
                break
            end += 1
        return dated[:end]

    def _faults(self, rows: list[Row]) -> Iterator[str]:
        """For each row, why its cells may not stand under their headings."""
        header, delimiter = len(self.headings), self.sheet.delimiter
        named = max(j for j, name in enumerate(self.headings) if name or j == self.date) + 1
        usual = max(header, Counter(len(row.cells) for row in rows).most_common(1)[0][0])
        last = max(self.numeric, default=0)
        beside = list(filter(self._begins_a_table, range(header)))
        has_ended = False
        for row in rows:
            if row.text(self.date) == self.headings[self.date] != "":
                has_ended = any(row.text(j) not in self.header.own(j) for j in self.numeric)
            width = len(row.cells)
            count = f"{width} cells, where the header has {header}"
            if has_ended:
                yield SECOND_TABLE
            elif delimiter and (width > usual or (width > header and any(row.cells[named:]))):
                yield f"{count}. Remove the extra {quote(delimiter)}, or put its cell in quotes"
            elif delimiter and width <= last and outline.has_values(row, self.date):
                yield f"{count}. Complete the line, with an empty cell for each missing value"
            elif other := [j for j in beside if row.at(j) not in ("", row.at(self.date))]:
                heading = quote(self.headings[other[0]])
                yield f"two columns {heading} give different dates. Save each table apart"
            else:
                yield ""

    def _begins_a_table(self, j: int) -> bool:
        """Whether a column has the dates of a second table, beside the first."""
        if not headings.DATE.match(key(self.headings[j])) or not is_regular(self.filled(j)):
            return False
        left, right = sorted((j, self.date))
        return any(left < k < right for k in self.numeric) and max(self.numeric) > right


def _are_whole(cells: list[Cell]) -> bool:
    return all(as_text(cell).removesuffix(".0").lstrip("-").isdecimal() for cell in cells)
