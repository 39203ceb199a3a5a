"""Regressions, benchmarks and the stability of the labour market."""

import numpy as np
import pandas as pd

from macromodels.nelson_winter.simulation import Runs

MILLIONS_PER_BILLION = 1000


def wage_slopes(data: pd.DataFrame) -> pd.Series:
    """Least-squares estimates of b, per billion hours, under several readings."""
    from statsmodels.api import OLS, add_constant

    wage, hours = data["wage"], data["hours"]
    fits = {
        "Eq. (18)": OLS(wage, add_constant(hours)),
        "Eq. (18′)": OLS(wage.diff(), hours.diff(), missing="drop"),
        "Eq. (18′) with a constant": OLS(wage.diff(), add_constant(hours.diff()), missing="drop"),
        "Wage level on the change in hours": OLS(wage, add_constant(hours.diff()), missing="drop"),
    }
    return pd.Series({name: fit.fit().params["hours"] for name, fit in fits.items()}, name="slope")


def trend_mape(series: pd.Series) -> float:
    """The MAPE of a constant growth rate fitted to the series."""
    years = np.arange(len(series))
    trend = np.exp(np.polyval(np.polyfit(years, np.log(series), 1), years))
    return float(100 * (trend / series - 1).abs().mean())


def critical_b(observed: pd.DataFrame) -> pd.Series:
    """By year, the b above which a gap in capital comes back larger, with the opposite sign.

    A unit of extra capital raises the wage by b·L/K, and so cuts investment by b·L²/K. Relative
    to a path on which capital grows by the factor G, a gap is multiplied by 1 − b·L²/(G·K).
    """
    return (2 * observed["capital"].shift(-1) / observed["hours"] ** 2).dropna()


def errors_by_period(runs: Runs, last_year: int) -> pd.DataFrame:
    """The mean errors up to `last_year` and after it."""
    years = runs.observed.index
    table = {}
    for part in (years <= last_year, years > last_year):
        means = Runs(runs.observed[part], runs.totals[:, :, part]).errors().mean()
        for measure in ("mape", "mpe"):
            name = f"{measure.upper()}, {years[part][0]}–{years[part][-1]}"
            table[name] = {variable: means[f"{variable}_{measure}"] for variable in runs.observed}
    return pd.DataFrame(table).T.sort_index()
