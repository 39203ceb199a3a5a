"""A series as the readers find it, and the form in which its names are compared."""

import functools
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from macromodels.datasets.parser.sheet import Cell
from macromodels.datasets.periods import Periods


class Observations(NamedTuple):
    """Dated cells in the order of the file, not yet checked.

    `flags` has the publisher's marks by position. The years from `unsure` on may be forecasts.
    """

    periods: Periods
    cells: Sequence[Cell]
    places: Sequence[str]
    decimal_mark: str | None
    notices: Sequence[str] = ()
    flags: Mapping[int, str] = {}
    unsure: int | None = None


@dataclass(frozen=True)
class Series:
    """One series of a reader's file.

    `load` takes the periods a year that are wanted. `words` are what the file says of the series,
    and then of the whole table. `doubt` is for the reader, if the series is used.
    """

    name: str
    file: str
    layout: str
    load: Callable[[int], Observations]
    words: tuple[str, ...] = ()
    doubt: str = ""


@functools.lru_cache(maxsize=4096)
def key(name: str) -> str:
    """A name without the differences of letter case and spacing that nobody means."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", name).casefold().strip())
