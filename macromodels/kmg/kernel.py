"""Compiled loops around the equations of `model`. They hold no economics of their own."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from macromodels.compiling import compiled, recorder
from macromodels.kmg.model import Parameters, State, Variables, step, variables, viable

Array = NDArray[np.float64]

COLUMNS = [*State._fields, *Variables._fields]
_WIDTH = len(COLUMNS)


records = recorder(Parameters)


@compiled
def path(
    table: Any, x: State, money: Array, spending: Array, given: Array, h: float, scheme: int
) -> Array:
    """One run in `COLUMNS`. `given` has u and g_k for each step, or no rows."""
    p, rows = table[0], np.empty((len(money), _WIDTH))
    for t in range(len(money)):
        if len(given):
            s = variables(x, p, (given[t, 0], given[t, 1]), spending[t])
        else:
            s = variables(x, p, None, spending[t])
        for j in range(len(x)):
            rows[t, j] = x[j]
        for j in range(len(s)):
            rows[t, len(x) + j] = s[j]
        x = step(x, s, p.g_m + money[t], h, p, scheme)
    return rows


@compiled
def batch(table: Any, starts: Array, money: Array, kept: int, h: float, scheme: int) -> Any:
    """The last `kept` values of u in several endogenous runs, and whether each stays viable.

    The runs advance together, so that the processor can overlap their independent steps.
    """
    now, u = starts.copy(), np.empty((len(table), kept))
    alive = np.ones(len(table), np.bool_)
    for t in range(len(money)):
        column = max(t - (len(money) - kept), 0)
        for j in range(len(table)):
            p = table[j]
            x = State(now[j, 0], now[j, 1], now[j, 2], now[j, 3], now[j, 4], now[j, 5])
            s = variables(x, p)
            u[j, column] = s.u
            alive[j] &= viable(x, s)
            x = step(x, s, p.g_m + money[t], h, p, scheme)
            now[j, 0], now[j, 1], now[j, 2], now[j, 3], now[j, 4], now[j, 5] = x
    return u, alive
