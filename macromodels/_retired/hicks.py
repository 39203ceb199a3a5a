"""The estimates under a few other series, estimators and standard errors."""

import numpy as np
import pandas as pd

from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import (
    Estimate,
    Method,
    consumption_regressors,
    estimate,
    investment_regressors,
    search,
)
from macromodels.hicks.model import Array, Parameters

NAMES = ["C₀", "1 − s", "A₁", "A₀", "u"]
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


def standard_errors(fit: Estimate, *, searched: bool = False) -> pd.Series:
    """Newey–West standard errors of an OLS estimate.

    With `searched`, g counts as a fourth parameter of eq. (5), as in nonlinear least squares.
    That is valid where `fit` is at the g of least SSR.
    """
    x = investment_regressors(fit.data, fit.g)
    if searched:
        slope_in_g = fit.parameters.a0 * x[:, 1] * np.arange(2, len(fit.data)) / (1 + fit.g)
        x = np.column_stack([x, slope_in_g])
    consumption = _newey_west(fit.consumption.residuals, consumption_regressors(fit.data))
    errors = [*consumption, *_newey_west(fit.investment.residuals, x)]
    return pd.Series(errors, [*NAMES, "g"][: len(errors)])


def _newey_west(residuals: Array, x: Array) -> Array:
    from statsmodels.regression.linear_model import OLS  # slow, and `run` never needs it

    lags = int(4 * (len(x) / 100) ** (2 / 9))  # the usual rule of thumb
    options = {"maxlags": lags, "use_correction": True}
    return OLS(residuals, x).fit(cov_type="HAC", cov_kwds=options).bse
