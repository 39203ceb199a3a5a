"""Refuse a series with a gap, a missing value or the wrong frequency, and say where."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from macromodels.errors import InputError

UNDATED = "undated"
_BY_MONTHS = {1: "monthly", 3: "quarterly", 12: "annual"}
_BY_CODE = {"M": 1, "Q": 3, "Y": 12}
_YEARS = (1800, 2100)
_STEPS = ("period", "step", "quarter", "month", "t")  # names of an index that is not years


def name_of(data: pd.Series | pd.DataFrame) -> str:
    """What a message calls the data."""
    if isinstance(data, pd.DataFrame):
        return "The table"
    return "The series" if data.name is None else f"The series {data.name}"


def calendar(data: pd.Series | pd.DataFrame) -> tuple[str, NDArray[np.int64]]:
    """The frequency of the index, and its entries counted in periods.

    Whole numbers are undated steps, unless they or their name say that they are years. A period
    is counted by its middle month, so that fiscal periods and timestamps agree with the calendar.
    """
    index = data.index
    if not isinstance(index, pd.MultiIndex) and index.hasnans:
        raise InputError(f"{name_of(data)} has a row without a date. Drop or date it.")
    if isinstance(index, pd.PeriodIndex) and index.freqstr[0] in _BY_CODE:
        step = _BY_CODE[index.freqstr[0]]
        return _BY_MONTHS[step], (_last_months(index) - step // 2) // step
    if isinstance(index, pd.DatetimeIndex):
        months = np.asarray(index.year * 12 + index.month - 1, dtype=np.int64)
        distances = np.abs(np.diff(months))
        step = int(np.sort(distances)[(len(distances) - 1) // 2]) if len(distances) else 1
        if step in _BY_MONTHS:
            return _BY_MONTHS[step], months // step
    elif index.dtype.kind in "iuf" and not (index.to_numpy() % 1).any():
        name, counts = str(index.name).lower(), index.to_numpy(dtype=np.int64)
        years = name not in _STEPS and ((_YEARS[0] <= counts) & (counts <= _YEARS[1])).all()
        return "annual" if years or name in ("year", "years") else UNDATED, counts
    raise InputError(
        f"{name_of(data)} has no usable frequency. Index it by months, quarters, years or "
        "consecutive whole numbers."
    )


def checked_values(data: pd.Series | pd.DataFrame, min_length: int) -> NDArray[np.float64]:
    """The values as periods × columns, once they are known to be complete and in order."""
    name, index = name_of(data), data.index
    if len(data) < min_length:
        raise InputError(f"{name} is too short: it has {len(data)} periods and needs {min_length}.")
    check_order(data)
    try:
        values = data.to_numpy(dtype=np.float64, na_value=np.nan).reshape(len(data), -1)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} holds something other than numbers: {error}.") from None
    if not (finite := np.isfinite(values)).all():
        row, column = np.argwhere(~finite)[0]
        if isinstance(data, pd.DataFrame):
            name = f"The series {data.columns[column]}"
        raise InputError(
            f"{name} has a missing or infinite value ({values[row, column]}) in {index[row]}. "
            "Fill it in, or shorten the sample."
        )
    return values


def require_quarterly(data: pd.Series | pd.DataFrame, defaults: str) -> None:
    """Refuse to apply settings meant for quarters to data dated otherwise."""
    if (frequency := calendar(data)[0]) not in ("quarterly", UNDATED):
        raise InputError(
            f"{name_of(data)} is {frequency}, but the filter's defaults are for quarterly data. "
            f"Give {defaults} for this frequency."
        )


def check_order(data: pd.Series | pd.DataFrame) -> None:
    """Refuse periods that repeat, go backwards or leave a gap."""
    name, index, steps = name_of(data), data.index, np.diff(calendar(data)[1])
    for wrong, fault in (
        (steps == 0, "has a duplicate period, {later}. Keep one row for it."),
        (steps < 0, "is out of order: {later} follows {earlier}. Sort it, oldest first."),
        (steps > 1, "has a gap between {earlier} and {later}. Fill it, or use one side of it."),
    ):
        if wrong.any():
            row = int(wrong.argmax())
            raise InputError(f"{name} " + fault.format(earlier=index[row], later=index[row + 1]))


def by_quarter(data: pd.DataFrame) -> pd.DataFrame:
    """Consecutive quarterly data under the calendar's quarters, however they are dated."""
    check_order(data)
    frequency, counts = calendar(data)
    if frequency != "quarterly":
        raise InputError(f"{name_of(data)} is {frequency}. Index it by quarters.")
    index = pd.PeriodIndex.from_fields(year=counts // 4, quarter=counts % 4 + 1, freq="Q")
    return data.set_axis(index.rename(data.index.name))


def check_alignment(one: pd.Series, other: pd.Series | pd.DataFrame) -> None:
    """Refuse to pair periods that overlap without being the same, as two fiscal years can."""
    if isinstance(one.index, pd.PeriodIndex) and isinstance(other.index, pd.PeriodIndex):
        step = _BY_CODE[one.index.freqstr[0]]
        if (_last_months(one.index)[0] - _last_months(other.index)[0]) % step:
            raise InputError(
                f"The periods of the two, {one.index.freqstr} and {other.index.freqstr}, end in "
                "different months. Convert them to one calendar."
            )


def _last_months(index: pd.PeriodIndex) -> NDArray[np.int64]:
    return index.asfreq("M", "end").asi8 + 12 * 1970
