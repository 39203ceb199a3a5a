"""A series as the readers find it, and the form in which its names are compared."""

import functools
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

from macromodels.datasets.parser.sheet import Cell


class Entry(NamedTuple):
    """One value with its date and its place in the file."""

    date: Cell
    cell: Cell
    place: str
    above: Sequence[Cell] = ()  # words that may hold for the following entries too
    beside: Sequence[tuple[str, Cell]] = ()  # other cells of its period, each with its heading
    fault: str = ""  # why it cannot be used, which matters only within the sample
    flag: str = ""
    period: int = 0  # as `periods` counts them, once the dates are read


class Observations(NamedTuple):
    """Entries in the order of the file, unchecked. The years from `unsure` on may be forecasts."""

    per_year: int
    entries: Sequence[Entry]
    decimal_mark: str | None
    notices: Sequence[str] = ()
    unsure: int | None = None


class Series(NamedTuple):
    """One series of a reader's file.

    `load` takes the periods a year that are wanted. `words` are what the file says of the series,
    and then of more and more of the table.
    """

    name: str
    file: str
    load: Callable[[int], Observations]
    words: tuple[str, ...] = ()


@functools.lru_cache(maxsize=4096)
def key(name: str) -> str:
    """A name without the differences of letter case and spacing that nobody means."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", name).casefold().strip())
