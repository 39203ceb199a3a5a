"""The European Commission's AMECO: a series a row, a year a column.

A series' name reads ``country.transformation.aggregation.unit.reference.code``, as in
``USA.1.1.0.0.OVGD``. Transformation 1 is the level and 3 an index. Unit 0 is the original unit,
which for money is the national currency; 99 is the euro, 212 the purchasing power standard, and
others are ratios. A reference other than 0 compares the country with a group.
"""

import re
from collections.abc import Sequence
from functools import partial

from macromodels.datasets.messages import NoSeriesError, listing, printable, quote
from macromodels.datasets.numerals import column_mark
from macromodels.datasets.periods import ANNUAL, Periods
from macromodels.datasets.series import Observations, Series, key
from macromodels.datasets.sheet import Row, Sheet, as_text
from macromodels.errors import InputError

_NAME = re.compile(r"\w+(\.\d+){4}\.\w+", re.ASCII)
_PREAMBLE = 20  # rows in which the header is sought


def read(sheet: Sheet) -> list[Series]:
    """The series of a sheet in AMECO's layout; none if it has another."""
    for position, header in enumerate(sheet.rows[:_PREAMBLE]):
        names = [as_text(cell).lower() for cell in header.cells]
        years = {j: int(name) for j, name in enumerate(names) if re.fullmatch(r"\d{4}", name)}
        if years and "country" in names:
            described = [j for j in range(len(names)) if j not in years]
            found = [
                Series(
                    name.upper(),
                    sheet.name,
                    "ameco",
                    partial(_observations, sheet, header, row, years),
                    aliases=(name.rpartition(".")[2],),
                    title=printable(as_text(row.at(names.index("country")))),
                )
                for row in sheet.rows[position + 1 :]
                for name in filter(_NAME.fullmatch, map(as_text, map(row.at, described)))
            ]
            if not found and "sub-chapter" in names:
                raise NoSeriesError(
                    f"{sheet.name} has AMECO's header but none of its series. Download it again."
                )
            return found
    return []


def _observations(sheet: Sheet, header: Row, row: Row, years: dict[int, int]) -> Observations:
    if not sheet.fits(row, header):
        raise InputError(
            f"{sheet.name}, {sheet.place(row)}: the values do not match the header's "
            f"{len(years)} years. The file is cut off or was edited; download it again."
        )
    cells = [row.at(column) for column in years]
    # AMECO writes a decimal point, and often just three decimals after it.
    mark = column_mark(cells) or (None if any("," in as_text(c) for c in cells) else ".")
    periods = Periods(ANNUAL, list(years.values()))
    return Observations(periods, cells, [sheet.place(row)] * len(cells), mark)


def of_country(series: Sequence[Series], country: str) -> list[Series]:
    """The series of a country, which goes by AMECO's code or name for it."""
    names: dict[str, str] = {}
    for one in series:
        names.setdefault(one.name.partition(".")[0], one.title.removesuffix(' ("linked")'))
    for code, name in names.items():
        if key(country) in (key(code), key(name)):
            return [one for one in series if one.name.startswith(f"{code}.")]
    choices = listing((f"{code} ({name})" for code, name in sorted(names.items())), 200)
    raise InputError(
        f"{listing(one.file for one in series)}: there is no country {quote(country)}. "
        f"Choose one of {choices}."
    )


def national_level(series: Sequence[Series], code: str) -> list[Series]:
    """Among one country's series, the level of `code` in its original unit, once a file."""
    # Money (U, O) and head counts (N) must be levels; a deflator exists only as an index.
    transformations = ("1",) if code.upper().startswith(("U", "O", "N")) else ("1", "3")
    suitable = [
        one
        for one in series
        if one.name.endswith(f".0.0.{code.upper()}") and one.name.split(".")[1] in transformations
    ]
    first = min((one.name for one in suitable), default=None)
    return [one for one in suitable if one.name == first]
