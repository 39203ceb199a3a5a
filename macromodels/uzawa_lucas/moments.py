"""The statistics of the paper's tables. Each function gives one row for each sample."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import special

from macromodels.errors import InputError
from macromodels.uzawa_lucas._batches import AGGREGATES, values
from macromodels.uzawa_lucas.solver import Array

SYMBOLS = {"output": "y", "consumption": "c", "investment": "i", "hours": "n"}
LAGS = (-12, -8, -4, -2, -1, 0, 1, 2, 4, 8, 12)


def second_moments(cycles: pd.DataFrame) -> pd.DataFrame:
    """Table 1's statistics of a decomposition, with one row for each sample.

    The columns are the standard deviations in per cent (``sd_y``, ``sd_c``, ``sd_i``), their
    ratios to output's (``ratio_c``, ``ratio_i``), and the correlations with output (``corr_c``,
    ``corr_i``).
    """
    y, c, i = (values(cycles, name) for name in AGGREGATES)
    sd_y, sd_c, sd_i = map(_percent_sd, (y, c, i))
    return pd.DataFrame(
        {"sd_y": sd_y, "sd_c": sd_c, "sd_i": sd_i, "ratio_c": sd_c / sd_y, "ratio_i": sd_i / sd_y}
        | {"corr_c": correlation(c, y), "corr_i": correlation(i, y)}
    )


def regressions(
    dependent: pd.DataFrame, regressor: pd.DataFrame, level: float = 0.05
) -> pd.DataFrame:
    """Table 2: each series of one decomposition, regressed on the same series of another.

    A coefficient's ``significant`` is 100 where its ordinary t-test rejects zero at `level`,
    and else 0.
    """
    found: dict[str, Array] = {}
    for name in AGGREGATES:
        y, x = values(dependent.loc[regressor.index], name), values(regressor, name)
        size, r = len(y), correlation(y, x)
        slope = r * y.std(axis=0) / x.std(axis=0)
        constant = y.mean(axis=0) - slope * x.mean(axis=0)
        slope_error = np.sqrt((1 - r**2) / (size - 2)) * y.std(axis=0) / x.std(axis=0)
        constant_error = slope_error * np.sqrt((x**2).mean(axis=0))
        critical = special.stdtrit(size - 2, 1 - level / 2)
        columns = {
            "constant": constant,
            "constant_significant": 100.0 * (np.abs(constant) > critical * constant_error),
            "slope": slope,
            "slope_significant": 100.0 * (np.abs(slope) > critical * slope_error),
            "r2": r**2,
        }
        found |= {f"{SYMBOLS[name]}.{column}": value for column, value in columns.items()}
    return pd.DataFrame(found)


def comovements(table: pd.DataFrame, reference: str, lags: Sequence[int] = LAGS) -> pd.DataFrame:
    """Tables 3 and 4, in columns such as ``sd.c``, ``corr.c``, ``auto1.c`` and ``lead4.c``.

    ``corr`` is with the table's first variable. ``lagJ``, ``same`` and ``leadJ`` are with
    `reference` J quarters earlier, in the same quarter, and J quarters later.
    """
    series = {SYMBOLS[name]: values(table, name) for name in table.columns.unique(0)}
    first = next(iter(series.values()))
    other = values(table, reference) if lags else first
    found: dict[str, Array] = {}
    for symbol, x in series.items():
        rows = {"sd": _percent_sd(x), "corr": correlation(x, first)}
        rows |= {f"auto{lag}": correlation(x, x, lag) for lag in (1, 2, 3)}
        rows |= {lag_name(lag): correlation(x, other, lag) for lag in lags}
        found |= {f"{row}.{symbol}": value for row, value in rows.items()}
    return pd.DataFrame(found)


def lag_name(lag: int) -> str:
    """``lag4`` for −4, ``same`` for 0 and ``lead4`` for 4."""
    return "same" if lag == 0 else f"{'lag' if lag < 0 else 'lead'}{abs(lag)}"


def correlation(x: Array, y: Array, lag: int = 0) -> Array:
    """Pearson's coefficient of x(t) and y(t + lag) on their overlap, column by column."""
    size = len(x) - abs(lag)
    if size < 3:
        raise InputError(f"A sample of {len(x)} quarters is too short for a lag of {abs(lag)}.")
    x, y = (x[:size], y[lag:]) if lag >= 0 else (x[-lag:], y[:size])
    x, y = x - x.mean(axis=0), y - y.mean(axis=0)
    xy, xx, yy = (np.einsum("ts,ts->s", a, b) for a, b in ((x, y), (x, x), (y, y)))
    with np.errstate(invalid="ignore"):
        return xy / np.sqrt(xx * yy)


def _percent_sd(x: Array) -> Array:
    return 100 * x.std(axis=0, ddof=1)
