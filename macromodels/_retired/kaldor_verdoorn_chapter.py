"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

from macromodels.kaldor_verdoorn.paper import exhibits
from macromodels.kaldor_verdoorn.paper.exhibits import (
    _DEFAULTS,
    entrants_capital,
    growth_rates,
    law,
)
from macromodels.replication.reproduction import Exhibits, Reproduction

EXHIBITS: Exhibits = {**exhibits.EXHIBITS}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    short = study.findings.all_cells(50)
    per_step = study.outcomes["emergence"][0].estimates(per_step=True).loc[50]
    laws = {name: law(points) for name, points in growth_rates(study).items()}
    then, now, model = (f"{law.slope:#.2g}" for law in laws.values())
    return {
        "runs": f"{study.design.runs:,}",
        "cells": len(short),
        "short": short["significant"].sum(),
        "coefficient": f"{short['coefficient'].median():.4f}",
        "largest": f"{per_step['coefficient'].max():.2f}",
        "chi_together": str(study.findings.signs("chi", "coefficient", "sd", "t", "r2")),
        "inherited": f"{round(entrants_capital(_DEFAULTS), -3):,.0f}",
        "kaldor": then,
        "kaldor_now": now,
        "kaldor_model": model,
    }
