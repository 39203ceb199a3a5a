"""The types with which a chapter of 0.2.0 declared its exhibits. They now get a `Reproduction`."""

from collections.abc import Callable
from typing import Any, NamedTuple

import pandas as pd


class Results(NamedTuple):
    """What the exhibits and the quoted numbers of a ``paper/chapter.py`` are made from."""

    study: Any
    ledger: pd.DataFrame


Exhibits = dict[str, Callable[[Results], object]]
