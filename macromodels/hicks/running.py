"""One estimation, as plain values for the command line and for sweeps."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from macromodels import datasets
from macromodels.hicks import model
from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import Method, estimate, search
from macromodels.settings import pick

SETTINGS = (Method, Sample)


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
