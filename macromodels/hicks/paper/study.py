"""The paper's section 4 on one sample, and the countries for its section 5."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from macromodels import datasets
from macromodels.errors import InputError
from macromodels.hicks.data import FIRST_YEAR, LAST_YEAR, Sample, defined, from_penn, load
from macromodels.hicks.estimation import DEFAULT, Estimate, Method, Search, estimate, search
from macromodels.hicks.model import Parameters
from macromodels.hicks.paper.calibration import printed_parameters
from macromodels.settings import pick


@dataclass(frozen=True)
class Study:
    """The data and their `units`, the paper's `printed` coefficients, and our estimation.

    `estimate` is at the paper's g, so that its coefficients compare with the printed ones.
    `chosen` is what the five steps keep, and statements are tested on that.
    """

    data: pd.DataFrame
    units: str
    printed: Parameters
    search: Search
    estimate: Estimate
    chosen: Estimate


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """Run the search and the estimation.

    Bundled data are those of a closed economy, from the vintage nearest to the paper's date that
    has the years wanted.
    """
    sample, printed = pick(Sample, settings), printed_parameters()
    if files is not None:
        return on(load(sample, files), printed, "units of your data")
    sample = replace(sample, investment=sample.investment or "closed")
    data = load(sample)
    if sample.vintage is None:
        with suppress(InputError):  # version 7.0 lacks some countries, and the years after 2009
            older = load(replace(sample, vintage="7.0"))
            if older.index.equals(data.index):
                data = older
    return on(data, printed, "billions, prices of 2000")


def on(data: pd.DataFrame, printed: Parameters, units: str = "", method: Method = DEFAULT) -> Study:
    """The study of any data."""
    found = search(data, method)
    at_printed = estimate(data, replace(method, g=printed.g))
    chosen = estimate(data, replace(method, g=found.best or found.optimum()))
    return Study(data, units, printed, found, at_printed, chosen)


@functools.cache
def countries() -> dict[str, pd.DataFrame]:
    """GDP, consumption and gross investment of each country that has all the paper's years."""
    found = {}
    for code, table in datasets.penn_world_table().groupby("country"):
        years = table.droplevel("country").loc[FIRST_YEAR:LAST_YEAR]
        if years["rgdpna"].count() == LAST_YEAR - FIRST_YEAR + 1:
            found[code] = from_penn(years, "gross")
    return found


@functools.cache
def by_country(investment: str) -> dict[str, Estimate]:
    """The five steps in every country, with one of `Sample`'s measures of investment."""
    return {code: estimate(defined(data, investment)) for code, data in countries().items()}
