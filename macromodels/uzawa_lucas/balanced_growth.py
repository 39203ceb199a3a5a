"""The balanced-growth path of given parameters, and the parameters of a given path."""

import math
from dataclasses import dataclass

from scipy.optimize import brentq

from macromodels.errors import InputError
from macromodels.settings import Validated, setting
from macromodels.uzawa_lucas.model import EndogenousGrowth, ExogenousGrowth, Model

MODELS: dict[str, type[Model]] = {"eg": EndogenousGrowth, "kpr": ExogenousGrowth}

_LOG_RANGE = 500.0  # a logarithm that a float can undo


class InfeasibleSteadyStateError(InputError):
    """Balanced growth would need a quantity that is not positive, such as negative leisure."""


@dataclass(frozen=True, kw_only=True)
class Targets(Validated):
    """What a calibration fixes. Rates are per quarter; KPR ignores `theta` and `delta_h`.

    The defaults are the customary values of the real business cycle literature.
    """

    model: str = setting("endogenous or exogenous growth", "eg", choices=tuple(MODELS))
    hours: float = setting("share of time spent on goods", 0.24, above=0, below=1)
    growth: float = setting("growth a quarter", 0.004, above=-0.5, at_most=1)
    interest: float = setting("real interest a quarter", 0.01, above=-0.5, at_most=1)
    alpha: float = setting("capital's share in goods", 0.36, at_least=0.01, at_most=0.95)
    theta: float = setting("capital's share in education", 0.05, at_least=1e-4, at_most=0.95)
    delta_k: float = setting("depreciation of capital", 0.025, at_least=0, at_most=1)
    delta_h: float = setting("depreciation of human capital", 0.005, at_least=0, at_most=1)
    gamma: float = setting("risk aversion", 1.0, at_least=0.01, at_most=50)
    rho: float = setting("persistence of productivity", 0.95, at_least=-2, at_most=2)
    a_m: float = setting("productivity in goods", 1.0, at_least=0.01, at_most=100)


def calibrate(targets: Targets) -> Model:
    """The model whose balanced growth meets the targets.

    Interest gives β and hours give ω. In the EG model, growth gives A_h.

    Raises
    ------
    InfeasibleSteadyStateError
        If the targets leave no positive leisure, education, consumption or investment.
    """
    parameters, steady = balanced(targets)
    _require({"leisure": steady["l"]}, _room_for_leisure(targets, steady["l"]))
    _require({"investment": steady["i"], "consumption": steady["c"]})
    return MODELS[targets.model](**parameters)


def _room_for_leisure(t: Targets, leisure: float) -> str:
    """What to change, by the time that growth needs in education."""
    growth = (1 - t.hours) * (t.interest + t.delta_h) / (1 - t.theta) - t.delta_h
    hours = f"hours below {t.hours + leisure:.3f} or " if t.hours + leisure > 0 else ""
    return (
        f" Education takes {1 - t.hours - leisure:.0%} of all time. Set {hours}growth below "
        f"{growth:.4f}, lower delta_h, raise interest, or take model=kpr."
    )


def impossibilities(p: Model) -> list[str]:
    """A warning if the household prefers the future to the present."""
    if p.beta < 1:
        return []
    return [
        f"The discount factor beta is {p.beta:.5f}, and must be below 1 for a household that is "
        "impatient. Lower gamma or growth, raise interest, or set beta."
    ]


def balanced(targets: Targets) -> tuple[dict[str, float], dict[str, float]]:
    """The parameters and the steady state that meet the targets, even with negative leisure."""
    t, hh = targets, 1 + targets.growth
    x = _capital_per_hour(t, t.interest)
    education = x_h = 0.0
    if t.model == "eg":
        _require({"the return to education, interest + delta_h,": t.interest + t.delta_h})
        x_h = x * t.theta * (1 - t.alpha) / ((1 - t.theta) * t.alpha)
        education = (1 - t.theta) * (t.growth + t.delta_h) / (t.interest + t.delta_h)
        _require({"time in education": education})
    leisure, k = 1 - t.hours - education, x * t.hours + x_h * education
    y, i = t.a_m * x**t.alpha * t.hours, (t.growth + t.delta_k) * k
    steady = {"k": k, "z": 1.0, "y": y, "c": y - i, "i": i, "n": t.hours, "l": leisure, "hh": hh}
    spending = y - i + (1 - t.alpha) * t.a_m * x**t.alpha * leisure
    omega = (y - i) / spending if spending else 1.0  # (A.7)
    shared = {"alpha": t.alpha, "delta_k": t.delta_k, "a_m": t.a_m, "gamma": t.gamma, "rho": t.rho}
    if t.model == "kpr":
        beta = hh ** (1 - min(max(omega, 0), 1) * (1 - t.gamma)) / (1 + t.interest)
        return shared | {"beta": beta, "omega": omega, "growth": t.growth}, steady
    own = {
        "beta": hh**t.gamma / (1 + t.interest),  # (A.11)
        "omega": omega,
        "theta": t.theta,
        "delta_h": t.delta_h,
        "a_h": (t.interest + t.delta_h) / ((1 - t.theta) * x_h**t.theta),  # (A.12)
    }
    return shared | own, steady | {"phi": x * t.hours / k}


def steady_state(p: Model) -> dict[str, float]:
    """Every variable on the balanced-growth path, the states first."""
    if isinstance(p, EndogenousGrowth):
        x = _equal_returns(p)
        x_h = x / p.a
        gross_return = p.a_h * (1 - p.theta) * x_h**p.theta + 1 - p.delta_h
        hh = math.exp(min(math.log(p.beta * gross_return) / p.gamma, _LOG_RANGE))  # (A.12)
        education = (hh - 1 + p.delta_h) / (p.a_h * x_h**p.theta)  # (A.9)
        _require({"time in education": education, "time outside education": 1 - education})
    else:
        hh, education, x_h = 1 + p.growth, 0.0, 0.0
        x = _capital_per_hour(p, hh ** (1 - p.omega * (1 - p.gamma)) / p.beta - 1)
    # Eqs (A.7) and (A.10) each give consumption as a linear function of hours.
    product, upkeep = p.a_m * x**p.alpha, hh - 1 + p.delta_k
    per_leisure = p.omega / (1 - p.omega) * (1 - p.alpha) * product
    _require({"output per hour, net of investment,": product - upkeep * x})
    n = (per_leisure * (1 - education) + upkeep * x_h * education) / (
        product - upkeep * x + per_leisure
    )
    k, l = x * n + x_h * education, 1 - n - education
    _require({"investment": upkeep * k, "hours": n, "leisure": l})
    y, i = product * n, upkeep * k
    _require({"consumption": y - i}, " Raise omega.")
    values = {"k": k, "z": 1.0, "y": y, "c": y - i, "i": i, "n": n, "l": l, "hh": hh}
    return values | ({"phi": x * n / k} if isinstance(p, EndogenousGrowth) else {})


def interest(p: Model, steady: dict[str, float]) -> float:
    """The real interest rate on the balanced-growth path."""
    return p.alpha * steady["y"] / (steady.get("phi", 1) * steady["k"]) - p.delta_k


def _capital_per_hour(p: Model | Targets, rate: float) -> float:
    _require({"the rental of capital, interest + delta_k,": rate + p.delta_k})
    log_x = math.log(p.alpha * p.a_m / (rate + p.delta_k)) / (1 - p.alpha)
    if abs(log_x) > _LOG_RANGE:
        raise InfeasibleSteadyStateError("The steady state is infeasible: capital is unbounded.")
    return math.exp(log_x)


def _equal_returns(p: EndogenousGrowth) -> float:
    """The capital per hour at which both assets earn the same, by eqs (A.11) and (A.12)."""

    def gap(log_x: float) -> float:
        on_k = p.alpha * p.a_m * math.exp((p.alpha - 1) * log_x) - p.delta_k
        return on_k - (p.a_h * (1 - p.theta) * (math.exp(log_x) / p.a) ** p.theta - p.delta_h)

    if not gap(-_LOG_RANGE) > 0 > gap(_LOG_RANGE):
        raise InfeasibleSteadyStateError(
            "The steady state is infeasible: no stock of capital earns as much as education."
        )
    return math.exp(brentq(gap, -_LOG_RANGE, _LOG_RANGE, xtol=1e-15, maxiter=500))


def _require(positive: dict[str, float], hint: str = "") -> None:
    for name, value in positive.items():
        if not value > 0:
            raise InfeasibleSteadyStateError(
                f"The steady state is infeasible: {name} would be {value:.3g}, and must be "
                f"positive.{hint}"
            )
