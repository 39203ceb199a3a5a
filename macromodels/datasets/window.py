"""The one rule by which every paper chooses its sample."""

from typing import Literal

import pandas as pd

from macromodels.datasets.periods import ANNUAL, NOUN, QUARTERLY, label, read_bound
from macromodels.errors import InputError

Bound = int | str | None


def window(
    series: pd.DataFrame,
    papers: tuple[int | str, int | str],
    start: Bound,
    end: Bound,
    *,
    shortest: int,
    longest: int | None = None,
    origin: str = "",
    keep: Literal["covered", "overlap", "sufficient"] = "covered",
) -> pd.DataFrame:
    """The rows of annual or quarterly `series` from `start` to `end`, both included.

    A bound that is None is the paper's where `keep` allows, and else that of the data. The paper's
    are kept if the data cover them, or as far as they overlap, or if they are covered and leave a
    sufficient sample. A year stands for as many of its quarters as the data have.
    """
    per_year = QUARTERLY if isinstance(series.index, pd.PeriodIndex) else ANNUAL
    first = read_bound("start", series.index[0], per_year)[0]
    last = first + len(series) - 1

    def count(name: str, bound: int | str) -> int:
        periods = read_bound(name, bound, per_year)
        within = [period for period in periods if first <= period <= last] or periods
        return within[0 if name == "start" else -1]

    defaults = count("start", papers[0]), count("end", papers[1])
    if keep == "overlap":
        defaults = max(defaults[0], first), min(defaults[1], last)
    for low, high in (defaults, (first, last)):
        low = low if start is None else count("start", start)
        high = high if end is None else count("end", end)
        covered, length = first <= low <= high <= last, high - low + 1
        if covered and (length >= shortest or keep != "sufficient"):
            break
    if covered and shortest <= length <= (longest or length):
        return series.iloc[low - first : high - first + 1]
    unit = ANNUAL if isinstance(papers[0], int) else per_year  # that of the paper's own bounds
    asked = "–".join(label(bound * unit // per_year, unit) for bound in (low, high))
    least = shortest * unit // per_year
    size = f"between {shortest} and {longest}" if longest else f"at least {least}"
    span = f"{series.index[0]}–{series.index[-1]}"
    cause = f"the data{origin and f' for {origin}'} span {span}"
    if start is not None and end is not None and low > high:
        cause = f"start={start} must come before end={end}, and {cause}"
    raise InputError(
        f"The sample {asked} cannot be used: {cause}. "
        f"Set start and end to {size} {NOUN[unit]}s within that."
    )
