"""The Kaldor-Verdoorn paper's entry in the registry."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from macromodels.kaldor_verdoorn import figures
from macromodels.kaldor_verdoorn.claims import growth, industry, law
from macromodels.kaldor_verdoorn.ensemble import productivity_growth
from macromodels.kaldor_verdoorn.errata import ERRATA
from macromodels.kaldor_verdoorn.parameters import Parameters, Runs
from macromodels.kaldor_verdoorn.study import study
from macromodels.paper import Paper
from macromodels.settings import pick

if TYPE_CHECKING:
    from macromodels.datasets import UserData


def run(files: UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """Cumulative productivity growth: its mean over the runs, and that mean's standard error."""
    p, size = pick(Parameters, settings), pick(Runs, settings)
    values = productivity_growth(p, size.steps, size.runs, seed)
    spread = float(values.std(ddof=1)) if size.runs > 1 else math.nan
    return {
        "productivity_growth": float(values.mean()),
        "standard_error": spread / math.sqrt(size.runs),
        "standard_deviation": spread,
        "steps": size.steps,
        "runs": size.runs,
    }


PAPER = Paper(
    key="kaldor_verdoorn",
    name="Kaldor-Verdoorn",
    credit="Lorentz (2009)",
    study=lambda files, settings: study(),
    claims=(
        growth.growth_by_emergence,
        growth.growth_by_diffusion,
        growth.emergence_against_diffusion,
        industry.concentration,
        industry.profit_constraint,
        industry.number_of_firms,
        law.existence,
        law.law_by_emergence,
        law.law_by_diffusion,
        law.misnamed_parameter,
        law.table2,
    ),
    figures={f"figure{n}": getattr(figures, f"figure{n}") for n in range(1, 11)},
    errata=ERRATA,
    run=run,
    settings=(Parameters, Runs),
    reads_data=False,
)
