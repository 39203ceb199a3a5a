"""How far the paper's evidence carries: other readings, honest errors, a bare trend, forecasts."""

import numpy as np
import pandas as pd
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.stattools import durbin_watson

from macromodels.hicks import model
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


def dynamics(models: dict[str, Parameters]) -> pd.DataFrame:
    """The moving equilibrium and the roots of several sets of coefficients."""
    rows = {}
    for name, p in models.items():
        roots = model.roots(p.s, p.u)
        real = model.root_case(p.s, p.u) != "complex"
        text = f"{roots[0].real:.3f}" + (
            f", {roots[1].real:.3f}" if real else f" ± {roots[0].imag:.3f}i"
        )
        rows[name] = [p.s, p.u, *model.moving_equilibrium(p), model.discriminant(p.s, p.u), text]
    return pd.DataFrame.from_dict(rows, "index", columns=["s", "u", "trend", "level", "Δ", "roots"])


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


def durbin_watsons(fit: Estimate) -> tuple[float, float]:
    """The Durbin–Watson statistics of the consumption and the investment equation."""
    return durbin_watson(fit.consumption.residuals), durbin_watson(fit.investment.residuals)


def bare_trend(output: pd.Series, years: pd.Index) -> pd.Series:
    """Constant growth, fitted to the logarithm of `output` and evaluated in `years`."""
    line = np.polynomial.Polynomial.fit(output.index, np.log(output), 1)
    return pd.Series(np.exp(line(years.to_numpy())), years)


def against_trend(fit: Estimate) -> pd.DataFrame:
    """How well the solution and a bare trend follow output: its level, and its cycle about it."""
    output = fit.data["output"]
    trend = bare_trend(output, output.index)
    rows = {}
    for name, path in {"Hicks model": fit.solved_output(), "Bare trend": trend}.items():
        rows[name] = {
            "correlation with output": output.corr(path),
            "RMS error, %": root_mean_square(100 * (path / output - 1)),
            "s.d. of growth, points": 100 * np.log(path).diff().std(),
        }
    rows["Observed"] = {"s.d. of growth, points": 100 * np.log(output).diff().std()}
    return pd.DataFrame.from_dict(rows, "index")


def forecasts(fits: dict[str, Estimate], observed: pd.Series) -> pd.DataFrame:
    """Output from the last year of the estimates' common sample to the end of `observed`.

    Each model runs on from the last two observations. The benchmark goes on growing from the
    last one at the sample's mean rate.
    """
    past = next(iter(fits.values())).data["output"]
    future = observed.loc[past.index[-1] :]
    y0, y1 = past.iloc[-2:]
    paths = {
        name: model.simulate(fit.parameters, y0, y1, len(future) + 1, len(past) - 2)[1:]
        for name, fit in fits.items()
    }
    mean_growth = np.log(past).diff().mean()
    paths["Mean growth"] = past.iloc[-1] * np.exp(mean_growth * np.arange(len(future)))
    return pd.DataFrame({"Observed": future, **paths})


def forecast_errors(paths: pd.DataFrame) -> pd.DataFrame:
    """Errors of `forecasts` in per cent of observed output: first year, last year, and RMS."""
    errors = 100 * (paths.drop(columns="Observed").div(paths["Observed"], axis=0) - 1).iloc[1:]
    summary = errors.iloc[[0, -1]].rename(lambda year: f"error in {year}, %").T
    return summary.assign(**{"RMS error, %": errors.apply(root_mean_square)})


def root_mean_square(errors: pd.Series) -> float:
    """The square root of the mean square."""
    return float(np.sqrt(np.mean(errors**2)))


def _newey_west(residuals: Array, x: Array) -> Array:
    lags = int(4 * (len(x) / 100) ** (2 / 9))  # the usual rule of thumb
    options = {"maxlags": lags, "use_correction": True}
    return OLS(residuals, x).fit(cov_type="HAC", cov_kwds=options).bse
