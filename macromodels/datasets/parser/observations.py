"""From a series' dates and cells, of whichever shape of table, to its observations."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from macromodels.datasets.parser.dates import (
    are_fiscal,
    date_flag,
    lacks_century,
    read_dates,
    stated_frequency,
)
from macromodels.datasets.parser.forecasts import FLAG
from macromodels.datasets.parser.messages import quote
from macromodels.datasets.parser.numerals import is_missing, split_flag
from macromodels.datasets.parser.series import Observations
from macromodels.datasets.parser.sheet import Cell
from macromodels.datasets.periods import ADJECTIVE, label
from macromodels.errors import InputError


class Entry(NamedTuple):
    """One value with its date, its place in the file, and any flag from another column."""

    date: Cell
    cell: Cell
    place: str
    flag: str = ""


def observations(
    file: str,
    entries: Sequence[Entry],
    per_year: int,
    decimal_mark: Callable[[list[Cell]], str | None],
    notices: Sequence[str] = (),
) -> Observations:
    """The entries of one frequency, without their flags and without forecasts."""
    notes = list(notices)
    entries = _one_frequency(file, entries, per_year, notes)
    dates = [entry.date for entry in entries]
    periods = read_dates(file, dates, [entry.place for entry in entries])
    first = label(periods.counts[0], periods.per_year)
    if lacks_century(dates[0]):
        notes.append(f"{file}: the years have two digits; {quote(dates[0])} was read as {first}.")
    if are_fiscal(dates):
        notes.append(f"{file}: the years are fiscal years; {quote(dates[0])} was read as {first}.")

    cells: list[Cell] = []
    counts, places, flags, forecasts = [], [], {}, []
    for count, entry in zip(periods.counts, entries, strict=True):
        cell, beside = split_flag(entry.cell)
        marks = [mark for mark in (beside, date_flag(entry.date), entry.flag.lower()) if mark]
        if any(map(FLAG.fullmatch, marks)):
            if not is_missing(cell):
                forecasts.append(count)
            continue
        if marks:
            flags[len(cells)] = marks[0]
        counts.append(count)
        cells.append(cell)
        places.append(entry.place)
    if forecasts:
        begin = label(min(forecasts), periods.per_year)
        if not cells:
            raise InputError(f"{file}: the series has only forecasts, from {begin} on.")
        notes.append(f"{file}: left out the values from {begin} on that it marks as forecasts.")
    periods = periods._replace(counts=counts)
    return Observations(periods, cells, places, decimal_mark(cells), notes, flags)


def _one_frequency(
    file: str, entries: Sequence[Entry], per_year: int, notes: list[str]
) -> Sequence[Entry]:
    """Where years, quarters and months stand together, those that serve `per_year` best."""
    groups: dict[int | None, list[Entry]] = defaultdict(list)
    for entry in entries:
        groups[stated_frequency(entry.date)].append(entry)
    if None in groups or len(groups) == 1:
        return entries
    years = {n: sum(not is_missing(e.cell) for e in group) / n for n, group in groups.items() if n}
    fine = {n: length for n, length in years.items() if n >= per_year and length} or years
    chosen = min(n for n, length in fine.items() if 2 * length >= max(fine.values()))
    notes.append(f"{file} has several frequencies; its {ADJECTIVE[chosen]} values were taken.")
    return groups[chosen]
