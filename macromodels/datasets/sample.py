"""Cut series to their common span at one frequency, and check every value in it."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from statistics import fmean

import pandas as pd

from macromodels.datasets.dates import read_bound
from macromodels.datasets.messages import quote
from macromodels.datasets.numerals import is_missing, to_number
from macromodels.datasets.periods import ADJECTIVE, ANNUAL, NOUN, label, span_label, steps
from macromodels.datasets.series import Series, key
from macromodels.errors import InputError


class _Column:
    """A series on its way to the frequency `target`."""

    def __init__(self, variable: str, series: Series, target: int) -> None:
        self.file, self.target = series.file, target
        same = key(variable) == key(series.name)
        self.name = series.name if same else f"{series.name} ({variable})"
        self.data = series.load()
        self.notices = list(self.data.notices)
        self.per_year, counts = self.data.periods
        self.listed = range(
            min(counts) * target // self.per_year, max(counts) * target // self.per_year + 1
        )
        filled = [i for i, cell in enumerate(self.data.cells) if not is_missing(cell)]
        if not filled:
            raise InputError(
                f"{self.file}: {self.name} has no values. Fill them in or choose another series; "
                "if they are formulas, save the workbook from a spreadsheet first."
            )
        if (step := self._step([counts[i] for i in filled])) > 1:
            self.per_year //= step
            self.notices.append(
                f"{self.file}: {self.name} has one value a {NOUN[self.per_year]}, and was read as "
                f"{ADJECTIVE[self.per_year]}."
            )
        if self.per_year < target:
            raise InputError(
                f"{self.file}: {self.name} is {ADJECTIVE[self.per_year]}, but the model needs "
                f"{ADJECTIVE[target]} data. Supply the series by {NOUN[target]} or by month."
            )
        self.rows = defaultdict(list)
        for i in filled if step > 1 else range(len(counts)):
            self.rows[counts[i] // step].append(i)
        self.ratio = self.per_year // target
        observed = [counts[i] // step for i in filled]
        self.span = range(-(-min(observed) // self.ratio), (max(observed) + 1) // self.ratio)
        if self.ratio > 1:
            self.notices.append(
                f"{self.file}: {self.name} is {ADJECTIVE[self.per_year]}; converted to "
                f"{ADJECTIVE[target]} by averaging over complete {NOUN[target]}s."
            )

    def _step(self, counts: list[int]) -> int:
        """Rows to a value: 3 for a quarterly series in a monthly table, as FRED combines them."""
        distances = steps(counts)
        common = math.gcd(*distances) if len(distances) > 1 else 1
        longer = (self.per_year, 3 if self.per_year == 12 else 1)
        return next((step for step in longer if common % step == 0), 1)

    def values(self, span: range, positive: bool) -> list[float]:
        starts = (period * self.ratio for period in span)
        return [fmean(self._value(s + i, positive) for i in range(self.ratio)) for s in starts]

    def _value(self, count: int, positive: bool) -> float:
        period = label(count, self.per_year)
        rows, places = self.rows.get(count), self.data.places
        shorten = "or keep only the periods before or after it"
        if not rows:
            before = max(other for other in self.rows if other < count)
            raise InputError(
                f"{self.file}: {period} is missing from {self.name}, after "
                f"{label(before, self.per_year)} in {places[self.rows[before][0]]}. "
                f"Add it, {shorten}."
            )
        if len(rows) > 1:
            raise InputError(
                f"{self.file}, {places[rows[0]]} and {places[rows[1]]}: duplicate period {period}. "
                "Keep one row for each period, with one column for each series."
            )
        cell = self.data.cells[rows[0]]
        place = f"{self.file}, {places[rows[0]]}, {self.name} in {period}"
        if is_missing(cell):
            shown = f" ({quote(cell)})" if cell else ""
            raise InputError(f"{place}: the value is missing{shown}. Fill it in, {shorten}.")
        try:
            value = to_number(cell, self.data.decimal_mark)
        except ValueError as error:
            raise InputError(f"{place}: {error}") from None
        if positive and value <= 0:
            raise InputError(
                f"{place}: {quote(cell)} is not positive, as it must be for a logarithm or ratio. "
                "Correct it, or supply levels if these are changes."
            )
        return value


def common_sample(
    series: Mapping[str, Series],
    per_year: int,
    min_length: int,
    positive: Collection[str],
    start: object,
    end: object,
) -> tuple[pd.DataFrame, list[str]]:
    """The table of `series` by variable, and the notices that go with it."""
    columns = {variable: _Column(variable, one, per_year) for variable, one in series.items()}
    first = min(column.listed.start for column in columns.values())
    stop = max(column.listed.stop for column in columns.values())
    wanted = range(
        first if start is None else read_bound("start", start, per_year).start,
        stop if end is None else read_bound("end", end, per_year).stop,
    )
    if start is not None and end is not None and not wanted:
        raise InputError(f"start ({start}) is after end ({end}). Swap them.")
    latest = max(columns.values(), key=lambda column: column.span.start)
    earliest = min(columns.values(), key=lambda column: column.span.stop)
    span = range(max(wanted.start, latest.span.start), min(wanted.stop, earliest.span.stop))
    cutting = [latest] * (span.start > wanted.start) + [earliest] * (span.stop < wanted.stop)
    coverage = "; ".join(
        f"{column.name} in {column.file} covers {span_label(column.span, per_year)}"
        for column in dict.fromkeys(cutting or [latest])
    )

    logged = set(map(key, positive))
    values = {name: column.values(span, key(name) in logged) for name, column in columns.items()}
    if len(span) < max(min_length, 1):
        bounded = start is not None or end is not None
        asked = f" within {span_label(wanted, per_year)}" if bounded and wanted else ""
        raise InputError(
            f"The sample is too short: the series share {len(span)} {NOUN[per_year]}"
            f"{'s' * (len(span) != 1)}{asked}, and at least {max(min_length, 1)} are needed "
            f"({coverage}). Supply longer series{' or widen the sample' * bounded}."
        )
    notices = [notice for column in columns.values() for notice in column.notices]
    if cutting:
        notices.append(
            f"The sample is {span_label(span, per_year)}, not {span_label(wanted, per_year)}: "
            f"{coverage}."
        )
    if per_year == ANNUAL:
        index = pd.Index(list(span), name="year")
    else:
        index = pd.period_range(label(span[0], 4), periods=len(span), freq="Q", name="quarter")
    return pd.DataFrame(values, index), notices
