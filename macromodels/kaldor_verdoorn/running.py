"""Many runs of one industry, as plain values for the command line and for sweeps."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from macromodels.dynamics import without_effect
from macromodels.kaldor_verdoorn.ensemble import Engine, productivity_growth
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.kaldor_verdoorn.simulation import Runs
from macromodels.settings import pick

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
