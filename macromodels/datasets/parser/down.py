"""Tables with periods down: a column for each series, or a row for each value.

The two are one case here. A series is a column of values, in those rows whose traits are the ones
asked for.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property, partial
from pathlib import PurePosixPath

from macromodels.datasets.parser import forecasts, headings, limits
from macromodels.datasets.parser.countries import countries_among, spellings
from macromodels.datasets.parser.dates import is_date, stated_frequency, with_part
from macromodels.datasets.parser.messages import listing, printable, quote
from macromodels.datasets.parser.numerals import is_missing, is_number
from macromodels.datasets.parser.observations import Entry, observations
from macromodels.datasets.parser.outline import find_outline, has_values, is_date_heading
from macromodels.datasets.parser.series import Observations, Series, key
from macromodels.datasets.parser.sheet import Cell, Record, Row, Sheet, as_text, cleaned
from macromodels.datasets.parser.table import (
    EVERY_ROW,
    EXACT,
    LOOSE,
    Condition,
    FileTable,
    Query,
    variety,
)
from macromodels.datasets.periods import ANNUAL
from macromodels.errors import InputError

_PART_OF_YEAR = {"quarter": "Q", "qtr": "Q", "q": "Q", "quartal": "Q", "month": "M", "monat": "M"}
_WIDE = 100  # columns, beyond which a kept row has only the cells that are needed


class Down(FileTable):
    """`columns` are all that could hold a series, with their headings.

    A column that `where` names is a trait, even if it holds numbers. If the columns of values are
    countries, only those of its country count.
    """

    def __init__(self, sheet: Sheet, where: Mapping[str, str]) -> None:
        self.date_column, header, self.described = find_outline(sheet)
        super().__init__(sheet, header, [], header)
        self.sample = [row for row in self.sample if is_date(row.at(self.date_column))]
        self.columns = {
            j: name
            for j, name in enumerate(self.headings)
            if j != self.date_column and name and not is_date_heading(name)
        }
        self.part = self._part_of_year()
        self.traits = [
            j
            for j, name in self.columns.items()
            if j != self.part[0] and (key(name) in where or self._describes(j))
        ]
        self.measures = [j for j in self.columns if j not in self.traits and j != self.part[0]]
        self.country = where.get("country", "") if self._keep_country(where.get("country")) else ""
        plain = [j for j in self.measures if headings.VALUE.fullmatch(key(self.headings[j]))]
        # The column whose series are told apart by traits alone.
        self.value = self.measures[:] if len(self.measures) == 1 else plain[:1]
        if plain and len(self.columns) == 1:  # FRED once headed every file so
            self.columns[plain[0]] = PurePosixPath(self.file).stem
        elif self.country and self.value and not self._said(self.value[0]):
            self.columns[self.value[0]] = "value" if self.telling else PurePosixPath(self.file).stem

    def _keep_country(self, country: str | None) -> bool:
        """Keep only this country's columns of values, if they are headed by countries."""
        if not country or self.headed(headings.COUNTRY):
            return False
        kept = [j for j in self.measures if self._aliases(j) & spellings(country)]
        if kept != self.measures:
            named = [countries_among(self._aliases(j)) for j in self.measures[:_WIDE]]
            if len(set().union(*named)) < 2 or 2 * sum(map(bool, named)) <= len(named):
                return False
        if not kept:
            known = (" ".join([self.headings[j], *self._said(j)]) for j in self.measures)
            raise InputError(
                f"{self.file}: there is no country {quote(country)}. The columns are: "
                f"{listing(known, 200)}."
            )
        self.columns = {j: self.columns[j] for j in sorted({*self.traits, *kept})}
        self.measures = kept
        return True

    def condition(self, trait: str, value: str) -> Condition | None:
        if self.country and key(trait) == "country" and spellings(value) & spellings(self.country):
            return EVERY_ROW
        return super().condition(trait, value)

    def _describes(self, j: int) -> bool:
        """Whether a column holds words or codes, and no values."""
        name = key(self.headings[j])
        kinds = (headings.COUNTRY, headings.FLAG, headings.IDENTIFIER, headings.MULTIPLIER)
        if any(kind.fullmatch(name) for kind in kinds) or name.endswith("_q"):
            return True
        cells = [row.at(j) for row in self.sample if not is_missing(row.at(j))]
        return not headings.VALUE.fullmatch(name) and 2 * sum(map(is_number, cells)) < len(cells)

    def _part_of_year(self) -> tuple[int, str]:
        """The column of quarters or months beside one of years, or −1, and which it has."""
        years = [row.at(self.date_column) for row in self.sample]
        if years and stated_frequency(years[0]) == ANNUAL:
            letters = {j: _PART_OF_YEAR.get(key(name), "") for j, name in enumerate(self.headings)}
            for j in sorted(letters, key=lambda j: ["M", "Q", ""].index(letters[j])):
                parts = [row.at(j) for row in self.sample]
                joined = {with_part("2000", part, letters[j]) for part in set(parts)}
                if j != self.date_column and None not in joined and len(joined) > 1:
                    return j, letters[j]
        return -1, ""

    def has_data(self, cells: list[Cell]) -> bool:
        return len(cells) > max(self.date_column, 1) and cells[self.date_column] != ""

    def _said(self, j: int) -> list[str]:
        """What else stands above a column: a title, a code, a unit."""
        cells = [row.at(j) for row in self.described if row.number != self.header.number]
        texts = [self.sheet.labels.get(self.headings[j], ""), *map(as_text, cells)]
        return [printable(text) for text in texts if text]

    @cached_property
    def _titles(self) -> list[Row]:
        """The rows above the data that name the columns."""
        return [
            row
            for row in self.described
            if not headings.METADATA.fullmatch(key(as_text(row.at(self.date_column))))
            and not any(is_number(row.at(j)) for j in self.measures)
            and 2 * sum(cell != "" for cell in row.cells) >= len(self.measures)
        ]

    def _aliases(self, j: int) -> set[str]:
        name = self.columns[j]
        texts = [name, self.sheet.labels.get(name, ""), *(as_text(r.at(j)) for r in self._titles)]
        return set().union(*map(headings.aliases, texts))

    @cached_property
    def _by_name(self) -> tuple[dict[str, list[int]], dict[str, list[int]]]:
        exact, loose = defaultdict(list), defaultdict(list)
        for j, name in self.columns.items():
            exact[key(name)].append(j)
        for j in self.measures:
            for alias in self._aliases(j):
                loose[alias].append(j)
        return exact, loose

    def resolve(self, name: str) -> tuple[int, Query]:
        for rank, known in zip((EXACT, LOOSE), self._by_name, strict=True):
            if columns := known.get(key(name)):
                return rank, (columns, [])
        rank, conditions = self.by_traits(name)
        if rank and self.value:
            return rank, (self.value, conditions)
        first, _, rest = name.partition(".")
        columns, conditions = self._by_name[1].get(key(first)), self.by_traits(rest)[1]
        return (LOOSE, (columns, conditions)) if columns and conditions else (0, ([], []))

    def names(self) -> dict[str, str]:
        generic = self.value and headings.VALUE.fullmatch(key(self.headings[self.value[0]]))
        if generic and (listed := self.listed()):
            return listed
        return {self._name(j): ", ".join(self._said(j)[:1]) for j in self.measures}

    def _name(self, j: int) -> str:
        return self.columns[j].partition("__")[0] if self.layout == "destatis" else self.columns[j]

    def narrowed(self, record: Record, columns: list[int]) -> Row:
        number, cells = record
        if len(cells) > _WIDE:
            needed = {
                self.date_column,
                self.part[0],
                *self.traits[:_WIDE],
                *columns,
                len(cells) - 1,
            }
            needed |= set(range(len(self.headings), len(cells)))
            cells = [cell if j in needed else "" for j, cell in enumerate(cells)]
        return cleaned((number, cells))

    def series(self, name: str, columns: list[int], rows: list[Row]) -> list[Series]:
        dated = [row for row in rows if is_date(row.at(self.date_column))]
        filled = [row for row in dated if not all(is_missing(row.at(j)) for j in columns)]
        doubt = self._check_one_series(name, filled)
        if len(rows) > limits.KEPT_ROWS:
            raise InputError(
                f"{self.file}: {quote(name)} has over {limits.KEPT_ROWS:,} rows, too many for one "
                "monthly series. Choose among them with --where, or save them by month."
            )
        if filled:  # rows without values may belong to other series, such as other countries'
            fixed = [j for j in self.telling if variety(filled, j) == 1]
            strange = {
                r.number
                for r in dated
                if any(r.at(j) != "" and variety([r, filled[0]], j) > 1 for j in fixed)
            }
            rows = [row for row in rows if row.number not in strange]
        found = []
        for j in columns if dated else ():
            first = (filled or dated)[0]
            generic = headings.VALUE.fullmatch(key(self.columns[j])) and self.naming is not None
            title = printable(as_text(first.at(self.naming))) if generic else self._name(j)  # type: ignore[arg-type]
            words = self.words(first, self.columns[j], *self._said(j))
            found.append(
                Series(title, self.file, self.layout, partial(self._load, j, rows), words, doubt)
            )
        return found

    def _check_one_series(self, name: str, rows: list[Row]) -> str:
        """Refuse rows whose traits part equal dates. Doubt those that only follow each other."""
        by_date: dict[Cell, list[Row]] = defaultdict(list)
        for row in rows:
            by_date[self._date(row)].append(row)
        shared = [group for group in by_date.values() if len(group) > 1]
        kinds = (headings.COUNTRY, headings.UNIT, *headings.NAMING)
        varying = [j for j in self.telling if 1 < variety(rows, j) <= max(len(rows) / 2, 2)]
        decisive = [j for j in varying if any(j in self.headed(kind) for kind in kinds)]
        parting = {j: sum(variety(group, j) > 1 for group in shared) for j in varying}
        if differing := [
            j for j, n in parting.items() if n > (0 if j in decisive else len(by_date) / 5)
        ]:
            raise self.several(name, rows, differing)
        if not decisive:
            return ""
        values = listing((printable(as_text(row.at(decisive[0]))) for row in rows), 5)
        heading = self.headings[decisive[0]]
        return f"{self.file}: {quote(name)} joins rows that differ in {heading}: {values}."

    def _date(self, row: Row) -> Cell:
        (j, letter), date = self.part, row.at(self.date_column)
        if j < 0 or row.at(j) == "":
            return date
        return with_part(date, row.at(j), letter) or f"{as_text(date)} {as_text(row.at(j))}".strip()

    def _load(self, column: int, rows: list[Row], per_year: int) -> Observations:
        notices: list[str] = []
        body, own = self._body(rows, notices), key(self.headings[column])
        flags = [
            j
            for j in self.headed(headings.FLAG)
            if self.value or key(self.headings[j]).startswith((own, "flag", "status", "obs_"))
        ]
        ahead = forecasts.rows_among(rows, self.date_column, self.headings)

        def flag(row: Row) -> str:
            if row.number in ahead:
                return "forecast"
            said = (as_text(row.at(j)).lower() for j in self.traits if j not in flags)
            worded = [text for text in said if len(text) > 3 and forecasts.FLAG.fullmatch(text)]
            return next(filter(None, [*worded, *(as_text(row.at(j)) for j in flags)]), "")

        entries = [Entry(self._date(r), r.at(column), self.sheet.place(r), flag(r)) for r in body]
        others = [[row.at(j) for row in body] for j in self.measures[:_WIDE]]
        if self.traits:
            others.append([row.at(column) for row in self.sample])
        mark = partial(self.decimal_mark, row=body[0], others=others)
        return observations(self.file, entries, per_year, mark, notices)

    def _body(self, rows: list[Row], notices: list[str]) -> list[Row]:
        """The rows of observations. One with a mistyped date stays, to be refused by its place."""
        rows = [row for row in rows if row.cells != self.header.cells]
        column = self.date_column
        dated = [i for i, r in enumerate(rows) if is_date(r.at(column)) and has_values(r, column)]
        if not dated:
            return [row for row in rows if is_date(row.at(column))]
        seen = {rows[i].at(column) for i in dated}
        fixed = {j for j in self.traits if variety(rows, j) == 1}
        body: list[Row] = []
        for position, row in enumerate(rows):
            date = row.at(column)
            others = [
                c
                for j, c in enumerate(row.cells)
                if j != column and not is_missing(c) and j not in fixed
            ]
            if dated[0] <= position <= dated[-1]:
                keep = is_date(date) or bool(others)  # else a subheading
            elif is_date(date):  # a period without numbers, unless it begins a note
                adjoins = position < dated[0] or row.number == body[-1].number + 1
                keep = date not in seen and adjoins
            else:  # units above, and totals or notes below
                is_label = re.search(r"[^\W\d]{3}", as_text(date)) and not re.match(
                    r"\d{4}", as_text(date)
                )
                keep = (
                    2 * sum(map(is_number, others)) >= max(len(self.measures), 1) and not is_label
                )
            if keep:
                body.append(row)
            elif has_values(row, column) and not headings.METADATA.fullmatch(key(as_text(date))):
                notices.append(
                    f"{self.file}, {self.sheet.place(row)}: left out, as {quote(date)} is "
                    "not a date."
                )
        if self.sheet.delimiter:
            self._check_widths(body)
        self._check_one_date_column(body)
        return body

    def _check_widths(self, body: list[Row]) -> None:
        """Refuse a line with a delimiter too many or too few, which shifts its numbers."""
        header = len(self.header.cells)
        named = max([self.date_column, *self.columns]) + 1
        usual = max(header, Counter(len(row.cells) for row in body).most_common(1)[0][0])
        numeric = [j for j in self.columns if any(is_number(row.at(j)) for row in body)]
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

    def _check_one_date_column(self, body: list[Row]) -> None:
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
