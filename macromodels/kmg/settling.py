"""What becomes of a run in the end: a cycle, rest, neither, or divergence."""

import numpy as np

from macromodels.errors import InputError
from macromodels.kmg._kernels import Array, compiled

OUTCOMES = ("cycle", "steady", "unsettled", "diverged")
CYCLE, STEADY, UNSETTLED, DIVERGED = range(4)

JUDGED = 1 / 3  # the last part of a run, on which it is judged
AT_REST = 1e-6  # the range of u below which nothing moves
AGREEMENT = 0.005  # of the cycles' lengths, and of their peaks and troughs relative to the range
FEWEST_CYCLES = 3


class NoCycle(InputError):
    """A run diverged or did not settle into a cycle, so it has no cyclical statistics."""


@compiled
def settle(u: Array, h: float) -> tuple[int, float, float, float]:
    """The outcome of a run that ends with `u`; for a cycle, its period and u's peak and trough."""
    end = u[3 * len(u) // 4 :]
    if len(end) > 2 and np.ptp(end) < AT_REST:
        return STEADY, np.nan, np.nan, np.nan
    # A cycle starts where u enters the top quarter of its range, having visited the bottom one.
    bottom, top = u.min(), u.max()
    low, high = 0.75 * bottom + 0.25 * top, 0.25 * bottom + 0.75 * top
    starts, visited = [], False
    for t in range(1, len(u) - 1):
        if u[t] < low:
            visited = True
        elif visited and u[t] >= high:
            starts.append(t - (u[t] - high) / (u[t] - u[t - 1]))
            visited = False
    count = len(starts) - 1
    if count < FEWEST_CYCLES:
        return UNSETTLED, np.nan, np.nan, np.nan
    lengths, peaks, troughs = np.empty(count), np.empty(count), np.empty(count)
    for k in range(count):
        first, stop = int(np.ceil(starts[k])), int(np.ceil(starts[k + 1]))
        lengths[k] = starts[k + 1] - starts[k]
        peaks[k] = _vertex(u, first + int(u[first:stop].argmax()))
        troughs[k] = _vertex(u, first + int(u[first:stop].argmin()))
    # In a short, sharp cycle it matters that turning points fall between the steps.
    blur = np.abs(np.diff(u, 2)).max() / 4
    regular = np.ptp(lengths) <= AGREEMENT * lengths.mean() + 0.5
    level = max(np.ptp(peaks), np.ptp(troughs)) <= AGREEMENT * (top - bottom) + blur
    lasting = len(u) - starts[-1] <= 2 * lengths.mean()
    if not (regular and level and lasting):
        return UNSETTLED, np.nan, np.nan, np.nan
    return CYCLE, h * lengths.mean(), peaks[-1], troughs[-1]


@compiled
def _vertex(u: Array, t: int) -> float:
    """The extreme value of the parabola through a turning point and its neighbours."""
    bend = u[t - 1] - 2 * u[t] + u[t + 1]
    return u[t] - (u[t + 1] - u[t - 1]) ** 2 / (8 * bend) if bend else u[t]
