"""Samples of the US economy and of each model that can stand beside it, in one form.

An economy is a table of logarithms with a row for each period and (variable, sample) columns.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels import hicks, kmg, uzawa_lucas
from macromodels.errors import InputError
from macromodels.hicks import model
from macromodels.hicks.data import FIRST_YEAR, LAST_YEAR
from macromodels.hicks.model import Array
from macromodels.hicks.paper.calibration import printed_parameters

DATA = "US data"
VARIABLES = ["output", "consumption", "investment", "hours"]
YEARS = LAST_YEAR - FIRST_YEAR + 1
SAMPLES = 200


def economies(frequency: str = "quarterly", seed: int = 0) -> dict[str, pd.DataFrame]:
    """The data for 1960–2008, and samples of that length from each model. Hicks's is annual."""
    if frequency not in ("quarterly", "annual"):
        raise InputError(f"frequency={frequency} is not valid: choose quarterly or annual.")
    observed = uzawa_lucas.load(uzawa_lucas.Sample(str(FIRST_YEAR), str(LAST_YEAR)))
    found = {
        DATA: _economy({name: observed[[name]].to_numpy() for name in VARIABLES}),
        "KMG": _kmg(seed),
        "Uzawa-Lucas": _real_business_cycle("eg", seed),
        "Standard RBC": _real_business_cycle("kpr", seed),
    }
    if frequency == "quarterly":
        return found
    annual = {name: averaged(economy, 4) for name, economy in found.items()}
    return {DATA: annual.pop(DATA), "Hicks": _hicks(seed), **annual}


def averaged(logs: pd.DataFrame, periods: int) -> pd.DataFrame:
    """The logarithms of the levels' means over blocks of so many periods."""
    return np.log(np.exp(logs).groupby(np.arange(len(logs)) // periods).mean())


def _economy(logs: Mapping[str, Array]) -> pd.DataFrame:
    tables = {name: pd.DataFrame(values) for name, values in logs.items()}
    return pd.concat(tables, axis=1, names=["variable", "sample"])


def _kmg(seed: int) -> pd.DataFrame:
    """The limit cycle has no chance in it, so samples differ only in the month that they start."""
    p, path = kmg.Parameters(), kmg.simulate()
    capital = np.exp(np.log1p(path["g_k"] / 12).cumsum().shift(fill_value=0))
    output = path["u"] * p.y_n * capital
    levels = [output, path["c_y"] * output, (path["g_k"] + p.delta) * capital, path["e"]]
    starts = np.random.default_rng(seed).integers(len(path) // 2, len(path) - 12 * YEARS, SAMPLES)
    months = np.arange(12 * YEARS)[:, None] + starts
    logs = {name: np.log(x.to_numpy()[months]) for name, x in zip(VARIABLES, levels, strict=True)}
    return averaged(_economy(logs), 3)


def _real_business_cycle(name: str, seed: int) -> pd.DataFrame:
    calibration = uzawa_lucas.recovered(name)
    design = replace(calibration.design("table4", SAMPLES), periods=4 * YEARS)
    return calibration.solve().simulate(design, seed)[VARIABLES]


def _hicks(seed: int) -> pd.DataFrame:
    """Our estimate at the paper's g, driven by its own residuals.

    Each year draws the pair of residuals of a random year, as shares of the previous output.
    """
    fit = hicks.estimate(hicks.load(), hicks.Method(g=printed_parameters().g))
    p, data = fit.parameters, fit.data
    residuals = np.stack([fit.consumption.residuals[1:], fit.investment.residuals])
    shares = residuals / data["output"].to_numpy()[1:-1]
    shares -= shares.mean(axis=1, keepdims=True)
    v, e = shares[:, np.random.default_rng(seed).integers(shares.shape[1], size=(YEARS, SAMPLES))]
    y, c, i = (np.tile(data[[name]].to_numpy(), SAMPLES) for name in VARIABLES[:3])
    for t in range(2, YEARS):
        c[t] = model.consumption(y[t - 1], p) + v[t] * y[t - 1]
        i[t] = model.investment(t, y[t - 1], y[t - 2], p) + e[t] * y[t - 1]
        y[t] = c[t] + i[t]
    return _economy(dict(zip(VARIABLES, map(np.log, (y, c, i)), strict=False)))
