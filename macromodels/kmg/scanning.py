"""Many runs of the endogenous model at once, each reduced to its outcome."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import product
from math import ceil, prod

import numpy as np
import pandas as pd
from joblib import cpu_count

from macromodels.errors import InputError
from macromodels.kmg import _kernels, model, settling
from macromodels.kmg.model import State
from macromodels.kmg.parameters import CALIBRATED, Parameters
from macromodels.kmg.simulation import MONEY_SHOCK, MONTHLY, Shock, Stepping, viable_path
from macromodels.settings import read_settings

MOST_RUNS = 250_000
_BATCH = 16

Outcome = tuple[int, float, float, float]
_DIVERGED: Outcome = (settling.DIVERGED, np.nan, np.nan, np.nan)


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
    if threads is not None and threads < 1:
        raise InputError(f"threads must be at least 1, not {threads}.")
    money = shock.money(stepping)
    kept, levels = ceil(settling.JUDGED * len(money)), stepping.scheme == "levels"

    def integrated(p: Parameters, start: State) -> Outcome:
        u = viable_path(p, shock, stepping, start)["u"].to_numpy()
        return settling.settle(u[-kept:].copy(), stepping.h) if len(u) == len(money) else _DIVERGED

    def stepped(first: int) -> list[Outcome]:
        table = _kernels.records(models[first : first + _BATCH])
        states = np.array(starts[first : first + _BATCH], dtype=float)
        tails, alive = _kernels.batch(table, states, money, kept, stepping.h, levels)
        return [
            settling.settle(u, stepping.h) if viable else _DIVERGED
            for u, viable in zip(tails, alive, strict=True)
        ]

    if stepping.scheme == "continuous":
        rows = [integrated(p, start) for p, start in zip(models, starts, strict=True)]
    else:
        with ThreadPoolExecutor(threads or cpu_count()) as pool:
            rows = [
                row for part in pool.map(stepped, range(0, len(models), _BATCH)) for row in part
            ]
    code, period, peak, trough = np.array(rows).T
    return pd.DataFrame(
        {
            "outcome": np.take(settling.OUTCOMES, code.astype(int)),
            "period": period,
            "peak": 100 * (peak - 1),
            "trough": 100 * (trough - 1),
        }
    )
