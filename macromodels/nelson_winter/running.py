"""One test of Table 1, as plain values for the command line and for sweeps."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import pandas as pd

from macromodels import datasets
from macromodels.dynamics import without_effect
from macromodels.errors import InputError
from macromodels.nelson_winter.data import VARIABLES, Sample, load
from macromodels.nelson_winter.estimates import calibrated, literal
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.simulation import Replication, simulate
from macromodels.settings import Validated, domains, pick, setting


@dataclass(frozen=True)
class Start(Validated):
    calibration: str = setting(
        "what the other settings default to", "fitted", choices=("fitted", "literal")
    )


SETTINGS = (Parameters, Start, Replication, Sample)

LABELS = {
    "mape": "MAPE, %",
    "mpe": "MPE, %",
    "mape_sd": "s.d. of MAPE",
    "mpe_sd": "s.d. of MPE",
    "breakdowns": "share of runs",
    "negative_wage": "a negative wage",
    "no_firm": "a year with no firm",
    "died_out": "no firm at the end",
    "b": "wage response, b",
    "start": "first year",
    "end": "last year",
}
REMEDY = "Lower b, which makes the wage overshoot, or r, which drains the firms."

_EXPLODED = 1e100


def defaults() -> dict[str, Any]:
    """The settings of the recovered calibration."""
    return asdict(calibrated())


def run(files: datasets.UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """One test of Table 1: the errors' means and standard deviations, and shares of breakdowns."""
    p, data = settled(files, settings)
    count = pick(Replication, settings).runs
    runs = simulate(p, data, count, seed)
    if not (abs(runs.totals) < _EXPLODED).all():
        raise InputError(
            "The economy explodes under these settings. "
            "Try a trend nearer to 1, smaller steps or fewer years."
        )
    errors, breakdowns = runs.errors(), runs.breakdowns().mean()
    result: dict[str, Any] = {
        f"{measure}{suffix}": {name: float(values[f"{name}_{measure}"]) for name in VARIABLES}
        for suffix, values in {"": errors.mean(), "_sd": errors.std()}.items()
        for measure in ("mape", "mpe")
    }
    notices = []
    if breakdowns["negative_wage"] > 0:
        notices.append(f"The wage turns negative in {breakdowns['negative_wage']:.0%} of the runs.")
    if breakdowns["no_firm"] > 0:
        notices.append(f"{breakdowns['no_firm']:.0%} of the runs have a year with no firm.")
    warnings = []
    if notices and p != calibrated():  # the paper's own test has some such runs
        warnings.append(f"Some of these economies are impossible. {' '.join(notices)} {REMEDY}")
    return result | {
        "breakdowns": breakdowns.to_dict(),
        "b": p.b,
        "runs": count,
        "start": int(data.index[0]),
        "end": int(data.index[-1]),
        "notices": notices,
        "warnings": without_effect(settings, idle(p, data)) + warnings,
    }


def idle(p: Parameters, data: pd.DataFrame) -> dict[str, str]:
    """The settings that this model never reads, with the reason."""
    found = {
        name: f"unless exit_rule={rule}"
        for name, rule in {"exit_profit": "loss", "exit_size": "size"}.items()
        if p.exit_rule != rule
    }
    if not p.east_firms or data["unified"].nunique() == 1:
        eastern = ("east_technique", "east_labour", "east_capital")
        found |= dict.fromkeys(eastern, "unless Eastern firms enter during the run")
    if not data["unified"].any():
        found["east_firms"] = "unless the run reaches the year of unification"
    return found


def settled(
    files: datasets.UserData | None, settings: Mapping[str, Any]
) -> tuple[Parameters, pd.DataFrame]:
    """The model and the data that a reader's settings ask for."""
    sample = pick(Sample, settings)
    data = load(sample, files)
    changes = {name: value for name, value in settings.items() if name in domains([Parameters])}
    if not sample.rescale:
        if "capital_ratio" in changes:
            raise InputError("capital_ratio has no effect with rescale=false. Set only one.")
        changes["capital_ratio"] = float(data["capital"].iloc[0] / data["gdp"].iloc[0])
    build = literal if pick(Start, settings).calibration == "literal" else calibrated
    return build(**changes), data
