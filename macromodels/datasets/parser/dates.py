"""Read a column of dates. What one date leaves open, the others often settle."""

import datetime
import re
from collections import Counter
from collections.abc import Callable, Sequence

from macromodels.datasets.parser.messages import quote
from macromodels.datasets.parser.sheet import Cell, as_text
from macromodels.datasets.periods import (
    ANNUAL,
    MONTHLY,
    QUARTERLY,
    Date,
    Periods,
    fiscal_year,
    from_months,
    parse_date,
)
from macromodels.errors import InputError

DATE_FORMS = "1961, 1961Q1, 1961M01 or 1961-01-31"

_Refusal = Callable[[int, str], InputError]


def _parse(cell: Cell) -> Date | None:
    return parse_date(as_text(cell))


def is_date(cell: Cell) -> bool:
    """Whether a cell has the form of a date."""
    return _parse(cell) is not None


def year_of(cell: Cell) -> int:
    """The year of a date, or 0 if the cell is none."""
    date = _parse(cell)
    return date.year if date else 0


def date_flag(cell: Cell) -> str:
    """What follows a date, such as the p of ``2008p``."""
    date = _parse(cell)
    return date.flag if date else ""


def stated_frequency(cell: Cell) -> int | None:
    """Periods a year, if the form of a date leaves no doubt of them."""
    date = _parse(cell)
    return {"year": ANNUAL, "quarter": QUARTERLY, "month": MONTHLY}.get(date.kind) if date else None


def are_fiscal(cells: Sequence[Cell]) -> bool:
    """Whether dates are fiscal years. ``2001/02`` alone could be a month."""
    dates = [(date, as_text(cell)) for cell in cells if (date := _parse(cell))]
    spans = [date.fiscal or fiscal_year(text[:7]) is not None for date, text in dates]
    return len(spans) > 1 and all(spans) and all(d.kind in ("year", "numbered") for d, _ in dates)


def with_part(year: Cell, part: Cell, letter: str = "") -> str | None:
    """A year joined to its quarter or month, such as ``Q1``, ``I`` or ``Jan``, if that is one.

    A bare number counts only if `letter` says which it is.
    """
    text = re.sub(r"^(q)(?:uart(?:er|al)?|tr) ?|^(m)on(?:at|th) ?", r"\1\2", as_text(part).lower())
    text = letter.lower() + text.removesuffix(".0") if text[:1].isdigit() else text
    joined = f"{as_text(year).removesuffix('.0')} {text}"
    return joined if stated_frequency(joined) in (QUARTERLY, MONTHLY) else None


def lacks_century(cell: Cell) -> bool:
    """Whether a date has a two-digit year, which is taken as the latest such year up to today."""
    date = _parse(cell)
    return date is not None and date.short_year


def read_dates(file: str, cells: Sequence[Cell], places: Sequence[str]) -> Periods:
    """The frequency of a column of dates, and the period of each."""

    def refusal(position: int, problem: str) -> InputError:
        return InputError(f"{file}, {places[position]}: {quote(cells[position])} {problem}")

    dates = []
    for position, cell in enumerate(cells):
        if (date := _parse(cell)) is None:
            raise refusal(position, f"is not a date. Write it in a form such as {DATE_FORMS}.")
        dates.append(date)

    if are_fiscal(cells):
        return Periods(ANNUAL, [date.year for date in dates])
    if _are_fractions(dates):
        quarters = [d.part // 25 if d.kind != "numbered" else 2 for d in dates]
        return Periods(QUARTERLY, [4 * d.year + q for d, q in zip(dates, quarters, strict=True)])

    kinds = ["day" if date.kind == "either" else date.kind for date in dates]
    kind = Counter(kinds).most_common(1)[0][0]
    for position, other in enumerate(kinds):
        if other != kind or other == "fraction":
            raise refusal(
                position,
                f"differs in form from {quote(cells[kinds.index(kind)])}. Give the table one "
                f"frequency, and its dates one form such as {DATE_FORMS}.",
            )
    if kind == "year":
        return Periods(ANNUAL, [date.year for date in dates])
    if kind == "day":
        return _from_days(dates, refusal)
    parts = {date.part for date in dates}
    if kind == "quarter" or (kind == "numbered" and max(parts) <= 4 and len(parts) > 1):
        return Periods(QUARTERLY, [4 * date.year + date.part - 1 for date in dates])
    return from_months([12 * d.year + m - 1 for d, m in zip(dates, _months(dates), strict=True)])


def _are_fractions(dates: list[Date]) -> bool:
    """Whether quarters are written 1961, 1961.25, 1961.5, 1961.75."""
    return any(date.kind == "fraction" for date in dates) and all(
        date.kind in ("year", "fraction") or date.digits == "5" for date in dates
    )


def _months(dates: list[Date]) -> list[int]:
    """The month of each date. A spreadsheet shortens October's 1961.10 to 1961.1."""
    written = {date.digits for date in dates}
    padded = any(digits.startswith("0") for digits in written)
    months = []
    for position, date in enumerate(dates):
        neighbours = dates[max(position - 1, 0) : position + 2]
        in_autumn = any(n.year == date.year and n.part in (9, 11) for n in neighbours)
        shortened = date.digits == "1" and "10" not in written and (padded or in_autumn)
        months.append(10 if shortened else date.part)
    return months


def _from_days(dates: list[Date], refusal: _Refusal) -> Periods:
    """Periods from calendar days, with day and month in the order that spaces them regularly."""
    readings = [_calendar(dates, day_first) for day_first in (False, True)]
    valid = [[day for day in days if day] for days in readings if all(days)]
    if not valid:
        position = min(readings, key=lambda days: days.count(None)).index(None)
        raise refusal(
            position,
            "is not in the calendar, or has day and month in another order than the other dates. "
            "Write the dates as year-month-day, such as 1961-04-01.",
        )
    months = [[12 * day.year + day.month - 1 for day in days] for days in valid]
    most = max(len(set(reading)) for reading in months)
    if len(set(valid[0])) > 2 * most:
        raise refusal(
            0,
            "begins dates that are days or weeks apart. Download or save the series by month, "
            "quarter or year.",
        )
    first, *others = (from_months(reading) for reading in months if len(set(reading)) == most)
    if others and others[0] != first:
        raise refusal(
            next(i for i, day in enumerate(valid[0]) if day != valid[1][i]),
            "could have the day or the month first, and the other dates do not show which. "
            "Write the dates as year-month-day, such as 1961-04-01.",
        )
    return first


def _calendar(dates: list[Date], day_first: bool) -> list[datetime.date | None]:
    days: list[datetime.date | None] = []
    for date in dates:
        swap = day_first and date.kind == "either"
        month, day = (date.day, date.part) if swap else (date.part, date.day)
        try:
            days.append(datetime.date(date.year, month, day))
        except ValueError:
            days.append(None)
    return days
