"""The ways in which a table marks some of its periods as forecasts."""

import re
from collections.abc import Mapping, Sequence

from macromodels.datasets.parser.dates import is_date, year_of
from macromodels.datasets.parser.numerals import is_number
from macromodels.datasets.parser.series import key
from macromodels.datasets.parser.sheet import Cell, Row, as_text

_WORD = r"forecast(s|ed)?|proj(\.|ections?|ected)?|prognosen?"
FLAG = re.compile(rf"[bdep]?f[pu]?|({_WORD})( value)?")
_PHRASE = re.compile(rf"(?<!\w)({_WORD})(?!\w)", re.IGNORECASE)
_HEADING = re.compile(rf"(is_?)?({_WORD})")
_YES = {"1", "1.0", "true", "yes", "y", "x"}
_NO = {"0", "0.0", "false", "no", "n", ""}
_LONGEST_PHRASE = 30  # characters; a longer text is a note, which may speak of anything


def _says_so(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) <= _LONGEST_PHRASE and bool(_PHRASE.search(cell))


def columns_under(labels: Sequence[Row], dates: Mapping[int, Cell]) -> set[int]:
    """The columns of `dates` that a row beside the header marks.

    A word holds up to the next, as in merged cells, but not back into earlier years.
    """
    found = set()
    for row in labels:
        marked, year = False, 0
        for j, date in dates.items():
            marked = _says_so(row.at(j)) if row.at(j) != "" else marked and year_of(date) >= year
            year = year_of(date)
            found |= {j} if marked else set()
    return found if len(found) < len(dates) else set()


def rows_among(rows: Sequence[Row], date_column: int, headings: Sequence[str]) -> set[int]:
    """The numbers of the rows that a subheading, a word or a column of yes and no marks.

    A word that every row has is part of the series' name or source.
    """
    asked = [j for j, name in enumerate(headings) if _HEADING.fullmatch(key(name))]
    dated = [row for row in rows if is_date(row.at(date_column))]
    asked = [j for j in asked if all(as_text(row.at(j)).lower() in _YES | _NO for row in dated)]
    found, under = set(), False
    for row in rows:
        if not is_date(row.at(date_column)):
            under = under if any(map(is_number, row.cells)) else _says_so(row.at(date_column))
            continue
        answers = {as_text(row.at(j)).lower() for j in asked}
        if under or answers & _YES or any(map(_says_so, row.cells)):
            found.add(row.number)
    return found if len(found) < len(dated) else set()
