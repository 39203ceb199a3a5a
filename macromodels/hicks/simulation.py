"""Output through time."""

import numpy as np

from macromodels.hicks.model import Array, Parameters, consumption, investment


def simulate(p: Parameters, y0: float, y1: float, periods: int, start: int = 0) -> Array:
    """Output by recursion on eq. (3), from its values at ``t = start`` and ``start + 1``."""
    y = [y0, y1]
    for t in range(start + 2, start + periods):
        y.append(consumption(y[-1], p) + investment(t, y[-1], y[-2], p))
    return np.array(y[:periods], dtype=float)
