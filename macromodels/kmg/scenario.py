"""Paths of the endogenous model, in levels and in plain words."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from macromodels.dynamics import Dynamics, Scenario, breakdown, first_failure, without_effect
from macromodels.kmg import model
from macromodels.kmg.kernel import COLUMNS
from macromodels.kmg.model import Parameters, State, Variables
from macromodels.kmg.simulation import Stepping, advance
from macromodels.machine import require_memory
from macromodels.settings import Validated, domains, pick, setting

_YEARS = 50
_NAMES = {
    "u": "utilisation",
    "e": "employment_rate",
    "v": "wage_share",
    "omega": "real_wage",
    "z": "productivity",
    "p_hat": "inflation",
    "w_hat": "wage_inflation",
    "pi": "inflation_climate",
    "i": "interest_rate",
    "g_k": "capital_growth",
    "xi": "excess_demand",
    "n": "inventory_ratio",
    "y_e": "expected_sales_ratio",
    "m": "real_balances_ratio",
    "k_s": "capital_per_head",
}
_OFFSET = "but on consumption, since the constant of demand is derived from the steady state"


@dataclass(frozen=True)
class _Impulse(Validated):
    shock: float = setting("extra money growth for one year", 0.02, at_least=-0.5, at_most=0.5)


def path(scenario: Scenario) -> pd.DataFrame:
    """From the steady state, where output is 100 a year, through a year of faster money growth."""
    given, at, periods = scenario.settings, scenario.at, scenario.periods
    require_memory(800 * periods, f"periods={periods}", "Lower periods or years.")
    first, later = (pick(Parameters, settings) for settings in (given, scenario.later))
    stepping = pick(Stepping, given)
    scenario.warnings.extend(
        without_effect(scenario.later, dict.fromkeys(("gamma", "theta_c"), _OFFSET))
    )

    money = np.zeros(periods + 1)  # the integrator needs two dates
    money[: stepping.steps] = pick(_Impulse, given).shock
    rows = advance(first, model.steady_state(first), money, stepping)
    if at < periods and np.isfinite(rows[at]).all():
        if "shock" in scenario.then:
            money[at : at + stepping.steps] = scenario.then["shock"]
        rows[at:] = advance(later, State(*rows[at, :6]), money[at:], stepping)
    x = pd.DataFrame(rows[:periods], columns=COLUMNS)
    viable = model.viable(State(*rows.T[:6]), Variables(*rows.T[6:]))
    if (row := first_failure(np.asarray(viable)[:periods])) is not None:
        raise breakdown(
            row,
            "the swings grow until utilisation leaves the range from 0 to 200%, or a stock or "
            "price turns negative. Try a smaller shock, or values nearer to the calibration",
        )

    y_n, delta = (
        np.where(x.index < at, getattr(first, name), getattr(later, name))
        for name in ("y_n", "delta")
    )
    growth = stepping.h * x["g_k"]
    factors = np.exp(growth) if stepping.scheme == "continuous" else 1 + growth
    capital = 100 / first.y_n * factors.shift(fill_value=1).cumprod()
    output = x["u"] * y_n * capital
    levels = {
        "output": output,
        "consumption": x["c_y"] * output,
        "investment": (x["g_k"] + delta) * capital,
        "capital": capital,
    }
    table = pd.DataFrame(levels | {words: x[symbol] for symbol, words in _NAMES.items()})
    for name in ("consumption", "investment", "inventory_ratio"):
        scenario.require_positive(
            table[name], "Try a smaller shock, or values nearer to the calibration."
        )
    return table


DYNAMICS = Dynamics(
    path,
    settings=(Parameters, _Impulse, Stepping),
    changeable=(*domains([Parameters]), "shock"),
    unit=lambda settings: "month" if pick(Stepping, settings).steps == 12 else "step",
    shown={
        "output": "Output, 100 at the start",
        "utilisation": "Utilisation, 1 is normal",
        "employment_rate": "Employment rate, 1 is normal",
        "wage_share": "Wage share",
        "inflation": "Inflation, a fraction a year",
        "interest_rate": "Bond rate, a fraction a year",
    },
    logarithmic=("output",),
    length=lambda settings: settings.get("years", _YEARS) * pick(Stepping, settings).steps,
    length_setting="years",
)
