"""Find a table's periods by their look, down a column or across a row, and so its header."""

import re
from collections.abc import Sequence
from itertools import pairwise

from macromodels.datasets.parser.dates import completed, is_date, is_regular, parsed, year_of
from macromodels.datasets.parser.headings import DATE, YEAR, says
from macromodels.datasets.parser.messages import WAY_OUT, NoSeriesError, quote
from macromodels.datasets.parser.numerals import is_number
from macromodels.datasets.parser.observations import is_label
from macromodels.datasets.parser.sheet import Cell, Row, Sheet, as_text

_PREAMBLE = 40  # rows in which a row of dates is sought
_PARTS = 20  # more different cells than a line of months or quarters has


def has_values(row: Row, date_column: int) -> bool:
    """Whether a row has a number beside its date."""
    return any(is_number(cell) for j, cell in enumerate(row.cells) if j != date_column)


def divided(years: Sequence[Cell], parts: Sequence[Cell], noun: str = "") -> list[Cell]:
    """The dates of two lines, if the second has the quarters or months of the first's years."""
    whole = set(filter(is_date, years)) if 1 < len(set(parts)) <= _PARTS else set()
    if not whole or 2 * sum(len(as_text(p)) > 4 and is_number(p) for p in parts) > len(parts):
        return []  # long numbers are values
    dates = completed(years, parts, noun)
    finer = [date for date in dates if parsed(date).part and date not in whole]
    if any(map(is_number, parts)) and len(set(finer)) < 1.5 * len(whole):
        return []  # numbers that divide no year
    return dates if 2 * len(finer) > sum(part != "" for part in parts) else []


def date_rows(sheet: Sheet, least: int) -> tuple[Row, Row, list[Cell]] | None:
    """The first and last row that give `least` regular dates near the top, and those dates."""
    rows = [Row(0, []), *sheet.head[: _PREAMBLE + 1], Row(0, [])]
    for above, row, below in zip(rows, rows[1:], rows[2:], strict=False):
        joined = divided(row.cells, below.cells) or divided(below.cells, row.cells)
        dates = joined or completed(row.cells)
        columns = [j for j, date in enumerate(dates) if is_date(date)]
        if len(columns) >= least and is_regular(dates, 0.5):
            # Under names of their own, or beside a column of dates, they only look like dates.
            named = sum(map(is_label, {above.text(j) for j in columns})) == len(columns)
            beside = any(says(t, DATE) and is_date(below.at(j)) for j, t in enumerate(row.texts()))
            return None if named or beside else (row, below if joined else row, dates)
    return None


def date_column(sheet: Sheet) -> int:
    """The column that looks most like a series' dates."""
    rows = sheet.head
    if not rows:
        raise NoSeriesError(f"{sheet.name} is empty. Download or save it again.")
    numbers = [{j for j, cell in enumerate(row.cells) if is_number(cell)} for row in rows]
    merits, announced = {}, []
    for j in sorted({j for row in rows for j, cell in enumerate(row.cells) if cell != ""}):
        words = {row.text(j) for row, found in zip(rows, numbers, strict=True) if j not in found}
        if headed := any(says(word, DATE) for word in words):
            announced.append(j)
        earliest = 100 if any(says(word, YEAR) for word in words) else 1500
        dates = [
            date
            for date, found in zip(completed([row.at(j) for row in rows]), numbers, strict=True)
            if year_of(date) >= earliest and (found - {j} or (headed and len(rows) > 99))
        ]
        many = len(set(dates)) >= max(2, sum(map(bool, numbers)) // 2)
        if dates and (headed or (many and not announced) or is_regular(dates)):
            merits[j] = _merit(dates, headed)
    if not merits:
        j = min(announced, default=0)
        row = next((row for row in rows if has_values(row, j)), rows[-1])
        seen = f"it ends with {quote(', '.join(filter(None, row.texts())))}"
        if has_values(row, j):
            seen = f"{quote(row.at(j))} is not a date"
        problem = f"has no rows with a date and numbers; {sheet.place(row)}: {seen}"
        raise NoSeriesError(f"{sheet.name} {problem}. {WAY_OUT}")
    return max(merits, key=merits.__getitem__)


def _merit(dates: list[Cell], headed: bool) -> tuple[int, ...]:
    """Dates that move on are best. Numbers such as 1961.5 could be values, so a heading decides."""
    count = len(set(dates))
    if count > 1 and (headed or is_regular(dates)):
        return 1, headed or not is_number(dates[-1]), count, parsed(dates[-1]).per_year > 0, headed
    return 0, headed, count


def header_rows(sheet: Sheet, column: int) -> list[Row]:
    """All rows above the first observation of a `column` of dates."""
    rows = sheet.head
    dated = [n for n, row in enumerate(rows) if year_of(row.at(column)) >= 100]
    filled = [n for n in dated if has_values(rows[n], column)] or dated
    # A line of the title can pass for an observation, but the header still follows it.
    headed = [n for n in range(filled[:3][-1]) if says(rows[n].text(column), DATE)]
    first = next(n for n in filled if not headed or n > headed[0])
    while first and (is_date(rows[first - 1].at(column)) or _is_undated(rows, first - 1, column)):
        first -= 1
    if not first:
        raise NoSeriesError(
            f"{sheet.name}, {sheet.place(rows[0])}: the numbers have no header above them. Add a "
            "row that names the columns, such as year, output, consumption."
        )
    return rows[:first]


def _is_undated(rows: Sequence[Row], n: int, column: int) -> bool:
    """Whether row `n` has values without a date, rather than codes or the columns' numbers."""
    texts = [text.lstrip("-") for text in rows[n].texts() if is_number(text)]
    if is_label(rows[n].at(column)) or not has_values(rows[n], column):
        return False
    if not all(map(str.isdecimal, texts)):
        return True
    counting = len(texts) > 1 and all(int(b) == int(a) + 1 for a, b in pairwise(texts))
    below = [text for j, text in enumerate(rows[n + 1].texts()) if j != column and is_number(text)]
    unlike = rows[n].at(column) == "" and not any(map(str.isdecimal, below))
    return not (counting or unlike or all(re.match(r"0\d", text) for text in texts))


def part_column(rows: Sequence[Row], column: int, names: Sequence[str]) -> tuple[int, str]:
    """The column of months or quarters beside a `column` of years, or −1, and what it counts.

    Bare numbers could be codes, as could M1 and M2, so a heading or a fourth part must tell.
    """
    years, found = [row.at(column) for row in rows], {(-1, ""): 0}
    for j, name in enumerate(names):
        headed = says(name, DATE) or (name == "" and "" in years[:4])
        noun = name if parsed(f"2000 {name} 1").per_year else "?"
        if headed and noun == "?":  # the numbers themselves show what they count
            noun = ""
        dates = set(map(parsed, divided(years, [row.at(j) for row in rows], noun)))
        if j != column and (headed or any(date.part >= 4 for date in dates)):
            found[j, noun] = len(dates)
    return max(found, key=found.__getitem__)
