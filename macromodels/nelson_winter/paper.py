"""The Nelson-Winter paper's entry in the registry."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from macromodels import datasets
from macromodels.errors import InputError
from macromodels.nelson_winter import claims, figures
from macromodels.nelson_winter.data import VARIABLES, Sample
from macromodels.nelson_winter.errata import ERRATA
from macromodels.nelson_winter.parameters import Parameters, calibrated
from macromodels.nelson_winter.simulation import Replication, simulate
from macromodels.nelson_winter.study import settled, study
from macromodels.paper import Paper
from macromodels.settings import pick

_EXPLODED = 1e100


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


PAPER = Paper(
    key="nelson_winter",
    name="Nelson-Winter",
    credit="Quaas (2012)",
    study=study,
    claims=(claims.table1, claims.best_b, claims.wage_regressions, claims.behaviour),
    figures={f"figure{n}": getattr(figures, f"figure{n}") for n in range(1, 8)},
    errata=ERRATA,
    run=run,
    settings=(Parameters, Replication, Sample),
    sample=(Sample,),
    calibration=lambda: asdict(calibrated()),
)
