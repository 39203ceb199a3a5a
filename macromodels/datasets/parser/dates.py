"""Read a line of dates, down or across. What one date leaves open, the others often settle."""

import datetime
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest
from statistics import median_low
from typing import NamedTuple

from macromodels.datasets.parser.sheet import Cell, as_text
from macromodels.datasets.periods import FISCAL, NOUN, Date, parse_date, spans_two_years

_ISO = "Write the dates as year-month-day, such as 1961-04-01."


class Periods(NamedTuple):
    """The periods of some dates by their positions, and what the reader should be told."""

    per_year: int
    counts: dict[int, int]
    guess: str = ""


def parsed(cell: Cell) -> Date:
    """The date that a cell gives."""
    return parse_date(as_text(cell))


def year_of(cell: Cell) -> int:
    """The year of a date, or 0 if the cell is none."""
    return parsed(cell).year


def is_date(cell: Cell) -> bool:
    """Whether a cell looks like a date. A smaller number is a year only among other years."""
    return year_of(cell) >= 1500


def steps(counts: Iterable[int]) -> list[int]:
    """The distances between neighbouring periods."""
    return [later - earlier for earlier, later in pairwise(sorted(set(counts)))]


def completed(cells: Sequence[Cell], parts: Sequence[Cell] = (), noun: str = "") -> list[Cell]:
    """Dates, joined to the `parts` of their years. A year holds until the next is written.

    `noun` says what a part counts, if it is a bare number.
    """
    found: list[Cell] = []
    last = Date()
    for cell, part in zip_longest(map(as_text, cells), map(as_text, parts), fillvalue=""):
        if part.removesuffix(".0").isdecimal():
            part = f"{noun} {part.removesuffix('.0')}".strip()
        text = _joined(cell.removesuffix(".0"), part) if part else cell
        if last.kind and not is_date(text):
            text = _continued(last, text, cell == "")
        date = parsed(text if is_date(text) else cell)
        if date.year >= 1500 and date.guess != FISCAL:
            last = date
        found.append(text)
    return found


def _joined(year: str, part: str) -> str:
    """The part goes first if the year has a flag, which must stay at the end."""
    return f"{part} {year}" if parsed(year).flag else f"{year} {part}".strip()


def _continued(last: Date, part: str, alone: bool) -> str:
    """`part` in the year of the `last` date, unless that year has ended since."""
    text = _joined(f"{last.year}{last.flag}", part)
    date = parsed(text)
    if not part or not is_date(text) or (date.per_year < 4 and not alone):
        return part
    wraps = last.part and date.part and abs(date.part - last.part) >= 0.75 * (date.per_year or 4)
    return part if wraps else text


def is_regular(cells: Iterable[Cell], share: float = 0.75) -> bool:
    """Whether there are several dates among some cells, and a `share` follow each other."""
    dates = [cell for cell in cells if is_date(cell)]
    try:
        distances = steps(read_dates(dates).counts.values()) if dates else []
    except ValueError:
        return False
    return distances.count(1) >= share * len(distances) > 0


def read_dates(cells: Sequence[Cell]) -> Periods:
    """The periods of those dates that have the commonest form. There must be one.

    Raises
    ------
    ValueError
        With the cause and the remedy, for the caller to add the first date and its place.
    """
    dates = {n: parsed(cell) for n, cell in enumerate(cells) if year_of(cell)}
    # 2001/02 alone could be a month.
    fiscal = {n: d.year for n, d in dates.items() if spans_two_years(as_text(cells[n])[:7])}
    if len(fiscal) == len(dates) > 1 and all(d.kind != "day" for d in dates.values()):
        return Periods(1, fiscal, FISCAL)
    if sum(date.kind == "fraction" for date in dates.values()) > len(dates) / 5:
        dates = {n: _as_quarter(date) for n, date in dates.items()}

    kinds = {n: date.kind.replace("either", "day") for n, date in dates.items()}
    kind = Counter(kinds.values()).most_common(1)[0][0]
    dates = {n: date for n, date in dates.items() if kinds[n] == kind}
    guess = max(date.guess for date in dates.values())
    per_year = next(iter(dates.values())).per_year
    parts = {date.part for date in dates.values()}
    if kind == "numbered" and max(parts) <= 4 and len(parts) > 1:
        per_year = 4
    if per_year in (0, 12):
        found = _from_days(dates) if kind == "day" else _from_months(_months(dates))
        return found._replace(guess=guess)
    counts = {n: per_year * date.year + max(date.part - 1, 0) for n, date in dates.items()}
    return Periods(per_year, counts, guess)


def _as_quarter(date: Date) -> Date:
    """Quarters that are written 1961, 1961.25, 1961.5, 1961.75."""
    if date.digits == "5":
        return Date("quarter", date.year, 3)
    if date.kind in ("year", "fraction"):
        return Date("quarter", date.year, date.part // 25 + 1)
    return date


def _months(dates: dict[int, Date]) -> dict[int, int]:
    """The count of each month. A spreadsheet shortens October's 1961.10 to 1961.1."""
    written = {date.digits for date in dates.values()}
    padded = any(digits.startswith("0") for digits in written)
    months = {}
    for n, date in dates.items():
        neighbours = (dates.get(n - 1, date), dates.get(n + 1, date))
        in_autumn = any(other.year == date.year and other.part in (9, 11) for other in neighbours)
        shortened = date.digits == "1" and "10" not in written and (padded or in_autumn)
        months[n] = 12 * date.year + (10 if shortened else date.part) - 1
    return months


def _from_months(months: dict[int, int]) -> Periods:
    """Months at the frequency that their usual distance shows."""
    step = median_low(steps(months.values()) or [12])
    per_year = next(n for n in NOUN if step * n >= 12)
    return Periods(per_year, {n: month * per_year // 12 for n, month in months.items()})


def _from_days(dates: dict[int, Date]) -> Periods:
    """Periods from calendar days, with day and month in the order that spaces them regularly."""
    readings = [_calendar(dates, day_first) for day_first in (False, True)]
    merits = [(len(months), len(set(months.values()))) for months in readings]
    best = [_from_months(m) for m, n in zip(readings, merits, strict=True) if n == max(merits)]
    if not best[0].counts:
        raise ValueError(f"is not in the calendar. {_ISO}")
    if len(set(dates.values())) > 2 * max(merits)[1]:
        raise ValueError("begins dates that are days or weeks apart. Save the series by month.")
    if best[0] != best[-1]:
        raise ValueError(f"could have the day or the month first, as could the others. {_ISO}")
    return best[0]


def _calendar(dates: dict[int, Date], day_first: bool) -> dict[int, int]:
    """The count of the month of each day that exists."""
    months = {}
    # 12:00 UTC is noon, unless an 11:00 shows it to be midnight in New Zealand's winter.
    evening = 11 if any(date.hour == 11 for date in dates.values()) else 13
    for n, date in dates.items():
        swap = day_first and date.kind == "either"
        month, day = (date.day, date.part) if swap else (date.part, date.day)
        try:
            found = datetime.date(date.year, month, day) + datetime.timedelta(date.hour >= evening)
        except ValueError:
            continue
        months[n] = 12 * found.year + found.month - 1
    return months
