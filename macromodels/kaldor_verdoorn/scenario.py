"""One history of the industry, or of each of its firms."""

import numpy as np
import pandas as pd

from macromodels.dynamics import (
    Detail,
    Dynamics,
    Scenario,
    breakdown,
    first_failure,
    without_effect,
)
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.kaldor_verdoorn.running import idle
from macromodels.kaldor_verdoorn.simulation import LARGEST_LOG_DEMAND, Runs, history
from macromodels.machine import require_memory
from macromodels.settings import domains, pick

_FIXED = ("firms", "demand", "initial_capital", "aggregate")


def path(scenario: Scenario) -> pd.DataFrame:
    """The first run of `simulation.simulate` at this seed. Period 0 is its step 1."""
    at, periods = scenario.at, scenario.periods
    first, later = (pick(Parameters, settings) for settings in (scenario.settings, scenario.later))
    request = f"periods={periods} with {first.firms} firms"
    require_memory(300 * periods * first.firms, request, "Lower periods or firms.")
    unread = {name: why for name, why in idle(first).items() if name in idle(later)}
    scenario.warnings.extend(without_effect(scenario.later, unread))
    factors = np.where(np.arange(periods) < at, 1 + first.delta, 1 + later.delta)
    demand = np.cumprod([first.demand, *factors])[1:]
    if (row := first_failure(np.log(demand) < LARGEST_LOG_DEMAND)) is not None:
        raise breakdown(
            row, "demand outgrows the largest number that a computer holds. Lower delta"
        )

    run = history(first, Runs(periods, 1), scenario.seed, demand, (at, later))
    if pick(Detail, scenario.settings).by_firm:
        firms = run.firms().rename(lambda step: step - 1, level="step")
        return firms[["output", *firms.columns.drop("output")]]
    shares = run.share[1:, 0]
    concentration = {
        "largest_share": shares.max(axis=1),
        "effective_firms": 1 / (shares**2).sum(axis=1),
        "entrants": run.entered[1:, 0].sum(axis=1),
    }
    return run.industry().reset_index(drop=True).assign(**concentration)


DYNAMICS = Dynamics(
    path,
    settings=(Parameters, Detail),
    changeable=[name for name in domains([Parameters]) if name not in _FIXED],
    unit=lambda _: "step",
    shown={
        "output": "Output",
        "productivity": "Labour productivity",
        "labour": "Production workers",
        "largest_share": "Market share of the largest firm",
        "share": "Market share",
    },
    logarithmic=("output", "labour"),
    length=lambda settings: settings.get("steps", 250),
    length_setting="steps",
)
