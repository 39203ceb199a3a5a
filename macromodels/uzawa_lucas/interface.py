"""What `run`, `sweep` and `simulate` do with this model: one measurement, or one path."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.dynamics import Dynamics, Scenario, first_failure
from macromodels.errors import InputError
from macromodels.machine import require_memory
from macromodels.registry import Interface
from macromodels.settings import Validated, domains, pick, setting
from macromodels.uzawa_lucas.balanced_growth import (
    MODELS,
    Targets,
    balanced,
    calibrate,
    impossibilities,
    interest,
    steady_state,
)
from macromodels.uzawa_lucas.data import Sample, load
from macromodels.uzawa_lucas.decompositions import (
    DATINGS,
    US_RANK,
    dated_samples,
    decompose,
    implied_trend,
)
from macromodels.uzawa_lucas.estimates import recovered
from macromodels.uzawa_lucas.model import Model
from macromodels.uzawa_lucas.moments import comovements, second_moments
from macromodels.uzawa_lucas.simulation import Design, misfit, solve


@dataclass(frozen=True)
class Overrides(Validated):
    """Parameters that the targets would otherwise imply. Setting one moves the steady state."""

    beta: float | None = setting("discount factor", None, at_least=0.5, at_most=1.5)
    omega: float | None = setting("weight of consumption in utility", None, above=0, below=1)
    a_h: float | None = setting("productivity in education", None, at_least=1e-6, at_most=10)


@dataclass(frozen=True)
class _Measurement(Validated):
    filter: str = setting(
        "decomposition", "hp", choices=("lt", "mbd", "hp", "bp", "gg", "ratios", "growth")
    )
    dating: str = setting("dating of the model's investment", "consistent", choices=DATINGS)


SETTINGS = (Targets, Overrides, Design, _Measurement, Sample)

_WORDS = {"y": "output", "c": "consumption", "i": "investment", "n": "hours"}
LABELS = {
    **{name: f"{domain.meaning}, {name}" for name, domain in domains([Targets, Overrides]).items()},
    **_WORDS,
    **{f"sd_{v}": f"s.d. of {words}, %" for v, words in _WORDS.items()},
    **{f"ratio_{v}": f"s.d. of {words} over output's" for v, words in _WORDS.items()},
    **{f"corr_{v}": f"correlation of {words} with output" for v, words in _WORDS.items()},
    "k": "capital",
    "z": "productivity",
    "l": "leisure",
    "hh": "gross growth of the trend",
    "phi": "share of capital in goods",
    "policy": "elasticities to",
}


def defaults(model: str = "eg") -> dict[str, Any]:
    """The settings of the recovered calibration."""
    base = recovered(model)
    return asdict(base.targets) | asdict(base.design())


def model_of(settings: Mapping[str, Any]) -> Model:
    """The recovered model, calibrated anew to any targets that are set, and then overridden."""
    targets = pick(Targets, defaults(settings.get("model", "eg")) | dict(settings))
    # Only ω is read off the targets' own steady state. If ω is given, that need not be feasible.
    parameters = balanced(targets)[0] if "omega" in settings else asdict(calibrate(targets))
    return MODELS[targets.model](**_updated(parameters, settings))


def _updated(parameters: Mapping[str, float], settings: Mapping[str, Any]) -> dict[str, Any]:
    return {name: settings.get(name, value) for name, value in parameters.items()}


def ignored(settings: Mapping[str, Any]) -> list[str]:
    """A notice of settings that the chosen model does not have."""
    unused = [name for name in ("theta", "delta_h", "a_h") if name in settings]
    if unused and settings.get("model") == "kpr":
        return [f"The KPR model has no education, so it ignores {', '.join(unused)}."]
    return []


def run(files: datasets.UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """Solve one model, and set its second moments beside the data's.

    What `settings` leaves out comes from the model's recovered calibration.
    """
    given = defaults(settings.get("model", "eg")) | dict(settings)
    design, how = pick(Design, given), pick(_Measurement, given)
    logs, solution = load(pick(Sample, given), files), solve(model_of(settings))
    steady, notices = solution.steady_state, ignored(settings)
    rates = {"growth": steady["hh"] - 1, "interest": interest(solution.model, steady)}
    if rates["interest"] <= rates["growth"]:
        notices.append("Interest does not exceed growth, so the household's wealth is unbounded.")

    if how.filter == "ratios" and "hours" not in logs:
        raise InputError("filter=ratios compares the great ratios with hours, which the data lack.")
    logs = implied_trend(logs, solution) if how.filter == "mbd" else logs
    cycles = {"observed": decompose(logs, how.filter, rank=US_RANK)}
    try:
        cycles["simulated"] = decompose(
            dated_samples(solution, design, how.dating, seed), how.filter
        )
    except InputError as error:  # the policy rules stand even where a sample has no logarithm
        notices.append(f"There are no simulated moments. {error}")
    return {
        "parameters": asdict(solution.model),
        "steady_state": {name: level for name, level in steady.items() if name != "z"} | rates,
        "policy": solution.policy.drop("z").to_dict("index"),
        **{name: _moments(cycle, how.filter) for name, cycle in cycles.items()},
        "sample": f"{logs.index[0]}–{logs.index[-1]}",
        "notices": notices,
        "warnings": impossibilities(solution.model),
    }


def _moments(cycles: pd.DataFrame, method: str) -> dict[str, float]:
    """Those of Table 3 for the great ratios, and otherwise those of Table 1."""
    table = comovements(cycles, "hours", ()) if method == "ratios" else second_moments(cycles)
    return table.mean().to_dict()


_TARGETS = {"hours", "growth", "interest"}
_STATE = ["capital", "human_capital", "productivity"]
_MOST_MISFIT = 0.004  # up to here, output is within about 1% of the exact path
_TOO_FAR = "The linear solution holds only near balanced growth: make the change smaller."


@dataclass(frozen=True)
class _Events(Validated):
    shock: float = setting("standard deviation of the shock", 0.007, at_least=0, at_most=0.1)
    impulse: float = setting("one shock to log productivity", 0.0, at_least=-1, at_most=1)
    capital: float = setting("factor on physical capital, once", 1.0, at_least=0.1, at_most=10)
    human_capital: float = setting("factor on human capital, once", 1.0, at_least=0.1, at_most=10)


def path(scenario: Scenario) -> pd.DataFrame:
    """From balanced growth with human capital of 1, on the log-linear solution.

    At a change, the stocks are inherited and the rules are those around the new balanced growth.
    All other parameters stay as they were, unless a target changes: then the model is calibrated
    anew.
    """
    given, at, periods = scenario.settings, scenario.at, scenario.periods
    require_memory(400 * periods, f"periods={periods}", "Lower periods.")
    base = defaults(given.get("model", "eg"))
    draws = np.random.default_rng(scenario.seed).standard_normal(periods)

    def stretch(model: Model, events: _Events, draws: np.ndarray, state: pd.Series) -> pd.DataFrame:
        shocks = events.shock * draws
        shocks[0] += events.impulse
        solution = solve(model)
        rows = solution.path(shocks, *state * [events.capital, events.human_capital, 1])
        return rows.assign(misfit=misfit(solution, rows))

    first, events = model_of(given), pick(_Events, base | dict(given))
    start = pd.Series([steady_state(first)["k"], 1, 1], _STATE)
    table = stretch(first, events, draws, start)
    warnings = ignored(scenario.later) + impossibilities(first)
    if at < periods and np.isfinite(state := table.loc[at, _STATE]).all():
        if _TARGETS & set(scenario.then):
            later = model_of(scenario.later)
        else:
            later = replace(first, **_updated(asdict(first), scenario.then))
        state["productivity"] /= np.exp(events.shock * draws[at])
        changed = pick(_Events, {"shock": events.shock, **scenario.then})
        table.iloc[at:] = stretch(later, changed, draws[at:], state).to_numpy()
        warnings += impossibilities(later)
    if (row := first_failure(table.pop("misfit").to_numpy() <= _MOST_MISFIT)) is not None:
        warnings.append(f"In period {row}, output may be off by 1% or far more. {_TOO_FAR}")
    scenario.warnings.extend(dict.fromkeys(warnings))
    for name in table.columns.intersection(["investment", "leisure", "education"]):
        scenario.require_positive(table[name], _TOO_FAR)
    return table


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

INTERFACE = Interface(run, SETTINGS, DYNAMICS, LABELS, calibration=defaults)
