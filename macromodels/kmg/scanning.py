"""What becomes of runs in the end: a cycle, rest, neither, or divergence."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import ceil, prod

import numpy as np
import pandas as pd

from macromodels.compiling import compiled
from macromodels.errors import InputError
from macromodels.kmg import kernel, model
from macromodels.kmg.kernel import Array
from macromodels.kmg.model import CALIBRATED, Parameters, State
from macromodels.kmg.simulation import MONEY_SHOCK, MONTHLY, Shock, Stepping, viable_path
from macromodels.machine import in_threads
from macromodels.settings import read_settings

OUTCOMES = ("cycle", "steady", "unsettled", "diverged")
CYCLE, STEADY, UNSETTLED, DIVERGED = range(4)

JUDGED = 1 / 3  # the last part of a run, on which it is judged
AT_REST = 1e-6  # the range of u below which nothing moves
AGREEMENT = 0.005  # of the cycles' lengths, and of their peaks and troughs relative to the range
FEWEST_CYCLES = 3

MOST_RUNS = 250_000
_BATCH = 16

Outcome = tuple[int, float, float, float]
_DIVERGED: Outcome = (DIVERGED, np.nan, np.nan, np.nan)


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


def scan(
    vary: Mapping[str, Iterable[float]],
    p: Parameters = CALIBRATED,
    shock: Shock = MONEY_SHOCK,
    stepping: Stepping = MONTHLY,
    threads: int | None = None,
) -> pd.DataFrame:
    """The long-run behaviour of the endogenous model over a grid of parameters.

    Parameters
    ----------
    vary
        The values of each parameter to vary, such as ``{"beta_iu": [0.28, 0.29]}``.
    p, shock, stepping
        The other parameters and the design of each run, as for `simulate`.
    threads
        By default, one for each processor. The result does not depend on it.

    Returns
    -------
    DataFrame
        Indexed by the grid. ``outcome`` is ``cycle``, ``steady``, ``unsettled`` or ``diverged``.
        Only a cycle has a ``period`` in years, and a ``peak`` and ``trough`` of utilisation in per
        cent from normal.
    """
    axes = {
        name: [read_settings([Parameters], {name: value}, "The model")[name] for value in values]
        for name, values in vary.items()
    }
    size = prod(map(len, axes.values())) if axes else 0
    if not 0 < size <= MOST_RUNS:
        raise InputError(f"A scan takes 1 to {MOST_RUNS:,} points, and this grid has {size:,}.")
    models = [replace(p, **dict(zip(axes, at, strict=True))) for at in product(*axes.values())]
    table = outcomes(models, list(map(model.steady_state, models)), shock, stepping, threads)
    grid = pd.MultiIndex.from_product(list(axes.values()), names=list(axes))
    return table.set_axis(grid if len(axes) > 1 else grid.get_level_values(0))


def outcomes(
    models: Sequence[Parameters],
    starts: Sequence[State],
    shock: Shock = MONEY_SHOCK,
    stepping: Stepping = MONTHLY,
    threads: int | None = None,
) -> pd.DataFrame:
    """As `scan`, for any list of models with an initial state each."""
    money = shock.money(stepping)
    kept = ceil(JUDGED * len(money))

    def integrated(p: Parameters, start: State) -> Outcome:
        u = viable_path(p, shock, stepping, start)["u"].to_numpy()
        return settle(u[-kept:].copy(), stepping.h) if len(u) == len(money) else _DIVERGED

    def stepped(first: int) -> list[Outcome]:
        table = kernel.records(models[first : first + _BATCH])
        states = np.array(starts[first : first + _BATCH], dtype=float)
        tails, alive = kernel.batch(table, states, money, kept, stepping.h, stepping.code)
        return [
            settle(u, stepping.h) if viable else _DIVERGED
            for u, viable in zip(tails, alive, strict=True)
        ]

    if stepping.scheme == "continuous":
        rows = [integrated(p, start) for p, start in zip(models, starts, strict=True)]
    else:
        parts = in_threads(stepped, range(0, len(models), _BATCH), threads)
        rows = [row for part in parts for row in part]
    code, period, peak, trough = np.array(rows).T
    return pd.DataFrame(
        {
            "outcome": np.take(OUTCOMES, code.astype(int)),
            "period": period,
            "peak": 100 * (peak - 1),
            "trough": 100 * (trough - 1),
        }
    )
