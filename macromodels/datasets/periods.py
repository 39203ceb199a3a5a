"""Count years, quarters and months as whole numbers: ``year * per_year + periods into it``."""

from collections.abc import Iterable
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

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
