"""The compiled twin of `model`. It does the same arithmetic in the same order.

Unstable runs amplify the last bit, so nothing here may be compiled with ``fastmath``.
"""

import math
from dataclasses import fields

import numpy as np
from numba import njit

from macromodels.nelson_winter.chance import Array, Draws
from macromodels.nelson_winter.model import Year
from macromodels.nelson_winter.parameters import Parameters

_COLUMNS = len(Year._fields)
# The rows of a run's state, which has a column for each firm.
_K, _A_C, _A_L, _S, _PROFIT, _EXPECTED, _NEXT_K = range(7)
# A reading is stored as the position of its value among the choices.
_PRINTED = _ADDITIVE = _TREND_IN_ALL = _EXIT_BY_LOSS = 0
_EXIT_BY_SIZE = _FROM_AVERAGE = _TO_BEST = _LIKE_WEST = 1
_TO_ALL = 2

_CHOICES = {item.name: item.metadata["domain"].choices for item in fields(Parameters)}
_RECORD = np.dtype([(name, np.float64) for name in _CHOICES])

_compiled = njit(cache=True, nogil=True, error_model="numpy")


def totals(p: Parameters, observed: Array, draws: Draws) -> Array:
    """The fields of `model.Year`, by field, run and year. `observed` has a row a year."""
    runs, years, _, places = draws.steps.shape
    if (years, places - 1) != (len(observed), p.west_firms + p.east_firms):
        raise ValueError("The draws were made for another number of years or firms.")
    values = tuple(
        choices.index(getattr(p, name)) if choices else getattr(p, name)
        for name, choices in _CHOICES.items()
    )
    out = np.empty((_COLUMNS, runs, years))
    _runs(np.array([values], _RECORD), observed, draws.traits, draws.steps, out)
    return out


@_compiled
def _runs(settings: np.ndarray, data: Array, traits: Array, steps: Array, out: Array) -> None:
    p = settings[0]
    places = traits.shape[2]
    state = np.empty((7, places))
    first_c, first_l = p["delta"] * data[0, 0] / data[0, 1], data[0, 2] / data[0, 1]
    for run in range(len(traits)):
        n = places if data[0, 4] else int(p["west_firms"])
        mean_c, mean_l = first_c, first_l
        near_l = p["start_labour"] * data[0, 2] / data[0, 1]
        idle = _found(p, state, traits[run], 0, n, data[0, 0], first_c, near_l, data[0, 3])
        for t in range(len(data)):
            if data[t, 4] and n < places:
                near_c, near_l = mean_c, p["east_labour"] * mean_l
                if p["east_technique"] != _LIKE_WEST:
                    near_c = p["delta"] * data[t, 0] / data[t, 1]
                    near_l = p["east_labour"] * data[t, 2] / data[t, 1]
                east = p["east_capital"] * data[t, 0]
                idle += _found(p, state, traits[run], n, places, east, near_c, near_l, math.nan)
                n = places

            capital = gdp = hours = 0.0
            active = 0
            for i in range(n):
                output = p["delta"] / state[_A_C, i] * state[_K, i]  # eq. (8′)
                capital += state[_K, i]
                gdp += output
                hours += state[_A_L, i] * output  # eq. (4)
                active += state[_K, i] > 0
            anchor = 0 if p["wage_rule"] == _PRINTED else t
            wage = data[anchor, 3] + p["b"] * (hours - data[anchor, 2])  # eq. (18)
            if gdp > 0:
                mean_c, mean_l = p["delta"] * capital / gdp, hours / gdp
            out[0, run, t] = capital + idle if p["count_idle"] else capital
            out[1, run, t], out[2, run, t], out[3, run, t] = gdp, hours, wage
            out[4, run, t] = gdp - wage * hours - p["r"] * capital  # eq. (10)
            out[5, run, t], out[6, run, t] = idle, active

            _invest_and_search(p, state, n, steps[run, t], wage, first_c, first_l, mean_c, mean_l)
            idle = _exit_and_enter(p, state, n, idle, capital / n)


@_compiled
def _found(
    p: np.void,
    state: Array,
    traits: Array,
    start: int,
    stop: int,
    capital: float,
    near_c: float,
    near_l: float,
    wage: float,
) -> float:
    """Return the capital that no firm qualifies for. All qualify if the wage is NaN."""
    total = 0.0
    for i in range(start, stop):
        a_c = state[_A_C, i] = near_c * (1 + p["start_spread"] * (2 * traits[1, i] - 1))
        a_l = state[_A_L, i] = near_l * (1 + p["start_spread"] * (2 * traits[2, i] - 1))
        state[_S, i] = 1 + p["s_spread"] * (2 * traits[3, i] - 1)
        fails = (1 - wage * a_l) * (p["delta"] / a_c) - p["r"] <= p["entry_profit"]
        state[_K, i] = 0.0 if fails else traits[0, i] / (1 - p["concentration"] * traits[0, i])
        total += state[_K, i]
    if total == 0:
        return capital
    for i in range(start, stop):
        state[_K, i] = capital * state[_K, i] / total
    return 0.0


@_compiled
def _invest_and_search(
    p: np.void,
    state: Array,
    n: int,
    z: Array,
    wage: float,
    first_c: float,
    first_l: float,
    mean_c: float,
    mean_l: float,
) -> None:
    """Written without branches, since a processor cannot predict the cost test."""
    delta, r, s_c, s_l, target, trend = (
        p["delta"], p["r"], p["s_c"], p["s_l"], p["target"], p["trend"],
    )  # fmt: skip
    own, shared = math.sqrt(1 - p["common"]), math.sqrt(p["common"])
    shared_c, shared_l = shared * z[0, -1], shared * z[1, -1]
    additive, imitating = p["shocks"] == _ADDITIVE, p["entrants"] == _FROM_AVERAGE
    old_trend = trend if p["trend_in"] == _TREND_IN_ALL else 1.0
    for i in range(n):
        k, a_c, a_l, s = state[_K, i], state[_A_C, i], state[_A_L, i], state[_S, i]
        a_c = mean_c if imitating & (k == 0) else a_c
        a_l = mean_l if imitating & (k == 0) else a_l
        profit = (1 - wage * a_l) * (delta / a_c) - r  # eq. (12)
        step_c = s_c * s * (first_c if additive else a_c) * (own * z[0, i] + shared_c)
        step_l = s_l * s * (first_l if additive else a_l) * (own * z[1, i] + shared_l)
        new_c, new_l = a_c + step_c, a_l + step_l  # eq. (15)
        adopts = (profit < target) & (step_c + wage * step_l < 0) & (new_c > 0) & (new_l > 0)
        a_c = (new_c if adopts else a_c) * (trend if adopts else old_trend)
        a_l = new_l if adopts else a_l
        state[_A_C, i], state[_A_L, i], state[_PROFIT, i] = a_c, a_l, profit
        state[_EXPECTED, i] = (1 - wage * a_l) * (delta / a_c) - r
        state[_NEXT_K, i] = max((1 - delta) * k + profit * k, 0.0)  # eq. (6′)


@_compiled
def _exit_and_enter(p: np.void, state: Array, n: int, idle: float, mean_capital: float) -> float:
    least_capital = p["exit_size"] * mean_capital if p["exit_rule"] == _EXIT_BY_SIZE else -math.inf
    least_profit = p["exit_profit"] if p["exit_rule"] == _EXIT_BY_LOSS else -math.inf
    to_all, entry_profit = p["recipients"] == _TO_ALL, p["entry_profit"]
    count = 0
    for i in range(n):
        k, expected = state[_NEXT_K, i], state[_EXPECTED, i]
        leaving = (k < least_capital) | (state[_PROFIT, i] < least_profit)
        chosen = ((state[_K, i] == 0) | (to_all & (not leaving))) & (expected > entry_profit)
        idle += k if leaving else 0.0
        count += chosen
        state[_K, i] = 0.0 if leaving else k
        state[_EXPECTED, i] = expected if chosen else -math.inf
    if count == 0 or idle == 0:
        return idle
    if p["recipients"] == _TO_BEST:
        state[_K, np.argmax(state[_EXPECTED, :n])] += idle
    else:
        share = idle / count
        for i in range(n):
            state[_K, i] += share if state[_EXPECTED, i] > -math.inf else 0.0
    return 0.0
