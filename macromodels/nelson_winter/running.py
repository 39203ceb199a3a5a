"""One test of Table 1, as plain values for the command line and for sweeps."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import pandas as pd

from macromodels import datasets
from macromodels.errors import InputError
from macromodels.nelson_winter.data import VARIABLES, Sample, load
from macromodels.nelson_winter.estimates import calibrated, literal
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.simulation import Replication, simulate
from macromodels.settings import Validated, domains, pick, setting


@dataclass(frozen=True)
class _Start(Validated):
    calibration: str = setting(
        "what the other settings default to", "fitted", choices=("fitted", "literal")
    )


SETTINGS = (Parameters, _Start, Replication, Sample)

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
    return result | {
        "breakdowns": breakdowns.to_dict(),
        "b": p.b,
        "runs": count,
        "start": int(data.index[0]),
        "end": int(data.index[-1]),
        "notices": notices,
    }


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
    build = literal if pick(_Start, settings).calibration == "literal" else calibrated
    return build(**changes), data
