"""What the conclusions' tests look at, and the estimators and random draws that give it."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from macromodels.hicks import model
from macromodels.hicks.data import VARIABLES
from macromodels.hicks.estimation import (
    DEFAULT,
    Economies,
    Estimate,
    compare,
    consumption_regressors,
    fit_investment,
    grid,
    investment_regressors,
)
from macromodels.hicks.model import Array
from macromodels.hicks.regression import Fit, autocorrelation, least_squares

DRAWS = 100
PLACEBOS = 499
RUN = 4  # years that are drawn together: about the cube root of the paper's 49

Estimator = Callable[[Economies, ArrayLike], Fit]  # of eq. (5), at one or several values of g
Years = slice | NDArray[np.int64]  # rows of a regression that starts at t = 2
ALL = slice(None)


class Case(NamedTuple):
    """The numbers behind the tests. Those called ``lagged`` are from `with_lags`."""

    u: float = math.nan
    p_u: float = math.nan
    u_lagged: float = math.nan
    p_lagged: float = math.nan
    persistence: float = math.nan  # the sum of that regression's coefficients on past investment
    g: float = math.nan
    s: float = math.nan
    a1: float = math.nan
    r2: float = math.nan  # the smaller of the two equations'
    correlation: float = math.nan  # of the solution with output
    significant: bool | None = None
    right_signs: bool | None = None


def fits_closely(case: Case) -> bool:
    """Whether both equations and the solution follow the data."""
    return case.r2 > 0.9 and case.correlation > 0.95


def has_accelerator(case: Case) -> bool:
    """Whether u is positive and significant."""
    return case.u > 0 and case.p_u < DEFAULT.level


def measure(fit: Estimate, years: Years = ALL) -> Case:
    """The case of an estimate that was made on those `years` of its data."""
    p, lagged = fit.parameters, with_lags(fit.data, fit.g, years)
    output = fit.data["output"].to_numpy(float)
    solution = model.solve(p, *output[:2])(np.arange(len(output)))
    return Case(
        u=p.u,
        p_u=float(fit.investment.p[-1]),
        u_lagged=float(lagged.coefficients[-1]),
        p_lagged=float(lagged.p[-1]),
        persistence=float(lagged.coefficients[:2].sum()),
        g=p.g,
        s=p.s,
        a1=p.a1,
        r2=float(min(fit.consumption.r2, fit.investment.r2)),
        correlation=float(np.corrcoef(output, solution)[0, 1]),
        significant=fit.is_significant(DEFAULT.level),
        right_signs=all(model.agreement_with_theory(p).values()),
    )


def medians(found: Iterable[Case], samples: ArrayLike) -> list[Case]:
    """The median of each number in each of the `samples` of cases. A yes or no goes by majority."""
    table = pd.DataFrame(found).astype(float)
    table.loc[table["u"] <= 0, "p_u"] = 1  # a significantly negative u is no accelerator
    middle = pd.DataFrame(
        np.median(table.to_numpy()[np.asarray(samples)], axis=1), columns=table.columns
    )
    for name in ("significant", "right_signs"):
        middle[name] = middle[name] > 0.5
    return [Case(*row) for row in middle.itertuples(index=False)]


def in_years(data: Economies, g: ArrayLike, years: Years = ALL) -> Fit:
    """Eq. (5) by least squares, on some years."""
    investment = np.asarray(data["investment"], dtype=float)[..., 2:]
    return least_squares(investment[..., years], investment_regressors(data, g)[..., years, :])


def with_lags(data: Economies, g: ArrayLike, years: Years = ALL) -> Fit:
    """The same with I(t−1) and I(t−2) added, which allows for persistence. u stays last."""
    i = np.asarray(data["investment"], dtype=float)
    lags = np.stack([i[..., 1:-1], i[..., :-2]], axis=-1)
    x = np.concatenate([lags, investment_regressors(data, g)], axis=-1)
    return least_squares(i[..., 2:][..., years], x[..., years, :])


def on_fitted_output(data: Economies, g: ArrayLike) -> Fit:
    """Eq. (5) in two stages: fit Y(t) on Y(t−1), and use the change in that fitted output."""
    y = np.asarray(data["output"], dtype=float)
    fitted = least_squares(y[..., 1:], consumption_regressors(data)).fitted
    output = np.concatenate([y[..., :1], fitted], axis=-1)
    series = {"output": output, "investment": np.asarray(data["investment"])}
    return in_years(series, g, slice(1, None))  # t = 0 has no fitted value


def five_steps(data: pd.DataFrame, consumption: Fit, estimator: Estimator) -> Estimate:
    """The paper's search, with any estimator of eq. (5)."""
    candidates = grid(DEFAULT.g_max)
    found = compare(estimator(data, candidates), candidates, DEFAULT.level)
    g = found.best or found.optimum()
    return Estimate(data, g, consumption, estimator(data, g))


def drawn_years(data: pd.DataFrame) -> NDArray[np.int64]:
    """`DRAWS` samples of the years from t = 2: a circular block bootstrap."""
    n = len(data) - 2
    starts = np.random.default_rng(0).integers(n, size=(DRAWS, math.ceil(n / RUN), 1))
    return (starts + np.arange(RUN)).reshape(DRAWS, -1)[:, :n] % n


def without_accelerator(
    data: pd.DataFrame, g: float, count: int, seed: int = 0
) -> dict[str, Array]:
    """Economies like that of `data`, but with u = 0: each series by economy and year.

    Eqs (4) and (5) are fitted without the accelerator. Their errors follow AR(1) processes, whose
    innovations are drawn in pairs from the fitted ones. Output keeps its observed gap from C + I.
    """
    y, c, i = (np.tile(data[name].to_numpy(float), (count, 1)) for name in VARIABLES)
    spending = least_squares(c[0, 1:], consumption_regressors(data))
    building = least_squares(i[0, 2:], investment_regressors(data, g)[:, :2])
    errors = np.stack([spending.residuals[1:], building.residuals])
    rho = autocorrelation(errors)[:, None]
    innovations = errors[:, 1:] - rho * errors[:, :-1]
    innovations -= innovations.mean(axis=1, keepdims=True)
    years = np.random.default_rng(seed).integers(innovations.shape[1], size=(len(data), count))
    (c0, mpc), gap, now = spending.coefficients, y[0] - c[0] - i[0], errors[:, :1]
    for t in range(2, len(data)):
        now = rho * now + innovations[:, years[t]]
        c[:, t], i[:, t] = c0 + mpc * y[:, t - 1] + now[0], building.fitted[t - 2] + now[1]
        y[:, t] = c[:, t] + i[:, t] + gap[t]
    return dict(zip(VARIABLES, (y, c, i), strict=True))


def rival_economies(data: pd.DataFrame, g: float, count: int) -> list[pd.DataFrame]:
    """The economies of `without_accelerator`, each as a table like `data`."""
    series = without_accelerator(data, g, count)
    return [pd.DataFrame({n: x[k] for n, x in series.items()}, data.index) for k in range(count)]


def placebo_p(fit: Estimate, estimator: Estimator = fit_investment) -> float:
    """The two-sided p-value of u's t-statistic among those of economies with no accelerator."""
    others = estimator(without_accelerator(fit.data, fit.g, PLACEBOS), fit.g).t[:, -1]
    above = (1 + np.sum(others >= fit.investment.t[-1])) / (1 + len(others))
    return float(min(2 * above, 1))
