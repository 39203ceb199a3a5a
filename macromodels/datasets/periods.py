"""How years, quarters and months are written, and counted: ``year * per_year + those into it``."""

import datetime
import functools
import re
from collections.abc import Iterable
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from macromodels.errors import InputError

ANNUAL, QUARTERLY, MONTHLY = 1, 4, 12
ADJECTIVE = {ANNUAL: "annual", QUARTERLY: "quarterly", MONTHLY: "monthly"}
NOUN = {ANNUAL: "year", QUARTERLY: "quarter", MONTHLY: "month"}


class Periods(NamedTuple):
    """The periods of a column of dates, in its order."""

    per_year: int
    counts: list[int]


def label(count: int, per_year: int) -> str:
    """A period as messages write it: 1961, 1961Q1 or 1961-01."""
    year, part = divmod(count, per_year)
    suffix = {ANNUAL: "", QUARTERLY: f"Q{part + 1}", MONTHLY: f"-{part + 1:02}"}[per_year]
    return f"{year}{suffix}"


def span_label(span: range, per_year: int) -> str:
    """Consecutive periods as messages write them."""
    return f"{label(span[0], per_year)}–{label(span[-1], per_year)}" if span else "no period"


def from_months(months: list[int]) -> Periods:
    """Dates at the frequency that their usual distance shows."""
    step = median_low(steps(months) or [12])
    per_year = ANNUAL if step >= 12 else QUARTERLY if step >= 3 else MONTHLY
    return Periods(per_year, [month * per_year // 12 for month in months])


def steps(counts: Iterable[int]) -> list[int]:
    """The distances between neighbouring periods."""
    return [later - earlier for earlier, later in pairwise(sorted(set(counts)))]


_MONTH_NAMES = {
    name: number
    for number, names in enumerate(
        [
            "jan january januar",
            "feb february februar",
            "mar march mär mrz märz",
            "apr april",
            "may mai",
            "jun june juni",
            "jul july juli",
            "aug august",
            "sep sept september",
            "oct october okt oktober",
            "nov november",
            "dec december dez dezember",
        ],
        1,
    )
    for name in names.split()
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_YEAR = r"(?P<year>1[5-9]\d\d|2[01]\d\d)"
_ANY_YEAR = r"(?P<year>1[5-9]\d\d|2[01]\d\d|\d\d)"
_NAME = rf"(?P<part>{'|'.join(_MONTH_NAMES)})\.?"
_MONTH = r"(?P<part>0?[1-9]|1[0-2])"
_TIME = r"(?:[ t]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m|z|[-+]\d\d:?\d\d)?)?"
_GAP = r"[-:./_ ]{0,3}"
_FORMS = [
    (kind, re.compile(pattern, re.IGNORECASE | re.ASCII))
    for kind, pattern in [
        ("year", rf"{_YEAR}(?:[.,]0+)?"),
        ("quarter", rf"{_YEAR}{_GAP}q0?(?P<part>[1-4])"),
        ("quarter", rf"q(?P<part>[1-4]){_GAP}{_YEAR}"),
        ("quarter", rf"(?P<part>[1-4])q{_GAP}{_YEAR}"),
        ("quarter", rf"{_YEAR}{_GAP}(?P<part>i|ii|iii|iv)"),
        ("month", rf"{_YEAR}{_GAP}m{_MONTH}"),
        ("month", rf"{_YEAR}{_GAP}{_NAME}"),
        ("month", rf"{_NAME}{_GAP}{_ANY_YEAR}"),
        ("fraction", rf"{_YEAR}[.,](?P<part>25|50|75)0*"),
        ("numbered", rf"{_YEAR}(?P<mark>[-:.,/ ]){_MONTH}(?::00)?"),
        ("numbered", rf"{_YEAR}(?P<part>0[1-9]|1[0-2])"),
        ("numbered", rf"{_MONTH}[-/]{_YEAR}"),
        ("day", rf"{_YEAR}[-/.]{_MONTH}[-/.](?P<day>\d\d?){_TIME}"),
        ("day", rf"{_YEAR}(?P<part>0[1-9]|1[0-2])(?P<day>[0-3]\d)"),
        ("day", rf"(?P<day>\d\d?){_GAP}{_NAME}{_GAP}{_ANY_YEAR}"),
        ("day", rf"{_NAME} (?P<day>\d\d?),? {_YEAR}"),
        ("either", rf"(?P<part>\d\d?)[-/.] ?(?P<day>\d\d?)[-/.] ?{_ANY_YEAR}{_TIME}"),
    ]
]
_MARKS = (
    r"[abepfr]|[*†]+|(?:prov|prel|est|proj)\.?|provisional|preliminary|estimate|projection|forecast"
)
_FOOTNOTE = r"[¹²³⁴⁵⁶⁷⁸⁹]+⁾?| \d[)/]|\[(?:note )?\d+\]"
_DECORATED = re.compile(
    rf"(?P<prefix>fy|yr|[xy])? ?(?P<date>.+?)(?: ?\[yr\w+\])? ?"
    rf"(?:(?P<flag>{_MARKS})|[(\[](?P<bracketed>{_MARKS})[)\]])?(?: ?(?:{_FOOTNOTE}))?"
)


class Date(NamedTuple):
    """One date as it is written. The others of its column may have to settle its meaning."""

    kind: str
    year: int
    part: int  # quarter, month or hundredths of the year; for "either", the first number
    day: int
    digits: str  # `part` as written, if it follows a decimal mark
    short_year: bool
    flag: str = ""
    fiscal: bool = False


def parse_date(text: str) -> Date | None:
    """The date that a text gives, if it has the form of one."""
    return _decorated(" ".join(text.lower().split())) if 4 <= len(text) <= 60 else None


@functools.lru_cache(maxsize=10_000)
def _decorated(text: str) -> Date | None:
    """A date with what stands around it: ``2008p``, ``2008¹``, ``2015 [YR2015]``, ``FY1961``."""
    if date := _plain(text):
        return date
    found = _DECORATED.fullmatch(text)
    if found is None:
        return None
    flag = found["flag"] or found["bracketed"] or ""
    if fiscal := fiscal_year(found["date"]):
        return Date("year", fiscal, 0, 1, "", False, flag, True)
    date = _plain(found["date"])
    return date and date._replace(flag=flag, fiscal=found["prefix"] == "fy")


def fiscal_year(text: str) -> int | None:
    """The first year of ``1960/61`` or ``1960-1961``."""
    found = re.fullmatch(rf"{_YEAR} ?[-/–] ?(?P<next>\d\d|\d{{4}})", text, re.ASCII)
    return (
        int(found["year"])
        if found and str(int(found["year"]) + 1).endswith(found["next"])
        else None
    )


def _plain(text: str) -> Date | None:
    for kind, pattern in _FORMS:
        if match := pattern.fullmatch(text):
            fields = match.groupdict()
            year, part = int(fields["year"]), fields.get("part", "0")
            if year < 100:
                year += 2000 if 2000 + year <= datetime.date.today().year else 1900
            return Date(
                kind,
                year,
                _MONTH_NAMES.get(part) or _ROMAN.get(part) or int(part),
                int(fields.get("day", 1)),
                part if fields.get("mark") in (".", ",") else "",
                len(fields["year"]) == 2,
            )
    return None


def read_bound(name: str, value: object, per_year: int) -> range:
    """The periods that a sample's `start` or `end` covers: all four quarters, for a year."""
    date = parse_date(str(value).strip())
    if date is None or date.kind not in ("year", "quarter", "day"):
        raise InputError(f"{name} is {str(value)[:60]!r}. Give a year such as 1961, or 1961Q1.")
    if date.kind == "year":
        return range(date.year * per_year, (date.year + 1) * per_year)
    parts = QUARTERLY if date.kind == "quarter" else MONTHLY
    count = date.year * per_year + (date.part - 1) * per_year // parts
    return range(count, count + 1)
