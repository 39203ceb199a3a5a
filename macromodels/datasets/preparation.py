"""From a reader's series to what a paper needs: its sample, in one unit, checked for meaning."""

import datetime
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from macromodels.datasets import meaning
from macromodels.datasets.needs import RATES, Needs
from macromodels.datasets.parser import units
from macromodels.datasets.parser.alignment import Alignment, Column
from macromodels.datasets.parser.messages import listing
from macromodels.datasets.parser.series import Series
from macromodels.datasets.parser.user_data import UserData
from macromodels.datasets.periods import QUARTERLY, label
from macromodels.datasets.window import Bound, window
from macromodels.errors import InputError

_VOLATILE = ("investment", "inventories")
_RATIOS = ("wage_share",)


def prepare(
    files: UserData, series: Mapping[str, list[Series]], needs: Needs, start: Bound, end: Bound
) -> pd.DataFrame:
    """The variables in the paper's sample. A fault outside it does no harm."""
    sample = Alignment(series, needs.per_year, [v for v in series if v not in needs.signed])
    for group in needs.money:
        sample.reconcile(group, needs.scale.get(group[0]))
    for variable in needs.scale.keys() - {v for group in needs.money for v in group}:
        sample.reconcile([variable], needs.scale[variable])
    doubts = list(_stated(sample, needs))

    whole = sample.within(None, end, needs.shortest)
    common = sample.within(start, end, needs.shortest) if needs.keep == "sufficient" else whole
    if needs.keep == "sufficient":  # bounds beyond the data are cut to them
        start = start and label(common.start, needs.per_year)
        end = end and label(common[-1], needs.per_year)
    chosen = window(
        pd.DataFrame({"count": common}, sample.index(common)),
        needs.papers,
        start,
        end,
        shortest=needs.shortest,
        longest=needs.longest,
        origin=listing(files.files),
        keep=needs.keep,
    )["count"]
    span = range(chosen.iloc[0], chosen.iloc[-1] + 1)
    if needs.reach is not None:
        sample.table(span)
        span = _widened(sample, span, needs.reach, files)
    table = sample.table(span)

    names = {
        v: f"{terms[0].file}: {v if len(terms) > 1 else terms[0].name}"
        for v, terms in sample.terms.items()
    }
    for variable, terms in sample.terms.items():
        for column in terms:
            _check_codes(column, span, variable in RATES or variable in needs.unchecked)
    try:
        doubts += check(table, needs, names, listing(files.files))
    except InputError as error:
        if not sample.conversions:
            raise
        cause = " ".join([*sample.conversions, "If a label gives the wrong unit, correct it."])
        raise InputError(str(error).replace(meaning.ONE_UNIT, cause)) from None
    files.tell(*sample.notices(span), warnings=doubts + sample.warnings)
    if (year := span[-1] // needs.per_year) > datetime.date.today().year:
        files.tell(f"The data run to {year}. If the last years are forecasts, set end before them.")
    if needs.reach is None:
        short = sample.shortfall(span) if span == common else []
        files.tell(*short or [f"The sample is {table.index[0]}–{table.index[-1]}."])
    return table


def check(table: pd.DataFrame, needs: Needs, names: Mapping[str, str], origin: str) -> list[str]:
    """Refuse variables whose numbers cannot be what `needs` describes, and return the doubts."""
    doubts: list[str] = []
    # What is left of output after consumption may have any sign and size.
    residual = set(table) >= {"output", "consumption", "investment"} and np.allclose(
        table["consumption"] + table["investment"], table["output"], rtol=1e-3
    )
    for variable, values in table.drop(columns=list(needs.unchecked)).items():
        name = names.get(variable, f"{origin}: {variable}")
        if variable in RATES:
            doubts += meaning.check_rate(name, values)
        elif not (residual and variable == "investment"):
            if variable in _VOLATILE:
                doubts += meaning.check_investment(name, values)
            else:
                doubts += meaning.check_level(name, values, needs.per_year)
            if needs.per_year == QUARTERLY and values.min() > 0:
                doubts += meaning.check_seasons(name, values)
    if needs.money and (output := needs.money[0][0]) in table:
        name = names.get(output, f"{origin}: {output}")
        doubts += meaning.check_output(name, table[output], needs.per_year)
    about_parts: list[str] = []
    for parts, whole, usual in needs.parts:
        if whole in table and (present := [part for part in parts if part in table]):
            try:
                about_parts += meaning.check_parts(table, whole, present, usual, needs.exact)
            except InputError as error:
                raise InputError(f"{origin}: {error}") from None
    return doubts + [f"{origin}: {text}" for text in about_parts[:1]]  # one is enough


def _check_codes(column: Column, span: range, signed: bool) -> None:
    periods = [label(count, column.per_year) for count in column.own_periods(span)]
    meaning.check_codes(
        f"{column.file}: {column.name}", pd.Series(column.raw(span), periods), signed
    )


def _stated(sample: Alignment, needs: Needs) -> Iterator[str]:
    """Hold what the files say of their series against what is needed."""
    said = {c: units.stated(c.series.words) for terms in sample.terms.values() for c in terms}
    money, mispriced = [v for group in needs.money for v in group], []
    for variable, terms in sample.terms.items():
        for column in terms if variable not in RATES + _RATIOS else ():
            unit, name = said[column], f"{column.file}: {column.name}"
            # A title may speak of other columns, so only a series' own words refuse it.
            form = units.stated(column.series.words[:1]).form
            if form and (
                form != "index numbers" or (needs.exact and variable in _parts(needs, sample))
            ):
                raise InputError(
                    f"{name} is in {form}, as the file says. Choose a series of levels."
                )
            if variable in money and unit.prices not in (None, needs.prices):
                mispriced.append(column)
            if unit.unadjusted and needs.per_year == QUARTERLY and variable != "population":
                yield f"{name} is not seasonally adjusted, as the file says."
    if mispriced:
        kind = "nominal, at current" if needs.prices == "constant" else "real, at constant"
        yield (
            f"{listing(c.file for c in mispriced)}: the file says that these are {kind} prices: "
            f"{listing(c.name for c in mispriced)}. The model needs {needs.prices} prices."
        )
    for group in needs.money:
        columns = [column for variable in group for column in sample.terms.get(variable, ())]
        for trait, words in (("currency", "currencies"), ("base", "base years")):
            kinds = {getattr(said[c], trait): c.name for c in columns if getattr(said[c], trait)}
            if len(kinds) > 1:
                text = f"{listing(kinds.values())} have different {words}: {listing(kinds)}."
                if trait == "currency" and needs.exact and "national currency" not in kinds:
                    raise InputError(f"{text} Choose series in one currency.")
                yield text


def _parts(needs: Needs, sample: Alignment) -> set[str]:
    """The variables that are set against others, and so cannot be index numbers."""
    groups = [{whole, *parts} & sample.terms.keys() for parts, whole, _ in needs.parts]
    return {*needs.scale, *(v for group in groups if len(group) > 1 for v in group)}


def _widened(sample: Alignment, span: range, last: int, files: UserData) -> range:
    """`span` with the periods on either side, up to a fault or the `last` year."""
    known = sample.within(None, None, 1)
    stop = min(known.stop, (last + 1) * sample.per_year)
    for periods in (range(span.start - 1, known.start - 1, -1), range(span.stop, stop)):
        for period in periods:
            try:
                sample.table(range(period, period + 1))
            except InputError:
                place = label(period, sample.per_year)
                files.tell(f"The data are cut at a gap or fault in {place}.")
                break
            span = range(min(span.start, period), max(span.stop, period + 1))
    return span
