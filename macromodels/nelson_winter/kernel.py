"""The compiled loop around the equations of `model`. It holds no economics of its own."""

from typing import Any

import numpy as np

from macromodels.compiling import compiled, edition, recorder
from macromodels.nelson_winter import model
from macromodels.nelson_winter.model import Array, Firms, Parameters, Year, history

_records = recorder(Parameters)


def _compile(digest: str) -> Any:
    @compiled
    def runs(
        table: Any, data: Array, traits: Array, steps: Array, years: Array, panel: Array
    ) -> None:
        _, n = digest, traits.shape[2]
        firms = Firms(np.empty(n), np.empty(n), np.empty(n), np.empty(n), np.empty(n), np.empty(n))
        for run in range(len(traits)):
            history(firms, data, traits[run], steps[run], years[:, run], panel[run], table[0])

    return runs


_runs = _compile(edition(model))


def histories(
    p: Parameters, observed: Array, draws: tuple[Array, Array], *, firms: bool
) -> tuple[Array, Array]:
    """The fields of `Year` by field, run and year, and with `firms` each run's panel of them."""
    traits, steps = draws
    runs, length, _, places = steps.shape
    if (length, places - 1) != (len(observed), p.west_firms + p.east_firms):
        raise ValueError("The draws were made for another number of years or firms.")
    years = np.empty((len(Year._fields), runs, length))
    panel = np.full((runs, length if firms else 0, 3, places - 1), np.nan)
    _runs(_records([p]), observed, traits, steps, years, panel)
    return years, panel


def totals(p: Parameters, observed: Array, draws: tuple[Array, Array]) -> Array:
    """The first result of `histories`."""
    return histories(p, observed, draws, firms=False)[0]
