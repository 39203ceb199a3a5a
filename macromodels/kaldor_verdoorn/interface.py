"""What `run`, `sweep` and `simulate` do with this model: one measurement, or one path."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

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
from macromodels.kaldor_verdoorn.ensemble import Engine, productivity_growth
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.kaldor_verdoorn.simulation import LARGEST_LOG_DEMAND, Runs, history
from macromodels.machine import require_memory
from macromodels.registry import Interface
from macromodels.settings import domains, pick

if TYPE_CHECKING:
    from macromodels.datasets import UserData


SETTINGS = (Parameters, Runs, Engine)
LABELS = {
    "productivity_growth": "cumulative growth of productivity, mean",
    "standard_error": "its standard error",
    "standard_deviation": "standard deviation across runs",
}

_SCALE = {"demand": "on productivity unless initial_capital is set"}


def run(files: UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """Cumulative productivity growth: its mean over the runs, and that mean's standard error."""
    p, size = pick(Parameters, settings), pick(Runs, settings)
    values = productivity_growth(
        p, size.steps, size.runs, seed, engine=pick(Engine, settings).engine
    )
    spread = float(values.std(ddof=1)) if size.runs > 1 else math.nan
    return {
        "productivity_growth": float(values.mean()),
        "standard_error": spread / math.sqrt(size.runs),
        "standard_deviation": spread,
        "steps": size.steps,
        "runs": size.runs,
        "warnings": without_effect(settings, idle(p) | ({} if p.initial_capital else _SCALE)),
    }


def idle(p: Parameters) -> dict[str, str]:
    """The settings that this industry never reads, with the reason."""
    found = {} if p.profit_cap else {"mu": "without the profit cap, since all firms share it"}
    if p.innovator_count == p.firms:
        found["chi"] = "when every firm innovates"
    if p.innovator_count == 0:
        found |= dict.fromkeys(("sigma", "chi"), "when no firm innovates")
    if p.phi == 0:
        found |= dict.fromkeys(
            ("entrant", "entrant_capital", "exit_share"), "with phi=0, as no firm exits"
        )
    return found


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

INTERFACE = Interface(run, SETTINGS, DYNAMICS, LABELS, reads_data=False)
