"""The ways in which a table marks some of its values, as forecasts above all."""

import re
from collections.abc import Iterator, Sequence

from macromodels.datasets.parser.dates import parsed, year_of
from macromodels.datasets.parser.headings import FLAG, OTHER_FLAG, says
from macromodels.datasets.parser.numerals import is_number, split_flag
from macromodels.datasets.parser.series import Entry, key
from macromodels.datasets.parser.sheet import Cell, as_text

FORECAST = "forecast"
_WORD = (
    r"forecast(s|ed)?|proj(\.|ections?|ected|eção|eções)?|prognosen?|proyecci[oó]n(es)?"
    r"|pr[eé]visi[oó]n(s|es?|i)?|previsão"
)
_FORECAST = re.compile(rf"[bdep]?f[pu]?|({_WORD})( value)?")
_PHRASE = re.compile(rf"(?<!\w)({_WORD})(?!\w)", re.IGNORECASE)
_LONGEST_PHRASE = 30  # characters; a longer text is a note, which may speak of anything
_LETTERS = re.compile(r"[abefpr]?|\*+")
_NORMAL = re.compile(r"a?|(a: )?normal.*")
_YES = {"1", "1.0", "true", "yes", "y", "x"}
_NO = {"0", "0.0", "false", "no", "n", ""}


def flagged(entries: Sequence[Entry]) -> Iterator[Entry]:
    """The entries that have a date or a number, each with the mark that matters most."""
    dates = [entry.date for entry in entries]
    lines = [_under(words, dates) for words in zip(*(e.above for e in entries), strict=True)]
    dated = [n for n, date in enumerate(dates) if year_of(date)]
    for line in zip(*(entries[n].beside for n in dated), strict=True):
        found = dict(zip(dated, _beside(line[0][0], [cell for _, cell in line]), strict=True))
        lines.append([found.get(n, "") for n in range(len(entries))])
    for entry, *others in zip(entries, *lines, strict=True):
        cell, own = split_flag(entry.cell)
        marks = [m for m in (own, parsed(entry.date).flag, *others) if not _NORMAL.fullmatch(m)]
        flag = FORECAST if any(map(_FORECAST.fullmatch, marks)) else next(iter(marks), "")
        if year_of(entry.date) or is_number(cell):
            yield entry._replace(cell=cell, flag=flag)


def _beside(heading: str, cells: Sequence[Cell]) -> list[str]:
    """The marks in a column of flags, of yes and no under ``forecast``, or of words."""
    texts = [as_text(cell).lower() for cell in cells]
    if re.fullmatch(rf"(is_?)?({_WORD})", key(heading)) and set(texts) <= _YES | _NO:
        return _some([text in _YES for text in texts])
    letters = len(set(texts)) > 1 and all(map(_LETTERS.fullmatch, texts))
    if (letters or says(heading, FLAG)) and not says(heading, OTHER_FLAG):
        return [FORECAST if _says_so(text) else text for text in texts]
    return _some([_says_so(text) for text in texts])


def _under(words: Sequence[Cell], dates: Sequence[Cell]) -> list[str]:
    """The marks of words that hold up to the next, but not back into earlier years."""
    found, marked, year = [], False, 0
    for word, date in zip(words, dates, strict=True):
        marked = _says_so(as_text(word)) if word != "" else marked and year_of(date) >= year
        year = year_of(date)
        found.append(marked)
    return _some(found)


def _says_so(text: str) -> bool:
    return len(text) <= _LONGEST_PHRASE and _PHRASE.search(text) is not None


def _some(marked: list[bool]) -> list[str]:
    """What is said of every period is part of the series' name or source."""
    everywhere = all(marked)
    return [FORECAST if one and not everywhere else "" for one in marked]
