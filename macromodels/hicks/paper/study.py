"""The paper's section 4 on one sample, and its section 5 on every country with data."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.errors import InputError
from macromodels.hicks import model
from macromodels.hicks.data import (
    FIRST_YEAR,
    LAST_YEAR,
    VARIABLES,
    Sample,
    defined,
    from_penn,
    load,
)
from macromodels.hicks.estimation import (
    DEFAULT,
    G_STEP,
    Estimate,
    Method,
    Search,
    consumption_regressors,
    estimate,
    fit_investment,
    investment_regressors,
    search,
)
from macromodels.hicks.model import Array, Parameters
from macromodels.hicks.paper.calibration import printed_parameters
from macromodels.hicks.regression import Fit, autocorrelation, least_squares
from macromodels.settings import pick

PLACEBOS = 499


@dataclass(frozen=True)
class Study:
    """The data and their `units`, the paper's `printed` coefficients, and our estimation.

    `estimate` is at the paper's g, so that its coefficients compare with the printed ones.
    `vintages` has the bundled series with gross investment, and nothing for a reader's data.
    """

    data: pd.DataFrame
    units: str
    printed: Parameters
    search: Search
    estimate: Estimate
    vintages: Mapping[str, pd.DataFrame] = field(default_factory=dict)


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """Run the search and the estimation.

    Bundled data are those of a closed economy, from the vintage nearest to the paper's date that
    has the years wanted.
    """
    sample, printed = pick(Sample, settings), printed_parameters()
    if files is not None:
        return on(load(sample, files), printed, "units of your data")
    versions = _vintages(sample)
    data = defined(next(iter(versions.values())), sample.investment or "closed")
    return replace(on(data, printed, "billions, prices of 2000"), vintages=versions)


def on(data: pd.DataFrame, printed: Parameters, units: str = "") -> Study:
    """The study of any data."""
    return Study(data, units, printed, search(data), estimate(data, Method(g=printed.g)))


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


def placebo(data: pd.DataFrame, g: float, method: Method) -> Fit:
    """Eq. (5) by `method` on each of `PLACEBOS` economies that have no accelerator."""
    return fit_investment(without_accelerator(data, g, PLACEBOS), g, method)


def _vintages(sample: Sample) -> dict[str, pd.DataFrame]:
    """The series with gross investment, in each vintage that serves the sample, oldest first."""
    newest = load(replace(sample, investment="gross"))
    found = {sample.vintage or "9.1": newest}
    if sample.vintage is None:
        with suppress(InputError):  # version 7.0 lacks some countries, and the years after 2009
            older = load(replace(sample, investment="gross", vintage="7.0"))
            found = {"7.0": older} | found if older.index.equals(newest.index) else found
    return found


def every_country(investment: str = "residual") -> pd.DataFrame:
    """Estimates, the paper's criteria and two correlations with output, by country code."""
    return _every_country(investment).copy()


@functools.cache
def _every_country(investment: str) -> pd.DataFrame:
    rows = {}
    for code, table in datasets.penn_world_table().groupby("country"):
        data = from_penn(table.droplevel("country"), investment).loc[FIRST_YEAR:LAST_YEAR]
        if len(data) == LAST_YEAR - FIRST_YEAR + 1:
            rows[code] = {"name": table["name"].iloc[0]} | _assess(data)
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("country")


def _assess(data: pd.DataFrame) -> dict[str, float | bool]:
    fit = estimate(data)
    p, output = fit.parameters, data["output"]
    criteria = {
        "significant": fit.is_significant(DEFAULT.level),
        "signs": all(model.agreement_with_theory(p).values()),
        "stable": model.is_stable(p.s, p.u),
    }
    correlations = {
        "solution": output.corr(fit.solved_output()),
        "trend": output.corr(bare_trend(output, output.index)),
    }
    return (
        {"g": p.g, "s": p.s, "u": p.u, "edge": p.g in (G_STEP, DEFAULT.g_max)}
        | criteria
        | {"passes": all(criteria.values())}
        | correlations
    )


def bare_trend(output: pd.Series, years: pd.Index) -> pd.Series:
    """Constant growth, fitted to the logarithm of `output` and evaluated in `years`."""
    line = np.polynomial.Polynomial.fit(output.index, np.log(output), 1)
    return pd.Series(np.exp(line(years.to_numpy())), years)
