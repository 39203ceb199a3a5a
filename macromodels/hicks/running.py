"""One estimation, as plain values for the command line and for sweeps."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from macromodels import datasets
from macromodels.dynamics import without_effect
from macromodels.hicks import model
from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import G_STEP, Method, estimate, search
from macromodels.settings import Validated, domains, pick, setting


@dataclass(frozen=True)
class Coefficients(Validated):
    """Values in place of the estimated ones."""

    c0: float | None = setting("autonomous consumption, C₀", None)
    s: float | None = setting("marginal propensity to save", None, at_least=-10, at_most=10)
    a1: float | None = setting("constant investment, A₁", None)
    a0: float | None = setting("autonomous investment at t = 0, A₀", None)
    u: float | None = setting("accelerator", None, at_least=-100, at_most=100)


SETTINGS = (Method, Sample, Coefficients)
LABELS = {
    "c0": "autonomous consumption, c0",
    "mpc": "propensity to consume, 1 − s",
    "a1": "constant investment, a1",
    "a0": "autonomous investment, a0",
    "u": "accelerator, u",
    "g": "growth of autonomous investment, g",
    "t": "t-statistic",
    "r2": "R²",
    "significant": "all five estimates are significant",
    "start": "first year",
    "end": "last year",
}


def run(files: datasets.UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """Estimate the model, and describe the estimate's dynamics."""
    data, method = load(pick(Sample, settings), files), pick(Method, settings)
    fit = estimate(data, method, seed)
    chosen = {name: settings[name] for name in domains([Coefficients]) if name in settings}
    p, t = replace(fit.parameters, **chosen), [*fit.consumption.t, *fit.investment.t]
    t = [
        math.nan if name in chosen else x
        for name, x in zip(domains([Coefficients]), t, strict=True)
    ]
    values = {"c0": p.c0, "mpc": 1 - p.s, "a1": p.a1, "a0": p.a0, "u": p.u}
    notices = []
    if method.g is None and search(data, method, seed).best is None:
        notices.append("No g makes A₁, A₀ and u significant, so g is the one of least SSR.")
    if chosen:
        notices.append(
            f"Set, and not estimated: {', '.join(chosen)}. The roots follow from that, and the fit "
            "is the estimate's. `simulate` gives the path."
        )
    searching = dict.fromkeys(("g_max", "draws"), "when g is set") if method.g else {}
    warnings = without_effect(settings, searching)
    if method.g is None and not 2 * G_STEP <= p.g <= method.g_max - G_STEP / 2:
        warnings.append(
            f"The best g, {p.g:g}, lies at the edge of the search, so it is no optimum. Change "
            "g_max or the sample, or set g."
        )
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
        "warnings": warnings,
    }
