"""The paper's three stages: sine waves, observed utilisation, and the endogenous model."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.kmg import model, scanning
from macromodels.kmg.cycles import Cycle, measure, peaks_of, with_price_cycle
from macromodels.kmg.kernel import COLUMNS, Array
from macromodels.kmg.model import CALIBRATED, LEVELS, Parameters, State
from macromodels.kmg.simulation import (
    MONEY_SHOCK,
    MONTHLY,
    Converged,
    NoCycle,
    Shock,
    Stepping,
    advance,
    labelled,
    simulate,
)
from macromodels.kmg.stability import growth_rate
from macromodels.settings import Validated, setting
from macromodels.timeseries._checks import checked_values

_ROUNDS = 200  # attempts at a start from which the response repeats itself
_REPEATS = 1e-7
_MARGIN = 3  # waves on each side of the measured one, clear of the price filter's ends
_FILTER_END = 20  # years at the end of an endogenous run that the price filter distorts


@dataclass(frozen=True)
class Wave(Validated):
    """The exogenous motions of eqs (46) and (47)."""

    amplitude: float = setting("amplitude of the sine wave of u", 0.04, at_least=1e-4, at_most=0.5)
    wavelength: float = setting("its period in years", 8.0, at_least=1, at_most=50)
    g_k_slope: float = setting("response of g_k to a given u", 0.29, at_least=0, at_most=10)
    window: str = setting(
        "where the measured sine wave starts and ends", "peak", choices=("peak", "trough")
    )

    def drive(self, u: Array, p: Parameters) -> Array:
        """Utilisation with the growth of capital that goes with it, eq. (47)."""
        return np.array([u, p.g_o + self.g_k_slope * (u - 1)]).T.copy()


SINE = Wave()


def sine_stage(
    p: Parameters = CALIBRATED, wave: Wave = SINE, stepping: Stepping = MONTHLY, level: int = 6
) -> Cycle:
    """Stage one: the response to sine waves of utilisation and capital growth.

    A state that nothing draws back to its steady value, such as k_s and m, is started so that it
    oscillates around it.

    Parameters
    ----------
    p, wave, stepping
        The model, the waves, and how time advances. The period is rounded to whole steps.
    level
        The last calibration level to run, from 1 to 6. Later levels have no bearing on it.

    Raises
    ------
    NoCycle
        If the response diverges or never repeats itself.
    """
    names, length = _through(level), round(wave.wavelength * stepping.steps)
    wanted, loose = np.isin(State._fields, names), np.isin(State._fields, _unanchored(p))

    def driver(t: Array) -> Array:
        u = 1 + wave.amplitude * np.sin(2 * np.pi * t * stepping.steps / length)  # (46)
        return wave.drive(u, p)

    first = _MARGIN * length + round(length / 4)  # a crest of u
    money = np.zeros((2 * _MARGIN + 2) * length)
    opening = first - length // 2 if wave.window == "trough" else first
    dilution = np.exp(p.g_o * (opening + length / 2) * stepping.h)
    start = steady = np.array(model.steady_state(p))
    for _ in range(_ROUNDS):
        rows = _checked(advance(p, State(*start), money, stepping, driver), names)
        # States of later levels start afresh, so that their divergence cannot stop this one.
        states = np.where(wanted, rows[:, :6], steady)
        mean = State(*states[opening + 1 : opening + length + 1].mean(axis=0))
        gap = np.where(loose, steady - mean, states[_MARGIN * length] - start)
        if np.abs(gap).max() < _REPEATS:
            path = _select(labelled(rows, stepping), names, stepping)
            return measure(path, first, first + length, p, early=first - opening)
        # The paths of k_s and m are proportional to their starts; growth dilutes that of n.
        x = State(*start)
        start = start + gap * State(x.k_s / mean.k_s, 1, 1, x.m / mean.m, 1, dilution)
    raise NoCycle(
        "The response to the sine waves never settles: it still changes from one wave to the "
        "next after hundreds of them, so it has no statistics."
    )


def empirical_stage(
    u: pd.Series,
    p: Parameters = CALIBRATED,
    wave: Wave = SINE,
    stepping: Stepping = MONTHLY,
    level: int = 6,
) -> pd.DataFrame:
    """Stage two: the response to observed utilisation, starting from the steady state.

    Parameters
    ----------
    u
        Utilisation around 1, with a quarterly ``PeriodIndex``. It is interpolated linearly
        between the middles of the quarters.
    p, wave, stepping, level
        As for `sine_stage`. Only the `g_k_slope` of `wave` matters.

    Returns
    -------
    DataFrame
        As `Cycle.path`, indexed by calendar time: 1960.125 is the middle of 1960Q1.
    """
    names = _through(level)
    if not (isinstance(u.index, pd.PeriodIndex) and u.index.freqstr.startswith("Q")):
        raise InputError("Utilisation must be quarterly, with a pandas PeriodIndex.")
    values = checked_values(u, min_length=3)[:, 0]
    if not u.between(0, 2, inclusive="neither").all():
        raise InputError("Utilisation must lie between 0 and 2, with 1 as its normal level.")
    dates = np.arange(len(u)) / 4
    rows = advance(
        p,
        model.steady_state(p),
        np.zeros(int(dates[-1] * stepping.steps) + 1),
        stepping,
        lambda t: wave.drive(np.interp(t, dates, values), p),
    )
    path = labelled(_checked(rows, names), stepping, mid_quarters(u.index)[0])
    return _select(path, names, stepping)


def endogenous_stage(
    p: Parameters = CALIBRATED,
    shock: Shock = MONEY_SHOCK,
    stepping: Stepping = MONTHLY,
    year: float | None = None,
) -> Cycle:
    """Stage three: the six-dimensional system after a year of faster money growth.

    Parameters
    ----------
    p, shock, stepping
        As for `simulate`.
    year
        Measure the cycle that is under way when this year begins, on the way to the limit cycle.
        The shock is in year 1. By default the limit cycle itself is measured.

    Raises
    ------
    NoCycle
        If the run diverges, comes to rest, or has not settled into a regular cycle by its end.
    """
    path = simulate(p, shock, stepping)
    tail = path["u"].to_numpy()[-int(np.ceil(scanning.JUDGED * len(path))) :]
    outcome, period, high, low = scanning.settle(tail.copy(), stepping.h)
    if shock.shock == 0:
        raise Converged("With shock=0 nothing disturbs the steady state, so there is no cycle.")
    if outcome == scanning.STEADY or (outcome == scanning.UNSETTLED and _fades(tail, p, stepping)):
        raise Converged("The run converges to a steady state, so it has no cycle to measure.")
    if outcome == scanning.UNSETTLED:
        raise NoCycle(
            f"The run does not settle into a regular cycle within {shock.years} years, so it has "
            "no statistics. Its swings alternate in size, or are still growing or fading, in "
            "which case more years may help."
        )
    # Cycles on the way may be much smaller than the limit cycle.
    swing = (high - low) / (2 if year is None else 10)
    path, peaks = with_price_cycle(path, stepping), peaks_of(path, swing)
    times = path.index[peaks]
    usable = int((times <= shock.years - max(_FILTER_END, period)).sum())
    last = usable - 1 if year is None else int(times.searchsorted(year - 1))
    if not 1 <= last < usable:
        place = "in this run" if year is None else f"at year={year:g}"
        raise InputError(
            f"No whole cycle can be measured {place}: it must follow the first peak and end "
            f"{_FILTER_END} years before the run does. Change year, or set more than "
            f"years={shock.years}."
        )
    return measure(path, peaks[last - 1], peaks[last], p, period if year is None else None)


def _fades(u: Array, p: Parameters, stepping: Stepping) -> bool:
    """Whether a stable economy's swings shrink, within the range where investment is linear."""
    earlier, later = (np.abs(half - 1).max(initial=0) for half in np.array_split(u, 2))
    return bool(later < earlier < p.d1 and growth_rate(p, stepping) < 0)


def mid_quarters(index: pd.PeriodIndex) -> Array:
    """The middle of each quarter, in calendar years."""
    return np.asarray(index.year + (index.quarter - 0.5) / 4, dtype=float)


def _through(level: int) -> list[str]:
    if level not in LEVELS:
        raise InputError(f"level={level} is not valid: the calibration levels are 1 to 6.")
    return [name for number, names in LEVELS.items() if number <= level for name in names]


def _unanchored(p: Parameters) -> list[str]:
    """The states with no restoring force under given u and g_k; that of n is only g°."""
    pull = {
        "omega": (1 - p.kappa_pw) * p.beta_wv + (1 - p.kappa_wp) * p.beta_pv,
        "pi": p.beta_pi * (1 - p.kappa_pip),
    }
    return ["k_s", "m", "n", *(name for name, force in pull.items() if force == 0)]


def _checked(rows: Array, names: list[str]) -> Array:
    used = np.isin(COLUMNS, names)
    positive = used & np.isin(COLUMNS, ["k_s", "omega", "m", "y_e"])
    if not (np.isfinite(rows[:, used]).all() and (rows[:, positive] > 0).all()):
        raise NoCycle(
            "The run diverges: a stock or price turns negative or infinite, so it has no "
            "statistics. If an adjustment speed is too high for the step, try more steps."
        )
    return rows


def _select(path: pd.DataFrame, names: list[str], stepping: Stepping) -> pd.DataFrame:
    return (with_price_cycle(path, stepping) if "neg_p" in names else path)[names]
