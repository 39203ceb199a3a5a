"""The estimates under a few other series, estimators and standard errors."""

import numpy as np
import pandas as pd

from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import (
    NAMES,
    Method,
    estimate,
    search,
    standard_errors,
)
from macromodels.hicks.model import Parameters

INSTRUMENT_LAGS = 2


def coefficients(p: Parameters) -> pd.Series:
    """The five coefficients under the paper's symbols."""
    return pd.Series([p.c0, 1 - p.s, p.a1, p.a0, p.u], NAMES)


def readings(printed: Parameters) -> pd.DataFrame:
    """US estimates at the paper's g, and the searched g, by investment series and estimator."""
    rows = {"Paper": [*coefficients(printed), printed.g, printed.g]}
    for investment in ("residual", "gross"):
        data = load(Sample(investment=investment))
        for name, lags in {"OLS": 0, "2SLS": INSTRUMENT_LAGS}.items():
            fit = estimate(data, Method(g=printed.g, instrument_lags=lags))
            found = search(data, Method(instrument_lags=lags))
            best = [found.optimum(), found.best or np.nan]
            rows[f"{investment.capitalize()}, {name}"] = [*coefficients(fit.parameters), *best]
    return pd.DataFrame(rows, index=[*NAMES, "g of least SSR", "g of step 4"]).T


def t_statistics(data: pd.DataFrame, g: float) -> pd.DataFrame:
    """t-statistics as the paper computes them, then with Newey–West errors, then with g free."""
    fixed = estimate(data, Method(g=g))
    free = estimate(data, Method(g=search(data).optimum()))
    free_values = pd.concat([coefficients(free.parameters), pd.Series({"g": free.g})])
    rows = {
        "Independent errors": pd.Series([*fixed.consumption.t, *fixed.investment.t], NAMES),
        "Newey–West": coefficients(fixed.parameters) / standard_errors(fixed),
        "Newey–West, g estimated": free_values / standard_errors(free, searched=True),
    }
    return pd.DataFrame(rows).reindex([*NAMES, "g"]).T
