"""How series move together, and when they turn."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.timeseries._checks import calendar, check_alignment, checked_values, name_of


def cross_correlations(
    reference: pd.Series, data: pd.Series | pd.DataFrame, lags: Iterable[int] = range(-4, 5)
) -> pd.Series | pd.DataFrame:
    """Correlations of ``reference`` at t with ``data`` at t + lag.

    Each is Pearson's coefficient over the periods t of `reference` for which `data` has period
    t + lag. So `data` may reach beyond `reference`, and no observation is then lost at the ends.

    Parameters
    ----------
    reference : Series
        Usually the cycle of output.
    data : Series or DataFrame
        At the frequency of `reference`.
    lags : iterable of int
        In periods. A series that follows the reference has its highest value at a positive lag.

    Returns
    -------
    Series or DataFrame
        Indexed by ``lag``, with the columns of `data`; NaN where a series is constant.
    """
    x, y = checked_values(reference, 3)[:, 0], checked_values(data, 3)
    (frequency, x_periods), (other, y_periods) = calendar(reference), calendar(data)
    if frequency != other:
        raise InputError(
            f"{name_of(data)} is {other}, but the reference is {frequency}. "
            "Convert them to one frequency."
        )
    check_alignment(reference, data)
    index = pd.Index(list(lags), name="lag")
    result = np.empty((len(index), y.shape[1]))
    for row, lag in enumerate(index):
        if lag % 1:
            raise InputError(f"A lag is a whole number of periods, not {lag}.")
        shift = int(x_periods[0] + lag - y_periods[0])
        first, stop = max(0, -shift), min(len(x), len(y) - shift)
        if stop - first < 3:
            raise InputError(
                f"{name_of(data)} shares fewer than 3 periods with the reference at lag {lag}."
            )
        # Subtracting the first value makes a constant series exactly zero.
        a, b = x[first:stop] - x[first], y[first + shift : stop + shift] - y[first + shift]
        a, b = a - a.mean(), b - b.mean(axis=0)
        with np.errstate(invalid="ignore"):
            result[row] = a @ b / np.sqrt(a @ a * (b * b).sum(axis=0))
    if isinstance(data, pd.Series):
        return pd.Series(result[:, 0], index, name=data.name)
    return pd.DataFrame(result, index, data.columns)


def turning_points(series: pd.Series, min_swing: float = 0.0) -> pd.DataFrame:
    """Alternating peaks and troughs.

    Parameters
    ----------
    series : Series
        Consecutive periods without missing values.
    min_swing : float
        A turning point counts if the series moves by more than this on both sides of it, in the
        series' own units. So the first and last periods never count.

    Returns
    -------
    DataFrame
        ``kind`` (``"peak"`` or ``"trough"``) and ``value``, indexed by the periods of `series`.
        A flat top or bottom is dated by its first period.
    """
    if not isinstance(series, pd.Series):
        raise InputError("turning_points takes one Series. Select a column of the table.")
    if not min_swing >= 0:
        raise InputError(f"min_swing must be zero or more, not {min_swing}.")
    values = checked_values(series, 3)[:, 0].tolist()
    turns: dict[int, str] = {}
    high = low = direction = 0
    for t, value in enumerate(values):
        high = t if value > values[high] else high
        low = t if value < values[low] else low
        if direction >= 0 and values[high] - value > min_swing:
            if direction:
                turns[high] = "peak"
            direction, low = -1, t
        elif direction <= 0 and value - values[low] > min_swing:
            if direction:
                turns[low] = "trough"
            direction, high = 1, t
    return pd.DataFrame(
        {"kind": list(turns.values()), "value": [values[t] for t in turns]},
        series.index[list(turns)],
    )
