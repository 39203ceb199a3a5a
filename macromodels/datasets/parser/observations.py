"""From a series' entries, of whichever shape of table, to its observations."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from macromodels.datasets.parser import flags
from macromodels.datasets.parser.dates import is_date, parsed, read_dates, year_of
from macromodels.datasets.parser.messages import quote
from macromodels.datasets.parser.numerals import is_missing, is_number
from macromodels.datasets.parser.series import Entry, Observations
from macromodels.datasets.parser.sheet import Cell, as_text
from macromodels.datasets.periods import ADJECTIVE, label
from macromodels.errors import InputError


def is_label(cell: Cell) -> bool:
    """Whether what stands in the place of a date is meant as none, like ``Total``."""
    text = as_text(cell).lower()
    if year_of(text) or parsed(f"{text} 2000").part or re.fullmatch(r"[ivx]*", text):
        return False
    return bool(re.search(r"[^\W\d]{3}", text)) or not re.search(r"\d", text)


def observations(
    file: str, entries: Sequence[Entry], per_year: int, mark: Callable[[list[Cell]], str | None]
) -> Observations:
    """The entries of one frequency with their periods, and without forecasts."""
    notices = []
    entries = list(flags.flagged(entries))
    if labelled := [entry for entry in entries if is_label(entry.date)]:
        more = f" So were {len(labelled) - 1} more." if labelled[1:] else ""
        place, date = labelled[0].place, quote(labelled[0].date)
        notices.append(f"{file}, {place}: left out, as {date} is not a date.{more}")
    entries = [entry for entry in entries if not is_label(entry.date)]
    entries = _one_frequency(file, entries, per_year, notices)

    first = next(entry for entry in entries if year_of(entry.date))
    try:
        per_year, counts, guess = read_dates([entry.date for entry in entries])
    except ValueError as error:
        raise InputError(f"{file}, {first.place}: {quote(first.date)} {error}") from None
    if guess:
        date, period = quote(entries[min(counts)].date), label(counts[min(counts)], per_year)
        notices.append(f"{file}: {guess}; {date} was read as {period}.")

    entries = list(_placed(entries, counts))
    actual = [entry for entry in entries if entry.flag != flags.FORECAST]
    if ahead := [e.period for e in entries if e.flag == flags.FORECAST and not is_missing(e.cell)]:
        begin = label(min(ahead), per_year)
        notices.append(f"{file}: left out the values from {begin} on that it marks as forecasts.")
    if not actual:
        raise InputError(f"{file}: the series has only forecasts. Choose another.")
    return Observations(per_year, actual, mark([entry.cell for entry in actual]), notices)


def _placed(entries: Sequence[Entry], counts: dict[int, int]) -> Iterator[Entry]:
    """Entries with their periods. A faulty date gets the one that its place suggests."""
    known = min(counts)
    direction = 1 if counts[known] <= counts[max(counts)] else -1
    for n, entry in enumerate(entries):
        if n in counts:
            known = n
            yield entry._replace(period=counts[n])
        elif is_number(entry.cell):
            problem = "is not a date"
            if is_date(entry.date):
                usual = entries[known].date
                alike = parsed(entry.date).kind == parsed(usual).kind
                problem = "is not in the calendar" if alike else f"differs in form from {usual!r}"
            fault = f"{quote(entry.date)} {problem}. Write all dates alike, such as 1961 or 1961Q1"
            yield entry._replace(period=counts[known] + direction * (n - known), fault=fault)


def _one_frequency(
    file: str, entries: list[Entry], per_year: int, notices: list[str]
) -> list[Entry]:
    """Where years, quarters and months stand together, those that serve `per_year` best."""
    stated = [parsed(entry.date).per_year for entry in entries]
    if len(set(stated) - {0}) < 2:
        return entries
    filled = Counter(n for n, e in zip(stated, entries, strict=True) if not is_missing(e.cell))
    years = {n: filled[n] / n for n in set(stated) - {0}}
    fine = {n: length for n, length in years.items() if n >= per_year and length} or years
    chosen = min(n for n, length in fine.items() if 2 * length >= max(fine.values()))
    if filled.keys() - {0, chosen}:
        taken = f"its {ADJECTIVE[chosen]} values were taken"
        notices.append(f"{file} has several frequencies; {taken}.")
    return [entry for n, entry in zip(stated, entries, strict=True) if n in (0, chosen)]
