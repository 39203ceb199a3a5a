"""The Hicks paper's entry in the registry."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from macromodels import datasets
from macromodels.hicks import claims, figures, model
from macromodels.hicks.data import Sample, load
from macromodels.hicks.errata import ERRATA
from macromodels.hicks.estimation import Method, estimate, search
from macromodels.hicks.study import study
from macromodels.paper import Paper
from macromodels.settings import pick


def run(files: datasets.UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """Estimate the model, and describe the estimate's dynamics."""
    data, method = load(pick(Sample, settings), files), pick(Method, settings)
    fit = estimate(data, method, seed)
    p, t = fit.parameters, [*fit.consumption.t, *fit.investment.t]
    values = {"c0": p.c0, "mpc": 1 - p.s, "a1": p.a1, "a0": p.a0, "u": p.u}
    notices = []
    if method.g is None and search(data, method, seed).best is None:
        notices.append("No g makes A₁, A₀ and u significant, so g is the one of least SSR.")
    return values | {
        "g": p.g,
        "t": dict(zip(values, map(float, t), strict=True)),
        "r2": {"consumption": float(fit.consumption.r2), "investment": float(fit.investment.r2)},
        "significant": fit.is_significant(method.level),
        "roots": model.root_case(p.s, p.u),
        "stable": model.is_stable(p.s, p.u),
        "start": int(data.index[0]),
        "end": int(data.index[-1]),
        "notices": notices,
    }


PAPER = Paper(
    key="hicks",
    name="Hicks",
    credit="Michaelides, Belegri-Roboli and Arapis (2010)",
    study=study,
    claims=(
        claims.consumption_function,
        claims.search_over_g,
        claims.investment_function,
        claims.printed_solution,
        claims.fit_of_solution,
        claims.other_countries,
    ),
    figures={f"figure{n}": getattr(figures, f"figure{n}") for n in range(1, 7)},
    errata=ERRATA,
    run=run,
    settings=(Method, Sample),
    sample=(Sample,),
)
