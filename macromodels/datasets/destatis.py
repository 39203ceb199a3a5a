"""Flat files of Destatis's GENESIS database: an observation a row, in no particular order.

The current layout has one column ``value``. The earlier one has German headings and a column
``code__label__unit`` for each measure. A series is named by its measure and by the attributes that
tell it from the file's other series: ``VGR014.VGRJPM`` is GDP at current prices.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from macromodels.datasets.dates import read_dates
from macromodels.datasets.messages import printable
from macromodels.datasets.numerals import column_mark
from macromodels.datasets.series import Observations, Series, key
from macromodels.datasets.sheet import Cell, Row, Sheet, as_text
from macromodels.errors import InputError

_ATTRIBUTE = re.compile(r"\d+_(variable_attribute|auspraegung)_code")
_PART_OF_YEAR = re.compile(r"(Q)UART([1-4])|(M)ONAT(\d\d)")
_WITHHELD = ("x", "/")
_PREAMBLE = 20  # rows in which the header is sought


@dataclass(frozen=True, order=True)
class _Identity:
    codes: tuple[str, ...]  # the measure, then the attributes
    labels: tuple[str, ...] = field(compare=False)
    unit: str


class _Entry(NamedTuple):
    row: Row
    date: str
    value: Cell


def read(sheet: Sheet) -> list[Series]:
    """The series of a sheet in either flat layout; none if it has another."""
    for position, header in enumerate(sheet.rows[:_PREAMBLE]):
        names = {key(as_text(cell)) for cell in header.cells}
        if names >= {"statistics_code", "time", "value"} or names >= {"statistik_code", "zeit"}:
            groups = defaultdict(list)
            for identity, entry in _entries(header, sheet.rows[position + 1 :]):
                groups[identity].append(entry)
            return _named(sheet, header, groups)
    return []


def _entries(header: Row, rows: list[Row]) -> Iterator[tuple[_Identity, _Entry]]:
    columns = {as_text(cell).lower().replace(" ", "_"): j for j, cell in enumerate(header.cells)}
    attributes = [name for name in columns if _ATTRIBUTE.fullmatch(name)]
    measures = [
        (j, as_text(header.cells[j]).split("__"))
        for name, j in columns.items()
        if "__" in name and not name.endswith("__q")
    ]
    for row in rows:
        fields = defaultdict(str, {name: as_text(row.at(j)) for name, j in columns.items()})
        date = fields["time"] or fields["zeit"]
        if not any(fields[name] for name in attributes):  # a note below the data
            continue
        codes, labels = [], []
        for name in attributes:
            if part := _PART_OF_YEAR.fullmatch(fields[name]):
                date += "".join(filter(None, part.groups()))
            else:
                codes.append(fields[name])
                labels.append(fields[name.removesuffix("code") + "label"])
        if "value" in columns:
            measure = ["value_variable_code", "value_variable_label", "value_unit"]
            measures = [(columns["value"], [fields[name] for name in measure])]
        for j, (code, *description) in measures:
            label, unit = description[0], printable(description[-1])
            yield _Identity((code, *codes), (label, *labels), unit), _Entry(row, date, row.at(j))


def _named(sheet: Sheet, header: Row, groups: dict[_Identity, list[_Entry]]) -> list[Series]:
    varies = [len(set(codes)) > 1 for codes in zip(*(i.codes for i in groups), strict=False)]
    shown = [position for position, differs in enumerate(varies) if differs or position == 0]
    units = Counter(identity.codes for identity in groups)
    found = []
    for identity in sorted(groups):
        parts = [identity.codes[p] for p in shown if p < len(identity.codes)]
        parts += [identity.unit] if units[identity.codes] > 1 else []
        labels = [identity.labels[p] for p in shown if p < len(identity.codes)]
        found.append(
            Series(
                printable(".".join(parts)),
                sheet.name,
                "destatis",
                partial(_observations, sheet, header, groups[identity]),
                aliases=identity.codes + identity.labels,
                title=printable(", ".join(labels)),
            )
        )
    return found


def _observations(sheet: Sheet, header: Row, entries: list[_Entry]) -> Observations:
    for row, _, _ in entries:
        if not sheet.fits(row, header):
            raise InputError(
                f"{sheet.name}, {sheet.place(row)}: the cells do not match the header's columns. "
                "The file is cut off or was edited; download it again."
            )
    places = [sheet.place(entry.row) for entry in entries]
    periods = read_dates(sheet.name, [entry.date for entry in entries], places)
    cells = ["" if entry.value in _WITHHELD else entry.value for entry in entries]
    # GENESIS writes no thousands separators, and the decimal mark of the export's language.
    in_german = not {"Jahr", "Stichtag"}.isdisjoint(entries[0].row.cells)
    has_point = any("." in as_text(cell).strip(".") for cell in cells)
    mark = column_mark(cells) or ("," if not has_point else None if in_german else ".")
    return Observations(periods, cells, places, mark)
