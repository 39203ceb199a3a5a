"""Cut series to their common span at one frequency, and check every value in it."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from statistics import fmean

import pandas as pd

from macromodels.datasets.parser import units
from macromodels.datasets.parser.dates import steps
from macromodels.datasets.parser.messages import listing, quote
from macromodels.datasets.parser.numerals import is_missing, to_number
from macromodels.datasets.parser.series import Entry, Series, key
from macromodels.datasets.periods import ADJECTIVE, ANNUAL, NOUN, label, read_bound, span_label
from macromodels.errors import InputError, counted

_OR_SHORTEN = "or set start and end to one side of it"


class Column:
    """A series on its way to the frequency `target`."""

    def __init__(self, variable: str, series: Series, target: int) -> None:
        self.file, self.target = series.file, target
        same = key(variable) == key(series.name)
        self.name = series.name if same else f"{series.name} ({variable})"
        self.series, self.factor = series, 1.0
        self.data = series.load(target)
        self.notices = list(self.data.notices)
        self.per_year, entries = self.data.per_year, self.data.entries
        counts = [entry.period for entry in entries]
        self.listed = range(
            min(counts) * target // self.per_year, max(counts) * target // self.per_year + 1
        )
        filled = [entry for entry in entries if not is_missing(entry.cell)]
        if not filled:
            raise InputError(
                f"{self.file}: {self.name} has no values. Fill them in or choose another series; "
                "if they are formulas, save the workbook from a spreadsheet first."
            )
        if (step := self._step([entry.period for entry in filled if not entry.fault])) > 1:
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
        self.rows: dict[int, list[Entry]] = defaultdict(list)
        for entry in filled if step > 1 else entries:
            self.rows[entry.period // step].append(entry)
        self.ratio = self.per_year // target
        observed = [entry.period // step for entry in filled]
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

    def own_periods(self, span: range) -> range:
        return range(span.start * self.ratio, span.stop * self.ratio)

    def raw(self, span: range, positive: bool = False) -> list[float]:
        """The values in `span` as the file has them, at its own frequency."""
        return [self._value(count, positive) for count in self.own_periods(span)]

    def values(self, span: range, positive: bool) -> list[float]:
        """The mean of each period in `span`, in the common unit."""
        return [self.factor * fmean(self.raw(range(n, n + 1), positive)) for n in span]

    def flagged(self, span: range) -> list[str]:
        """A notice of the publisher's marks on the values in `span`."""
        marks = {n: flag for n in self.own_periods(span) if (flag := self.rows[n][0].flag)}
        if not marks:
            return []
        periods = listing((label(count, self.per_year) for count in marks), 4)
        return [
            f"{self.file}: values marked {listing(map(quote, marks.values()), 4)}, as provisional "
            f"or estimated ones are, were used as they stand ({periods})."
        ]

    def refuse_faults(self, entries: Sequence[Entry]) -> None:
        if faulty := next((entry for entry in entries if entry.fault), None):
            raise InputError(f"{self.file}, {faulty.place}: {faulty.fault}, {_OR_SHORTEN}.")

    def _value(self, count: int, positive: bool) -> float:
        period = label(count, self.per_year)
        rows = self.rows.get(count)
        if not rows:
            before = max(other for other in self.rows if other < count)
            raise InputError(
                f"{self.file}: {period} is missing from {self.name}, after "
                f"{label(before, self.per_year)} in {self.rows[before][0].place}. "
                f"Add it, {_OR_SHORTEN}."
            )
        self.refuse_faults(rows)
        if len(rows) > 1:
            raise InputError(
                f"{self.file}, {rows[0].place} and {rows[1].place}: duplicate period {period}. "
                "Keep one row for each period, with one column for each series."
            )
        cell = rows[0].cell
        place = f"{self.file}, {rows[0].place}, {self.name} in {period}"
        if is_missing(cell):
            shown = f" ({quote(cell)})" if cell else ""
            raise InputError(f"{place}: the value is missing{shown}. Fill it in, {_OR_SHORTEN}.")
        try:
            value = to_number(cell, self.data.decimal_mark)
        except ValueError as error:
            raise InputError(f"{place}: {error}") from None
        if positive and value <= 0:
            raise InputError(
                f"{place}: {quote(cell)} is not positive, as it must be for a logarithm or ratio. "
                "Correct it if it stands for a missing value, or supply levels if these are growth "
                "rates or logarithms."
            )
        return value


class Alignment:
    """Variables at one frequency, each the sum of some series, in the unit of the first."""

    def __init__(
        self, series: Mapping[str, Sequence[Series]], per_year: int, positive: Collection[str]
    ) -> None:
        self.per_year = per_year
        self.positive = {key(positive)} if isinstance(positive, str) else set(map(key, positive))
        self.terms = {v: [Column(v, one, per_year) for one in some] for v, some in series.items()}
        self.columns = [column for terms in self.terms.values() for column in terms]
        self.warnings: list[str] = []
        self.conversions: list[str] = []
        self._wanted = range(0)
        self._cutting: list[Column] = []
        self._coverage = ""
        self._unsure = min(filter(None, (c.data.unsure for c in self.columns)), default=None)
        for variable, terms in self.terms.items():
            if len(terms) > 1:
                self.reconcile([variable])

    def reconcile(self, variables: Collection[str], scale: float | None = None) -> None:
        """Bring variables to one unit, or to `scale`, as far as their files state theirs."""
        columns = [column for v in variables for column in self.terms.get(v, ())]
        stated = [(column, units.stated(column.series.words)) for column in columns]
        scaled = [(column, unit.scale) for column, unit in stated if unit.scale]
        # An unstated unit is most likely that of a series which is left as it is.
        unstated = scale is None and scaled and scaled[0][0] is not columns[0]
        if unstated and len({own for _, own in scaled}) == 1:
            scaled = []
        for column, own in scaled:
            scale = scale or own
            column.factor = own / scale
            if own != scale:
                self.conversions.append(
                    f"{column.file}: {column.name} is in {units.NAMES[own]}, and was converted to "
                    f"{units.NAMES[scale]}."
                )

    def within(self, start: object, end: object, min_length: int) -> range:
        """The periods from `start` to `end` that all the series have."""
        per_year, columns = self.per_year, self.columns
        first = min(column.listed.start for column in columns)
        stop = max(column.listed.stop for column in columns)
        if self._unsure is not None and end is None:
            stop = min(stop, self._unsure * per_year)
        self._wanted = wanted = range(
            first if start is None else read_bound("start", start, per_year).start,
            stop if end is None else read_bound("end", end, per_year).stop,
        )
        if start is not None and end is not None and not wanted:
            raise InputError(f"start ({start}) is after end ({end}). Swap them.")
        latest = max(columns, key=lambda column: column.span.start)
        earliest = min(columns, key=lambda column: column.span.stop)
        span = range(max(wanted.start, latest.span.start), min(wanted.stop, earliest.span.stop))
        self._cutting = [latest] if span.start > wanted.start else []
        if span.stop < wanted.stop:
            self._cutting.append(earliest)
        self._coverage = "; ".join(
            f"{column.name} in {column.file} covers {span_label(column.span, per_year)}"
            for column in dict.fromkeys(self._cutting or [latest])
        )
        if len(span) < max(min_length, 1):
            self.table(span)  # a fault in the values is the likelier cause
            if not latest.span:
                latest.refuse_faults(latest.data.entries)
            bounded = start is not None or end is not None
            asked = f" within {span_label(wanted, per_year)}" if bounded and wanted else ""
            widen = " or widen the sample" if bounded else ""
            raise InputError(
                f"The sample is too short: the series share {counted(len(span), NOUN[per_year])}"
                f"{asked}, and at least {max(min_length, 1)} are needed "
                f"({self._coverage}). Supply longer series{widen}."
            )
        return span

    def index(self, span: range) -> pd.Index:
        """Years as whole numbers, or quarters as periods."""
        if self.per_year == ANNUAL:
            return pd.Index(list(span), name="year")
        return pd.period_range(label(span.start, 4), periods=len(span), freq="Q", name="quarter")

    def table(self, span: range) -> pd.DataFrame:
        """The variables in `span`, with every value checked."""
        values = {}
        for variable, terms in self.terms.items():
            parts = [column.values(span, key(variable) in self.positive) for column in terms]
            values[variable] = list(map(sum, zip(*parts, strict=True)))
        return pd.DataFrame(values, self.index(span))

    def notices(self, span: range) -> list[str]:
        """What was done to the series in `span`."""
        found = [text for column in self.columns for text in column.notices] + self.conversions
        found += [text for column in self.columns for text in column.flagged(span)]
        if self._unsure is not None and span.stop > self._unsure * self.per_year:
            self.warnings.append(
                f"AMECO's last years, from {self._unsure} on, are forecasts, and the sample has "
                "them. Set an earlier end."
            )
        elif self._unsure is not None and span.stop == self._unsure * self.per_year:
            found.append(
                f"Left out AMECO's last years, from {self._unsure} on, which are forecasts. In an "
                "autumn release the year before is one too."
            )
        return found

    def shortfall(self, span: range) -> list[str]:
        """A notice, if the series cover less than was wanted."""
        ours, wanted = (span_label(periods, self.per_year) for periods in (span, self._wanted))
        return [f"The sample is {ours}, not {wanted}: {self._coverage}."] if self._cutting else []
