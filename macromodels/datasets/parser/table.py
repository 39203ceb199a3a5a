"""What tables of every shape share: columns that describe a row, and a search through them.

A table is gone through once for the codes and labels that it has, and once more for the rows that
are asked for. No other row is kept.
"""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import dropwhile, islice

from macromodels.datasets.parser import headings, limits, publishers, units
from macromodels.datasets.parser.countries import spellings
from macromodels.datasets.parser.messages import listing, printable, quote
from macromodels.datasets.parser.numerals import (
    column_mark,
    decimal_marks,
    has_stray_mark,
    is_number,
)
from macromodels.datasets.parser.series import Series, key
from macromodels.datasets.parser.sheet import Cell, Record, Row, Sheet, as_text, cleaned
from macromodels.errors import InputError

Condition = dict[int, set[Cell]]  # a row meets it if one of these columns has one of its cells
Query = tuple[list[int], list[Condition]]  # the columns of values, and what a row must meet

EVERY_ROW: Condition = {-1: set()}
EXACT, LOOSE = 2, 1  # how well a table knows a name
_LONGEST_LABEL = 300
# So few rows are gone again before Python's garbage collector looks at them, which halves the time.
_ROWS_AT_ONCE, _CELLS_AT_ONCE = 120, 100_000


class FileTable(ABC):
    """Rows under a `header`. `traits` are the columns that say whose values a row has."""

    def __init__(self, sheet: Sheet, header: Row, traits: Sequence[int], last: Row) -> None:
        """`last` is the header's last row."""
        self.sheet, self.file, self.header, self.traits = sheet, sheet.name, header, list(traits)
        self.headings = [printable(as_text(cell)) for cell in header.cells]
        self.start = last.number
        self.sample = [row for row in sheet.head if row.number > self.start]
        above = [row for row in sheet.head if row.number < header.number]
        self.preamble = [printable(as_text(c)) for row in above for c in row.cells if c != ""]
        self.layout = publishers.layout(self.headings, (c for r in self.sample for c in r.cells))

    @abstractmethod
    def resolve(self, name: str) -> tuple[int, Query]:
        """How well the table knows a name, or 0, and how to find its series."""

    @abstractmethod
    def series(self, name: str, columns: list[int], rows: list[Row]) -> list[Series]:
        """The series in the rows that were found."""

    @abstractmethod
    def has_data(self, cells: list[Cell]) -> bool:
        """Whether a record is a row of the table, and no note. It is asked of every record."""

    @abstractmethod
    def names(self) -> dict[str, str]:
        """The names of the series, each with its label."""

    def narrowed(self, record: Record, columns: list[int]) -> Row:
        """What is kept of a row."""
        return cleaned(record)

    def headed(self, pattern: re.Pattern[str]) -> list[int]:
        """The traits whose heading is of a kind."""
        return [j for j in self.traits if pattern.fullmatch(key(self.headings[j]))]

    def _batches(self) -> Iterator[list[Record]]:
        records = dropwhile(lambda record: record[0] <= self.start, self.sheet.records())
        size = min(_ROWS_AT_ONCE, _CELLS_AT_ONCE // len(self.headings) + 1)
        while batch := list(islice(records, size)):
            yield batch

    @cached_property
    def distinct(self) -> dict[int, dict[Cell, None]]:
        """The cells of each trait, once each. One with too many of them is no code or label."""
        found: dict[int, dict[Cell, None]] = {j: {} for j in self.traits}
        for batch in self._batches() if found else ():
            rows = [cells for _, cells in batch if self.has_data(cells)]
            for j, seen in found.items():
                new = dict.fromkeys([cells[j] for cells in rows if j < len(cells)])
                seen |= {
                    c: None for c in new if c not in seen and 0 < len(str(c)) <= _LONGEST_LABEL
                }
            if sum(map(len, found.values())) > limits.KEPT_NAMES:
                del found[max(found, key=lambda j: len(found[j]))]
        return found

    def cells_called(self, name: str, columns: Sequence[int], exact: bool = False) -> Condition:
        """The cells of some traits that go by a name."""
        wanted = key(name).rstrip(".")
        hint = max(re.findall(r"[a-z0-9]+", wanted), key=len, default="")

        def fits(text: str) -> bool:
            if text.isascii() and hint not in text.lower():  # quick, among a million codes
                return False
            text = text.strip().rstrip(".")
            return wanted == key(text) or (not exact and wanted in headings.aliases(text))

        found = {j: {c for c in self.distinct.get(j, ()) if fits(as_text(c))} for j in columns}
        return {j: cells for j, cells in found.items() if cells}

    @cached_property
    def naming(self) -> int | None:
        """The trait that names the series."""
        for pattern in headings.NAMING:
            if found := self.headed(pattern):
                return found[0]
        texts = [
            j for j in self.telling if not all(is_number(r.at(j)) for r in self.sample if r.at(j))
        ]
        others = [j for j in texts if j not in self.headed(headings.COUNTRY)]
        return max(others, key=lambda j: len(self.distinct.get(j, ())), default=None)

    @cached_property
    def telling(self) -> list[int]:
        """The traits that belong to a whole series, as a flag or a remark does not."""
        passing = (headings.FLAG, headings.REMARK, headings.LAST_ACTUAL)
        return [j for j in self.traits if not any(j in self.headed(kind) for kind in passing)]

    def by_traits(self, name: str) -> tuple[int, list[Condition]]:
        """The rows of a code or label, or of several joined, as in ``B1GQ.CLV15_MEUR``."""
        if self.naming is not None and (found := self.cells_called(name, [self.naming], True)):
            return EXACT, [found]
        if found := self.cells_called(name, self.telling, True) or self.cells_called(
            name, self.telling
        ):
            return LOOSE, [found]
        for dot in (match.start() for match in re.finditer(r"[.,]", name)):
            first = self.cells_called(name[:dot], self.telling)
            if first and (rest := self.by_traits(name[dot + 1 :])[1]):
                return LOOSE, [first, *rest]
        return 0, []

    def columns_for(self, trait: str) -> list[int]:
        """The columns that ``--where`` means by a name. Countries are found by their look too."""
        found = [j for j in self.traits if key(trait) in headings.aliases(self.headings[j])]
        return self.headed(headings.COUNTRY) + found if key(trait) == "country" else found

    def condition(self, trait: str, value: str) -> Condition | None:
        """The rows in which a trait has a value; None if the table has no such trait."""
        columns, found = self.columns_for(trait), Condition()
        is_country = key(trait) == "country" or set(columns) & set(self.headed(headings.COUNTRY))
        among = columns or (self.telling if is_country else [])
        found = self.cells_called(value, among, True) or self.cells_called(value, among)
        for spelling in spellings(value) if is_country and among and not found else ():
            for j, cells in self.cells_called(spelling, among).items():
                found.setdefault(j, set()).update(cells)
        return found if found or columns else None

    def select(
        self, queries: Mapping[str, Query], where: list[Condition]
    ) -> dict[str, list[Series]]:
        """The series of several names, from one pass through the table."""
        kept: dict[str, list[Row]] = {name: [] for name in queries}
        for batch in self._batches():
            chosen = _meeting(batch, where)
            for name, (columns, conditions) in queries.items():
                room = limits.KEPT_ROWS + 1 - len(kept[name])
                rows = (self.narrowed(record, columns) for record in _meeting(chosen, conditions))
                kept[name] += islice((row for row in rows if any(c != "" for c in row.cells)), room)
        return {
            name: self.series(name, queries[name][0], rows) if rows else []
            for name, rows in kept.items()
        }

    def several(self, name: str, rows: Sequence[Row], columns: Sequence[int]) -> InputError:
        """The refusal of a name that leaves several series, with what tells them apart."""
        values = {
            self.headings[j] or f"column {j + 1}": [printable(as_text(row.at(j))) for row in rows]
            for j in columns
        }
        apart = "; ".join(f"{heading}: {listing(cells, 12)}" for heading, cells in values.items())
        first = next((j for j in columns if self.headings[j]), None)
        if first is None:
            remedy = "Use one of these as the name."
        else:
            trait = "country" if first in self.headed(headings.COUNTRY) else self.headings[first]
            value = values[self.headings[first]][0]
            remedy = f"Say which, as in --where '{trait}={value}', or where={{...}} in Python."
        return InputError(
            f"{self.file}: several series are {quote(name)}. They differ in {apart}. {remedy}"
        )

    def listed(self) -> dict[str, str]:
        """Names from the traits: the naming one, and those that split it further."""
        if self.naming is None:
            return {}
        skipped = [self.naming, *self.headed(headings.COUNTRY)]
        others = [j for j in self.telling if j not in skipped and len(self.distinct.get(j, ())) > 1]
        others.sort(key=lambda j: any(" " in as_text(c).strip() for c in self.distinct[j]))
        columns, rows = [self.naming, *others], dict[tuple[str, ...], None]()
        for batch in self._batches():
            whole = (c for _, c in batch if len(c) > max(columns) and self.has_data(c))
            new = dict.fromkeys(tuple(cells[j] for j in columns) for cells in whole)
            rows |= dict.fromkeys(tuple(printable(as_text(c)) for c in row) for row in new)
            if len(rows) > 4 * limits.KEPT_ROWS:
                break
        parts, labels, uses = [0], [], Counter(row[0] for row in rows)

        def count(places: list[int]) -> int:
            return len({tuple(row[n] for n in places) for row in rows})

        for n, j in enumerate(others, 1):
            is_label = any(" " in row[n] for row in rows)
            if count([*parts, n]) == count(parts):
                if is_label and j not in self.headed(headings.UNIT):
                    labels.append(n)
            elif not is_label or j in self.headed(headings.UNIT):
                parts.append(n)
        found = {}
        for row in sorted(row for row in rows if row[0]):
            # The number of a line is left off a label that is unique without it.
            needed = [row[n] for n in parts if not (n and row[n].isdigit() and uses[row[0]] == 1)]
            found[".".join(needed)] = ", ".join(row[n] for n in labels[-1:])
        return found

    def words(self, row: Row, *own: str) -> tuple[str, ...]:
        """What the table says of a series, and then of all."""
        skipped = self.headed(headings.COUNTRY)
        said = [printable(as_text(row.at(j))) for j in self.telling if j not in skipped]
        powers = [f"10^{as_text(row.at(j))}" for j in self.headed(headings.MULTIPLIER)]
        return " | ".join([*own, *powers, *said]), " | ".join(self.preamble)

    def decimal_mark(self, cells: list[Cell], row: Row, others: list[list[Cell]]) -> str | None:
        """The mark that a series' own numbers show, or else that of the `others`."""
        if self.layout in ("ameco", "destatis"):
            return column_mark(cells) or publishers.decimal_mark(self.layout, cells, row)
        mark = column_mark(cells) or self._usual_mark(others)
        # The IMF writes three decimals, and no share or rate runs into the thousands.
        small = units.stated(self.words(row)[:1]).form or self.headed(headings.LAST_ACTUAL)
        if not mark and small and not any("," in as_text(cell) for cell in cells):
            return "."
        return None if mark and has_stray_mark(cells, mark) else mark

    def _usual_mark(self, series: list[list[Cell]]) -> str | None:
        marks = {mark for cells in series for mark in decimal_marks(cells)}
        marks = marks or {mark for mark in map(column_mark, series) if mark}
        if marks:
            return marks.pop() if len(marks) == 1 else None
        # Where commas part the cells and no number holds one, a point is a decimal point.
        commas = any("," in as_text(c) and is_number(c) for cells in series for c in cells)
        return "." if self.sheet.delimiter == "," and not commas else None

    def refusal(self, row: Row, problem: str) -> InputError:
        """An error that names the file and the row."""
        return InputError(f"{self.file}, {self.sheet.place(row)}: {problem}")


def variety(rows: Iterable[Row], column: int) -> int:
    """How many different cells some rows have in a column, apart from empty ones."""
    return len({key(as_text(row.at(column))) for row in rows} - {""})


def _meeting(records: list[Record], conditions: Sequence[Condition]) -> list[Record]:
    for condition in (one for one in conditions if one is not EVERY_ROW):
        found = {
            record[0]: record
            for j, cells in condition.items()
            for record in records
            if j < len(record[1]) and record[1][j] in cells
        }
        records = [found[number] for number in sorted(found)]
    return records
