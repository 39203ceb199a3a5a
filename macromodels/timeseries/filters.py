"""The cyclical part of a series, or of every column of a table at once."""

from typing import TypeVar

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.linalg import solveh_banded

from macromodels.errors import InputError
from macromodels.timeseries._checks import checked_values, require_quarterly

Data = TypeVar("Data", pd.Series, pd.DataFrame)


def hodrick_prescott(data: Data, smoothing: float | None = None) -> Data:
    """Deviations from the Hodrick-Prescott trend.

    Parameters
    ----------
    data : Series or DataFrame
        Consecutive periods without missing values; take logarithms first for relative deviations.
    smoothing : float, optional
        The penalty λ on the trend's second differences. It is 1600 by default, and must be given
        for monthly or annual data.

    Returns
    -------
    Series or DataFrame
        The cycle, labelled as `data`.
    """
    values = checked_values(data, min_length=3)
    if smoothing is None:
        require_quarterly(data, "smoothing")
        smoothing = 1600
    if not 0 < smoothing < np.inf:
        raise InputError(f"smoothing must be a positive number, not {smoothing}.")
    # With D the second difference, the cycle is D′(DD′ + I/λ)⁻¹Dx, and DD′ has constant bands.
    bands = np.repeat([[1.0], [-4.0], [6 + 1 / smoothing]], len(values) - 2, axis=1)
    multipliers = solveh_banded(bands, np.diff(values, 2, axis=0), check_finite=False)
    return _like(data, np.diff(np.pad(multipliers, ((2, 2), (0, 0))), 2, axis=0))


def baxter_king(
    data: Data, low: float | None = None, high: float | None = None, leads: int | None = None
) -> Data:
    """Baxter and King's band-pass filter.

    Parameters
    ----------
    data : Series or DataFrame
        Consecutive periods without missing values.
    low, high : float, optional
        The shortest and longest cycle to keep, in periods: 6 and 32 by default.
    leads : int, optional
        The number K of leads and of lags in the moving average: 12 by default. All three must be
        given for monthly or annual data.

    Returns
    -------
    Series or DataFrame
        The cycle, without the first and last `leads` periods.
    """
    defaulted = None in (low, high, leads)
    low, high = 6 if low is None else low, 32 if high is None else high
    leads = 12 if leads is None else leads
    if not 2 <= low < high or leads < 1 or leads % 1:
        raise InputError(
            "The band needs 2 ≤ low < high and a whole number of leads above 0, "
            f"not low = {low}, high = {high}, leads = {leads}."
        )
    leads = int(leads)
    values = checked_values(data, min_length=2 * leads + 1)
    if defaulted:
        require_quarterly(data, "low, high and leads")
    j = np.arange(-leads, leads + 1)
    ideal = 2 / low * np.sinc(2 * j / low) - 2 / high * np.sinc(2 * j / high)
    cycle = sliding_window_view(values, len(j), axis=0) @ (ideal - ideal.mean())
    return _like(data.iloc[leads:-leads], cycle)


def linear_trend(data: Data) -> Data:
    """Deviations from a straight line fitted by least squares.

    Parameters
    ----------
    data : Series or DataFrame
        Consecutive periods without missing values, at any frequency.

    Returns
    -------
    Series or DataFrame
        The cycle, labelled as `data`.
    """
    values = checked_values(data, min_length=2)
    time = np.arange(len(values)) - (len(values) - 1) / 2
    centred = values - values.mean(axis=0)
    return _like(data, centred - np.outer(time, time @ centred / (time @ time)))


def _like(data: Data, values: NDArray[np.float64]) -> Data:
    if isinstance(data, pd.Series):
        return pd.Series(values[:, 0], data.index, name=data.name)
    return pd.DataFrame(values, data.index, data.columns, copy=False)
