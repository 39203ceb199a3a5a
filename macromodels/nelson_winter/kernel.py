"""The compiled loop around the equations of `model`. It holds no economics of its own."""

from typing import Any

import numpy as np

from macromodels.compiling import compiled, recorder
from macromodels.nelson_winter.model import Array, Firms, Parameters, Year, history

_records = recorder(Parameters)


@compiled
def _runs(
    table: Any,
    change: int,
    data: Array,
    traits: Array,
    steps: Array,
    years: Array,
    panel: Array,
) -> None:
    n = traits.shape[2]
    firms = Firms(np.empty(n), np.empty(n), np.empty(n), np.empty(n), np.empty(n), np.empty(n))
    for run in range(len(traits)):
        history(firms, data, traits[run], steps[run], years[:, run], panel[run], table, change)


def histories(
    p: Parameters,
    observed: Array,
    draws: tuple[Array, Array],
    *,
    firms: bool,
    then: Parameters | None = None,
    at: int = 0,
) -> tuple[Array, Array]:
    """The fields of `Year` by field, run and year, and with `firms` each run's panel of them.

    `then` takes the place of `p` from the row `at` on.
    """
    traits, steps = draws
    runs, length, _, places = steps.shape
    if (length, places - 1) != (len(observed), p.west_firms + p.east_firms):
        raise ValueError("The draws were made for another number of years or firms.")
    years = np.empty((len(Year._fields), runs, length))
    panel = np.full((runs, length if firms else 0, 3, places - 1), np.nan)
    _runs(_records([p, then or p]), at, observed, traits, steps, years, panel)
    return years, panel


def totals(p: Parameters, observed: Array, draws: tuple[Array, Array]) -> Array:
    """The first result of `histories`."""
    return histories(p, observed, draws, firms=False)[0]
