"""The paper's section 3: the consumption function, and the five-step search over g."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from macromodels.errors import InputError
from macromodels.hicks.model import Array, Parameters, solve
from macromodels.hicks.regression import Fit, cochrane_orcutt, least_squares
from macromodels.settings import Validated, setting

G_STEP = 0.001

# One economy, or several with arrays by economy and year.
Economies: TypeAlias = pd.DataFrame | Mapping[str, Array]


@dataclass(frozen=True)
class Method(Validated):
    """How to estimate. The defaults are our reading of the paper."""

    g: float | None = setting("a fixed g, in place of the search", None, above=0, at_most=1)
    g_max: float = setting("the upper end of the search", 0.2, at_least=G_STEP, at_most=1)
    draws: int = setting("random values of g; 0 searches a grid", 0, at_least=0, at_most=100_000)
    level: float = setting("significance level of step 4", 0.05, above=0, below=1)
    instrument_lags: int = setting(
        "further lags of output as instruments; 0 is OLS", 0, at_least=0, at_most=4
    )
    errors: str = setting("the equations' errors", "independent", choices=("independent", "ar1"))

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.errors == "ar1" and self.instrument_lags:
            raise InputError("errors=ar1 and instrument_lags are two estimators. Choose one.")


DEFAULT = Method()


@dataclass(frozen=True)
class Estimate:
    """Eqs (4) and (5) estimated on `data` at one value of `g`."""

    data: pd.DataFrame
    g: float
    consumption: Fit
    investment: Fit

    @property
    def parameters(self) -> Parameters:
        """The model with the estimated coefficients."""
        c0, mpc = self.consumption.coefficients.tolist()
        a1, a0, u = self.investment.coefficients.tolist()
        return Parameters(c0=c0, s=1 - mpc, a1=a1, a0=a0, u=u, g=self.g)

    def is_significant(self, level: float) -> bool:
        """Whether all five coefficients differ from zero at this level."""
        return bool(np.all(self.consumption.p < level) and np.all(self.investment.p < level))

    def fitted_investment(self) -> pd.Series:
        """Eq. (5) on observed output."""
        return pd.Series(self.investment.fitted, self.data.index[-self.investment.fitted.size :])

    def solved_output(self, *, as_printed: bool = False) -> pd.Series:
        """The analytic solution from the first two years' output; see `solve`."""
        solution = solve(self.parameters, *self.data["output"].iloc[:2], as_printed=as_printed)
        return pd.Series(solution(np.arange(len(self.data))), self.data.index)


@dataclass(frozen=True)
class Search:
    """Steps 1–4. `criteria` has, for each g, ``ssr, r2, aic, sic`` and ``significant``."""

    criteria: pd.DataFrame

    @property
    def best(self) -> float | None:
        """The g of least SSR among those with A₁, A₀ and u significant. None if there is none."""
        qualified = self.criteria["significant"].to_numpy()
        ssr = np.where(qualified, self.criteria["ssr"].to_numpy(), np.inf)
        return float(self.criteria.index[ssr.argmin()]) if qualified.any() else None

    def optimum(self, criterion: str = "ssr") -> float:
        """The best g by one criterion, whatever the significance."""
        values = self.criteria[criterion]
        return float(values.idxmax() if criterion == "r2" else values.idxmin())


def search(data: pd.DataFrame, method: Method = DEFAULT, seed: int = 0) -> Search:
    """Estimate eq. (5) for each candidate g."""
    _check_years(data)
    if method.draws:
        g = np.sort(np.random.default_rng(seed).uniform(G_STEP, method.g_max, method.draws))
    else:
        g = grid(method.g_max)
    return compare(fit_investment(data, g, method), g, method.level)


def grid(g_max: float) -> Array:
    """The candidates for g. Zero is left out: its trend is a second constant."""
    return np.round(G_STEP * np.arange(1, int(g_max / G_STEP + 1e-9) + 1), 9)


def compare(fit: Fit, g: Array, level: float) -> Search:
    """Step 3, for a stack of regressions with one for each `g`."""
    criteria = {"ssr": fit.ssr, "r2": fit.r2, "aic": fit.aic, "sic": fit.sic}
    significant = np.all(np.abs(fit.t) > fit.critical_t(level), axis=-1)
    return Search(pd.DataFrame(criteria | {"significant": significant}, pd.Index(g, name="g")))


def estimate(data: pd.DataFrame, method: Method = DEFAULT, seed: int = 0) -> Estimate:
    """Estimate the model on annual ``output``, ``consumption`` and ``investment``.

    g is `method.g` if given, and otherwise the search's best. If no g passes the significance
    condition, it is the one of least SSR.
    """
    _check_years(data)
    g = method.g
    if g is None:
        found = search(data, method, seed)
        g = found.best or found.optimum()
    consumption = _fit(data, "consumption", consumption_regressors(data), method)
    return Estimate(data, g, consumption, fit_investment(data, g, method))


def _check_years(data: pd.DataFrame) -> None:
    index = pd.Index(data["year"]) if "year" in data else data.index
    years = np.asarray(getattr(index, "year", pd.to_numeric(index, errors="coerce")), dtype=float)
    steps = np.diff(years)
    if np.isfinite(steps).all() and (wrong := np.flatnonzero(steps != 1)).size:
        raise InputError(
            f"The data must have one row a year, in order, but {index[wrong[0] + 1]} follows "
            f"{index[wrong[0]]}. Sort them, and fill or leave out the years up to a gap."
        )


def investment_regressors(data: Economies, g: ArrayLike) -> Array:
    """A constant, (1 + g)^t and Y(t−1) − Y(t−2), from t = 2, for each of the values of `g`."""
    y = np.asarray(data["output"], dtype=float)
    trend = (1 + np.asarray(g, dtype=float)[..., None]) ** np.arange(2, y.shape[-1])
    return np.stack(np.broadcast_arrays(1.0, trend, np.diff(y)[..., :-1]), axis=-1)


def consumption_regressors(data: Economies) -> Array:
    """A constant and Y(t−1), from t = 1."""
    y = np.asarray(data["output"], dtype=float)
    return np.stack(np.broadcast_arrays(1.0, y[..., :-1]), axis=-1)


def fit_investment(data: Economies, g: ArrayLike, method: Method = DEFAULT) -> Fit:
    """Eq. (5) for several values of `g`, or for several economies."""
    return _fit(data, "investment", investment_regressors(data, g), method)


def _fit(data: Economies, name: str, x: Array, method: Method) -> Fit:
    """Regress on `x`, with earlier values of its last column as that one's instruments, if any."""
    series, lags = np.asarray(data[name], dtype=float), method.instrument_lags
    n, k = x.shape[-2] - lags, x.shape[-1]
    if n <= k + lags:
        raise InputError(
            f"{series.shape[-1]} years are too few to estimate with {lags} further lags."
        )
    y = series[..., -n:]
    if not (np.isfinite(y).all() and np.isfinite(x).all()):
        raise InputError(f"Output or {name} has a missing value.")
    if method.errors == "ar1":
        return cochrane_orcutt(y, x)
    earlier = [x[..., lags - lag : -lag, -1:] for lag in range(1, lags + 1)]
    instruments = np.concatenate([x[..., lags:, :-1], *earlier], axis=-1) if lags else None
    return least_squares(y, x[..., lags:, :], instruments)
