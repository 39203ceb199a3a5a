"""Paths of either model: shocks, a start away from balanced growth, and transitions."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from macromodels.dynamics import Dynamics, Scenario
from macromodels.machine import require_memory
from macromodels.settings import Validated, domains, pick, setting
from macromodels.uzawa_lucas.balanced_growth import Targets, impossibilities, steady_state
from macromodels.uzawa_lucas.model import Model
from macromodels.uzawa_lucas.running import Overrides, defaults, ignored, model_of
from macromodels.uzawa_lucas.simulation import solve

_TARGETS = {"hours", "growth", "interest"}
_STATE = ["capital", "human_capital", "productivity"]


@dataclass(frozen=True)
class _Events(Validated):
    shock: float = setting("standard deviation of the shock", 0.007, at_least=0, at_most=0.1)
    impulse: float = setting("one shock to log productivity", 0.0, at_least=-1, at_most=1)
    capital: float = setting("factor on physical capital, once", 1.0, at_least=0.1, at_most=10)
    human_capital: float = setting("factor on human capital, once", 1.0, at_least=0.1, at_most=10)


def path(scenario: Scenario) -> pd.DataFrame:
    """From balanced growth with human capital of 1, on the log-linear solution.

    At a change, the stocks are inherited and the rules are those around the new balanced growth.
    """
    given, at, periods = scenario.settings, scenario.at, scenario.periods
    require_memory(400 * periods, f"periods={periods}", "Lower periods.")
    base = defaults(given.get("model", "eg"))
    draws = np.random.default_rng(scenario.seed).standard_normal(periods)

    def stretch(model: Model, events: _Events, draws: np.ndarray, state: pd.Series) -> pd.DataFrame:
        shocks = events.shock * draws
        shocks[0] += events.impulse
        return solve(model).path(shocks, *state * [events.capital, events.human_capital, 1])

    first, events = model_of(given), pick(_Events, base | dict(given))
    start = pd.Series([steady_state(first)["k"], 1, 1], _STATE)
    table = stretch(first, events, draws, start)
    warnings = ignored(scenario.later) + impossibilities(first)
    if at < periods and np.isfinite(state := table.loc[at, _STATE]).all():
        later = model_of(scenario.later)
        state["productivity"] /= np.exp(events.shock * draws[at])
        changed = pick(_Events, {"shock": events.shock, **scenario.then})
        table.iloc[at:] = stretch(later, changed, draws[at:], state).to_numpy()
        warnings += impossibilities(later) + _recalibration(first, later, scenario)
    scenario.warnings.extend(dict.fromkeys(warnings))
    for name in table.columns.intersection(["investment", "leisure", "education"]):
        scenario.require_positive(
            table[name],
            "The linear solution holds only near balanced growth: make the change smaller.",
        )
    return table


def _recalibration(first: Model, later: Model, scenario: Scenario) -> list[str]:
    """A warning if a change of one parameter silently moves those that the targets imply."""
    moved = [
        f"{name}={getattr(first, name):.8g}"
        for name in domains([Overrides])
        if name not in scenario.later and getattr(first, name, 0) != getattr(later, name, 0)
    ]
    if not moved or _TARGETS & set(scenario.then):
        return []
    return [
        "Other parameters change too, so that hours, growth and interest keep their targets. To "
        f"hold them fixed, set {' '.join(moved)}."
    ]


DYNAMICS = Dynamics(
    path,
    settings=(Targets, Overrides, _Events),
    changeable=[name for name in domains([Targets, Overrides, _Events]) if name != "model"],
    unit=lambda _: "quarter",
    shown={
        "output": "Output",
        "consumption": "Consumption",
        "investment": "Investment",
        "hours": "Hours, share of all time",
        "capital": "Physical capital",
        "human_capital": "Human capital, or the trend",
    },
    logarithmic=("output", "consumption", "investment", "capital", "human_capital"),
    length=lambda _: 200,
)
