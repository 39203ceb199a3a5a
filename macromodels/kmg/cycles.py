"""One cycle of a simulated path, measured as the paper's Tables 4–6 measure it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from macromodels.kmg import model
from macromodels.kmg.model import Parameters
from macromodels.kmg.simulation import Stepping
from macromodels.timeseries import hodrick_prescott, turning_points

STILL = 1e-7  # a standard deviation, in per cent, that is only rounding error
RELATIVE = ("k_s", "omega", "v", "m")  # whose standard deviation is divided by the steady state


@dataclass(frozen=True)
class Cycle:
    """One cycle, from a peak of utilisation to the next.

    Attributes
    ----------
    path
        The whole run, as from `simulate`, with ``neg_p``: minus the deviation of the log price
        level from its Hodrick-Prescott trend.
    start, trough, peak
        The times of the opening peak, the trough and the closing peak, in years.
    period
        In years. A limit cycle has the mean length of its last rounds, which need not be a whole
        number of steps.
    statistics
        By variable: ``steady``, and the deviations from it in the ``peak`` and the ``trough``, all
        times 100; ``relative_sd``, the standard deviation over that of u; ``lag`` and
        ``lag_trough``, the years by which its peak and its trough follow those of u.
    """

    path: pd.DataFrame
    start: float
    trough: float
    peak: float
    period: float
    statistics: pd.DataFrame

    @property
    def window(self) -> pd.DataFrame:
        """The rows of `path` that make up the cycle."""
        return self.path.loc[self.start : self.peak].iloc[1:]


def steady_values(p: Parameters) -> pd.Series:
    """Every variable in the steady state."""
    x = model.steady_state(p)
    return pd.Series(x._asdict() | model.variables(x, p)._asdict() | {"neg_p": 0.0})


def deviations(path: pd.DataFrame, p: Parameters) -> pd.DataFrame:
    """Gaps from the steady state: in per cent for the `RELATIVE` variables, else in points."""
    steady = steady_values(p)[path.columns]
    return 100 * (path - steady) / steady.where(steady.index.isin(RELATIVE), 1)


def with_price_cycle(path: pd.DataFrame, stepping: Stepping) -> pd.DataFrame:
    """Add ``neg_p``. The smoothing is 1600 on quarters, rescaled as Ravn and Uhlig propose."""
    rate = path["p_hat"].to_numpy()
    if stepping.scheme == "continuous":
        growth = stepping.h * (rate[1:] + rate[:-1]) / 2
    else:
        growth = np.log1p(stepping.h * rate[:-1])
    log_price = pd.Series(np.concatenate([[0], growth.cumsum()]))
    cycle = hodrick_prescott(log_price, 1600 * (stepping.steps / 4) ** 4)
    return path.assign(neg_p=-cycle.to_numpy())


def peaks_of(path: pd.DataFrame, min_swing: float) -> list[int]:
    """The rows at which utilisation peaks."""
    turns = turning_points(path["u"].reset_index(drop=True), min_swing)
    return turns.index[turns["kind"] == "peak"].tolist()


def measure(
    path: pd.DataFrame,
    first: int,
    last: int,
    p: Parameters,
    period: float | None = None,
    early: int = 0,
) -> Cycle:
    """The cycle between the peaks of u in the rows `first` and `last`.

    A variable's turning point is its extreme within half a period of u's. One that does not move
    has no lag. Standard deviations are taken `early` rows earlier.
    """
    time, steady = path.index.to_numpy(), steady_values(p)[path.columns]
    gaps = 100 * (path.to_numpy() - steady.to_numpy())
    low = first + int(path["u"].iloc[first:last].argmin())
    half = (last - first) // 2
    sd = deviations(path.iloc[first + 1 - early : last + 1 - early], p).std()
    table = pd.DataFrame({"steady": 100 * steady, "relative_sd": sd / sd["u"]})
    for value, lag, row, sign in (("peak", "lag", last, 1), ("trough", "lag_trough", low, -1)):
        begin = max(row - half + 1, 0)
        around = sign * gaps[begin : row + half + 1]
        table[value] = sign * around.max(axis=0)
        table[lag] = (around.argmax(axis=0) + begin - row) * (time[1] - time[0])
        table[lag] = table[lag].round(10).where(sd > STILL)
    return Cycle(
        path,
        float(time[first]),
        float(time[low]),
        float(time[last]),
        period or round(float(time[last] - time[first]), 10),
        table[["steady", "peak", "trough", "relative_sd", "lag", "lag_trough"]],
    )
