"""The endogenous model near its steady state."""

from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.kmg import model
from macromodels.kmg.model import CALIBRATED, Parameters, State
from macromodels.kmg.simulation import MONTHLY, Stepping

_NUDGE = 1e-6


def eigenvalues(p: Parameters = CALIBRATED, stepping: Stepping = MONTHLY) -> pd.Series:
    """The six eigenvalues at the steady state, as rates a year.

    Parameters
    ----------
    p
        The model.
    stepping
        In continuous time the result is that of the Jacobian. For a stepped scheme it is log(μ)/h
        for each eigenvalue μ of the one-step map, so that the two compare directly.

    Returns
    -------
    Series
        Complex, with the largest real part first. A positive real part means instability, and an
        imaginary part b a cycle of 2π/b years.
    """
    continuous = stepping.scheme == "continuous"

    def law(values: np.ndarray) -> np.ndarray:
        x = State(*values)
        s = model.variables(x, p)
        if continuous:
            return np.array(model.motion(x, s, p.g_m, p))
        return np.array(model.step(x, s, p.g_m, stepping.h, p, stepping.code))

    steady = np.array(model.steady_state(p))
    # Eq. (52) keeps α at 1 only while u is within d1 of normal.
    size = float(np.clip(p.d1 * _NUDGE * 100, _NUDGE**2, _NUDGE))
    columns = [(law(steady + d) - law(steady - d)) / (2 * size) for d in size * np.eye(6)]
    roots = np.linalg.eigvals(np.transpose(columns)).astype(complex)
    rates = roots if continuous else np.log(roots) / stepping.h
    return pd.Series(np.sort_complex(rates)[::-1], pd.RangeIndex(1, 7), name="eigenvalue")


def growth_rate(p: Parameters = CALIBRATED, stepping: Stepping = MONTHLY) -> float:
    """The rate at which the least stable small deviation grows."""
    return float(eigenvalues(p, stepping).iloc[0].real)


def critical_beta_iu(
    low: float, high: float, p: Parameters = CALIBRATED, stepping: Stepping = MONTHLY
) -> float:
    """The β_Iu between `low` and `high` at which the steady state gains or loses stability."""
    from scipy.optimize import brentq

    return float(brentq(lambda value: growth_rate(replace(p, beta_iu=value), stepping), low, high))
