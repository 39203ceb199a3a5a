"""A series as the readers find it: named at once, and read only when it is asked for."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from macromodels.datasets.periods import Periods
from macromodels.datasets.sheet import Cell


class Observations(NamedTuple):
    """Dated cells in the order of the file, not yet checked."""

    periods: Periods
    cells: Sequence[Cell]
    places: Sequence[str]
    decimal_mark: str | None
    notices: Sequence[str] = ()


@dataclass(frozen=True)
class Series:
    """One series of a reader's file."""

    name: str
    file: str
    layout: str
    load: Callable[[], Observations]
    aliases: tuple[str, ...] = ()  # further names, which need not be unique
    title: str = ""


def key(name: str) -> str:
    """A name without the differences of letter case and spacing that nobody means."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", name).casefold().strip())
