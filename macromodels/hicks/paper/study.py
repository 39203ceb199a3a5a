"""The paper's section 4 on one sample, and its section 5 on every country with data."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.hicks import model
from macromodels.hicks.data import FIRST_YEAR, LAST_YEAR, Sample, from_penn, load
from macromodels.hicks.estimation import (
    DEFAULT,
    Estimate,
    Method,
    Search,
    estimate,
    search,
)
from macromodels.hicks.model import Parameters
from macromodels.hicks.paper.calibration import printed_parameters
from macromodels.settings import pick


@dataclass(frozen=True)
class Study:
    """The data and their `units`, the paper's `printed` coefficients, and our estimation.

    `estimate` is at the paper's g, so that its coefficients compare with the printed ones.
    """

    data: pd.DataFrame
    units: str
    printed: Parameters
    search: Search
    estimate: Estimate


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """Run the search and the estimation."""
    data, printed = load(pick(Sample, settings), files), printed_parameters()
    units = "billions, prices of 2000" if files is None else "units of your data"
    return Study(data, units, printed, search(data), estimate(data, Method(g=printed.g)))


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
        {"g": p.g, "s": p.s, "u": p.u}
        | criteria
        | {"passes": all(criteria.values())}
        | correlations
    )


def bare_trend(output: pd.Series, years: pd.Index) -> pd.Series:
    """Constant growth, fitted to the logarithm of `output` and evaluated in `years`."""
    line = np.polynomial.Polynomial.fit(output.index, np.log(output), 1)
    return pd.Series(np.exp(line(years.to_numpy())), years)
