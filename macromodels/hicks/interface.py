"""What `run`, `sweep` and `simulate` do with this model: one measurement, or one path."""

from __future__ import annotations

import functools
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.dynamics import Dynamics, Scenario, breakdown, without_effect
from macromodels.hicks import model
from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import G_STEP, Estimate, Method, estimate, search
from macromodels.hicks.model import Parameters
from macromodels.machine import require_memory
from macromodels.registry import Interface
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


@dataclass(frozen=True)
class _Economy(Validated):
    g: float | None = setting("growth rate of autonomous investment", None, above=-1, at_most=1)
    noise: float = setting("size of shocks, as a multiple of the estimated", 1.0, at_least=0)
    floor: float | None = setting(
        "least investment, as a share of autonomous investment", None, at_least=0, at_most=1
    )
    ceiling: float | None = setting(
        "most output, as a multiple of the moving equilibrium", None, at_least=1
    )
    y0: float | None = setting("output in period 0", None)
    y1: float | None = setting("output in period 1", None)


def path(scenario: Scenario) -> pd.DataFrame:
    """Eqs (3)–(5) from period 2 on. Shocks are normal, and in proportion to last year's output.

    What is not set comes from the estimate: the chapter's, unless the settings choose other data.
    Periods 0 and 1 are given, and consumption has the share of output that it had in the data.
    """
    given, periods = scenario.settings, scenario.periods
    require_memory(400 * periods, f"periods={periods}", "Lower periods.")
    sample = pick(Sample, given)
    if sample == Sample():
        sample = Sample(vintage="7.0")
    method = pick(Method, {name: value for name, value in given.items() if name != "g"})
    seed = scenario.seed if method.draws else 0
    fit = _estimate(replace(sample, investment=sample.investment or "closed"), method, seed)
    output = fit.data["output"].to_numpy()
    sizes = [
        np.std(f.residuals / output[-f.residuals.size - 1 : -1])
        for f in (fit.consumption, fit.investment)
    ]
    draws = (np.random.default_rng(scenario.seed).standard_normal((periods, 2)) * sizes).tolist()

    first, later = (
        pick(Parameters, asdict(fit.parameters) | dict(s)) for s in (given, scenario.later)
    )
    p, economy, origin = first, pick(_Economy, given), 0
    y = [given.get("y0", float(output[0])), given.get("y1", float(output[1]))]
    shares = (fit.data["consumption"] / output).iloc[:2]
    rows = [(share * now, (1 - share) * now) for share, now in zip(shares, y, strict=True)]
    # Capacity does not follow a change in demand, so the ceiling stays on the first equilibrium.
    trend, level = model.moving_equilibrium(p) if "ceiling" in scenario.later else (0, 0)
    try:
        for t in range(2, periods):
            if t == max(scenario.at, 2):
                p, economy = later, pick(_Economy, scenario.later)
                if p.g != first.g:  # the trend bends, and does not jump
                    p, origin = replace(p, a0=p.a0 * (1 + first.g) ** (t - 1)), t - 1
            v, e = (economy.noise * y[-1] * draw for draw in draws[t])
            c = model.consumption(y[-1], p) + v
            i = model.investment(t - origin, y[-1], y[-2], p) + e
            floor, ceiling = -math.inf, math.inf
            if economy.floor is not None:
                floor = economy.floor * model.investment(t - origin, 0, 0, p)
            if economy.ceiling is not None:
                ceiling = economy.ceiling * (trend * (1 + first.g) ** t + level)
            rows.append(model.bounded(c, i, floor, ceiling))
            y.append(sum(rows[-1]))
            if not math.isfinite(y[-1]):
                raise OverflowError
    except OverflowError:
        raise breakdown(t, "output outgrows the largest number that a computer holds") from None

    table = pd.DataFrame(rows, columns=["consumption", "investment"])
    table.insert(0, "output", y)
    table["growth"] = table["output"].pct_change().fillna(0).replace([np.inf, -np.inf], 0)
    table = table.iloc[:periods]
    for name in ("output", "consumption", "investment"):
        scenario.require_positive(table[name], "Lower u or noise, or set floor=0 and a ceiling.")
    return table


@functools.lru_cache(maxsize=8)
def _estimate(sample: Sample, method: Method, seed: int) -> Estimate:
    return estimate(load(sample), method, seed)


DYNAMICS = Dynamics(
    path,
    settings=(Coefficients, Method, _Economy, Sample),
    changeable=(*domains([Parameters]), "noise", "floor", "ceiling"),
    unit=lambda _: "year",
    shown={
        "output": "Output, billions",
        "growth": "Growth of output, a fraction",
        "consumption": "Consumption, billions",
        "investment": "Investment, billions",
    },
    logarithmic=("output", "consumption", "investment"),
    length=lambda _: 50,
)

INTERFACE = Interface(run, SETTINGS, DYNAMICS, LABELS)
