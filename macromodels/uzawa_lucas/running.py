"""One solution of either model, as plain values for the command line and for sweeps."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from macromodels import datasets
from macromodels.errors import InputError
from macromodels.settings import Validated, pick, setting
from macromodels.uzawa_lucas.balanced_growth import Targets, calibrate, interest
from macromodels.uzawa_lucas.data import Sample, load
from macromodels.uzawa_lucas.decompositions import (
    DATINGS,
    US_RANK,
    dated_samples,
    decompose,
    implied_trend,
)
from macromodels.uzawa_lucas.estimates import recovered
from macromodels.uzawa_lucas.moments import second_moments
from macromodels.uzawa_lucas.simulation import Design, solve


@dataclass(frozen=True)
class _Overrides(Validated):
    """Parameters that the targets would otherwise imply. Setting one moves the steady state."""

    beta: float | None = setting("discount factor", None, at_least=0.5, at_most=1.5)
    omega: float | None = setting("weight of consumption in utility", None, above=0, below=1)
    a_h: float | None = setting("productivity in education", None, at_least=1e-6, at_most=10)


@dataclass(frozen=True)
class _Measurement(Validated):
    filter: str = setting("decomposition", "hp", choices=("lt", "mbd", "hp", "bp", "gg"))
    dating: str = setting("dating of the model's investment", "consistent", choices=DATINGS)


SETTINGS = (Targets, _Overrides, Design, _Measurement, Sample)


def defaults(model: str = "eg") -> dict[str, Any]:
    """The settings of the recovered calibration."""
    base = recovered(model)
    return asdict(base.targets) | asdict(base.design())


def run(files: datasets.UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """Solve one model, and set its second moments beside the data's.

    What `settings` leaves out comes from the model's recovered calibration.
    """
    given = defaults(settings.get("model", "eg")) | dict(settings)
    targets, design, how = pick(Targets, given), pick(Design, given), pick(_Measurement, given)
    logs, model = load(pick(Sample, given), files), calibrate(targets)
    overrides = {
        name: given[name] for name in asdict(_Overrides()).keys() & asdict(model) & set(given)
    }
    solution = solve(replace(model, **overrides))
    steady, notices = solution.steady_state, []
    rates = {"growth": steady["hh"] - 1, "interest": interest(solution.model, steady)}
    if unused := [
        n for n in ("theta", "delta_h", "a_h") if n in settings and not hasattr(model, n)
    ]:
        notices.append(f"The KPR model has no education, so it ignores {', '.join(unused)}.")
    if rates["interest"] <= rates["growth"]:
        notices.append("Interest does not exceed growth, so the household's wealth is unbounded.")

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
        **{name: second_moments(cycle).mean().to_dict() for name, cycle in cycles.items()},
        "sample": f"{logs.index[0]}–{logs.index[-1]}",
        "notices": notices,
    }
