"""What `run`, `sweep` and `simulate` do with this model: one measurement, or one path."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.dynamics import Dynamics, Scenario, breakdown, first_failure, without_effect
from macromodels.errors import InputError
from macromodels.kmg import model
from macromodels.kmg.cycles import STILL, Cycle, deviations
from macromodels.kmg.facts import Sample, observe
from macromodels.kmg.kernel import COLUMNS
from macromodels.kmg.model import PRINTED_BETA_IU, Parameters, State, Variables, steady_state
from macromodels.kmg.names import WORDS
from macromodels.kmg.simulation import Converged, Shock, Stepping, advance
from macromodels.kmg.stability import growth_rate
from macromodels.kmg.stages import Wave, empirical_stage, endogenous_stage, sine_stage
from macromodels.machine import require_memory
from macromodels.registry import Interface
from macromodels.settings import Validated, domains, pick, setting
from macromodels.timeseries import cross_correlations, turning_points

_LONGEST_LAG = 4  # years: half of the paper's cycle


@dataclass(frozen=True)
class Choice(Validated):
    """What to run. The stage is the empirical one if data or a sample are given, else the third."""

    stage: str | None = setting(
        "stage of the calibration", None, kind=str, choices=("sine", "empirical", "endogenous")
    )
    level: int = setting("last calibration level of stages one and two", 6, at_least=1, at_most=6)
    year: float | None = setting("year of the endogenous cycle to measure", None, above=0)


SETTINGS = (Choice, Parameters, Stepping, Wave, Shock, Sample)

LABELS = {name: f"{words.lower()}, {name}" for name, words in WORDS.items()} | {
    "w_hat": "wage inflation, w_hat",
    "y_e": "expected sales, y_e",
    "y_d": "demand, y_d",
    "period": "period of the cycle, years",
    "stable": "the steady state is stable",
    "relative_sd": "s.d. over u's",
    "lag": "lag, years",
    "lag_trough": "at the trough",
    "peak": "peak, ×100",
    "trough": "trough, ×100",
}


def _names(*classes: type) -> set[str]:
    return {item.name for one in classes for item in fields(one)}


_THIRD = _names(Shock) | {"year", "beta_iu", "beta_iq", "d1", "d2"}
_ENTERING = {
    2: ("beta_pu", "beta_pv", "beta_we", "beta_wv", "kappa_pw", "kappa_wp", "v_o"),
    3: ("beta_pi", "kappa_pip", "pi_o"),
    4: ("eta", "i_o", "m_o", "delta"),
    5: ("s_c", "tau_w", "beta_y", "gamma", "theta_c", "beta_ny"),
    6: ("beta_nn",),
}
_IDLE = {
    "sine": _THIRD | _names(Sample),
    "empirical": _THIRD | {"amplitude", "wavelength", "window"},
    "endogenous": _names(Wave, Sample) | {"level"},
}


def run(files: datasets.UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """Run one stage and measure its cycle. The model has no random numbers."""
    choice, p = pick(Choice, settings), pick(Parameters, settings)
    stepping, wave = pick(Stepping, settings), pick(Wave, settings)
    observed = files is not None or _names(Sample) & set(settings)
    stage = choice.stage or ("empirical" if observed else "endogenous")
    if files is not None and stage != "empirical":
        raise InputError(f"stage={stage} reads no data. Set stage=empirical, or give no files.")
    notices = []
    if idle := [name for name in settings if name in _IDLE[stage]]:
        notices.append(f"Without effect in the {stage} stage: {', '.join(idle)}.")
    if stage == "sine":
        result = _of_cycle(sine_stage(p, wave, stepping, choice.level))
    elif stage == "empirical":
        facts = observe(files, settings)
        path = empirical_stage(facts.utilisation, p, wave, stepping, choice.level)
        result = _of_path(path, p, stepping) | {"start": facts.start, "end": facts.end}
    else:
        try:
            result = _of_cycle(endogenous_stage(p, pick(Shock, settings), stepping, choice.year))
        except Converged as outcome:
            result = {"converges": True, "steady_state": steady_state(p)._asdict()}
            notices.append(str(outcome))
        result["stable"] = growth_rate(p, stepping) < 0
        if "beta_iu" not in settings:
            notices.append(
                f"beta_iu is {p.beta_iu:.3f}, which corrects the {PRINTED_BETA_IU:.3f} of eq. (53)."
            )
        if choice.year is None and "period" in result:
            notices.append("This is the limit cycle. Set year to measure one on the way to it.")
    later = {
        name: f"up to level={choice.level}, since it enters at level {level}"
        for level, names in _ENTERING.items()
        for name in names
        if level > choice.level and stage != "endogenous"
    }
    warnings = without_effect(settings, later)
    return {"stage": stage} | result | {"notices": notices, "warnings": warnings}


def _of_cycle(cycle: Cycle) -> dict[str, Any]:
    columns = ["relative_sd", "lag", "lag_trough", "peak", "trough"]
    return {"period": cycle.period} | cycle.statistics[columns].to_dict()


def _of_path(path: pd.DataFrame, p: Parameters, stepping: Stepping) -> dict[str, Any]:
    """Statistics of an irregular path.

    The lag is that of the highest correlation with u, and the period the mean time between
    troughs of u that lie two standard deviations below the peaks around them.
    """
    gaps = deviations(path, p).reset_index(drop=True)
    sd = gaps.std()
    reach = min(_LONGEST_LAG * stepping.steps, len(gaps) // 3)
    moving = gaps.loc[:, sd > STILL]
    correlations = cross_correlations(gaps["u"], moving, range(-reach, reach + 1))
    turns = turning_points(gaps["u"], 2 * sd["u"])
    troughs = turns.index[turns["kind"] == "trough"]
    return {
        "period": float(np.diff(troughs).mean()) * stepping.h if len(troughs) > 1 else np.nan,
        "relative_sd": (sd / sd["u"]).to_dict(),
        "lag": (correlations.idxmax() * stepping.h).reindex(sd.index).to_dict(),
        "correlation": correlations.loc[0].reindex(sd.index).to_dict(),
    }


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
_OFFSET = "but on consumption, which makes room for it. For an impulse to demand, set spending"


@dataclass(frozen=True)
class _Impulse(Validated):
    shock: float = setting("extra money growth for one year", 0.02, at_least=-0.5, at_most=0.5)
    spending: float = setting(
        "extra demand for one year, as a share of normal output", 0.0, at_least=-0.5, at_most=0.5
    )


def _pulse(name: str, scenario: Scenario, steps: int) -> np.ndarray:
    """An impulse at each step: for the first year, and for a year after a change of it."""
    values = np.zeros(scenario.periods + 1)  # the integrator needs two dates
    values[:steps] = getattr(pick(_Impulse, scenario.settings), name)
    if name in scenario.then:
        values[scenario.at : scenario.at + steps] = scenario.then[name]
    return values


def path(scenario: Scenario) -> pd.DataFrame:
    """From the steady state, where output is 100 a year, through a year's impulse."""
    given, at, periods = scenario.settings, scenario.at, scenario.periods
    require_memory(800 * periods, f"periods={periods}", "Lower periods or years.")
    first, later = (pick(Parameters, settings) for settings in (given, scenario.later))
    stepping = pick(Stepping, given)
    scenario.warnings.extend(
        without_effect(scenario.later, dict.fromkeys(("gamma", "theta_c"), _OFFSET))
    )

    money, spending = (_pulse(name, scenario, stepping.steps) for name in ("shock", "spending"))
    rows = advance(first, model.steady_state(first), money, stepping, spending=spending)
    if at < periods and np.isfinite(rows[at]).all():
        rows[at:] = advance(
            later, State(*rows[at, :6]), money[at:], stepping, spending=spending[at:]
        )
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
    changeable=tuple(domains([Parameters, _Impulse])),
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

INTERFACE = Interface(run, SETTINGS, DYNAMICS, LABELS)
