"""The stylised facts of the paper's section 2: cyclical components, and Table 1."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.datasets.window import window
from macromodels.errors import InputError
from macromodels.kmg.data import (
    DATABASE_END,
    FIRST_YEAR,
    LAST_YEAR,
    OPTIONAL,
    REQUIRED,
    SHORTEST,
    from_files,
    load,
)
from macromodels.settings import Validated, pick, setting
from macromodels.timeseries import cross_correlations, hodrick_prescott
from macromodels.timeseries._checks import by_quarter

LAGS = range(-3, 4)
ROWS = ["u", "z", "l", "w_p", "v", "p", "xi", "c_y", "n", "i", "g_k"]

# What each cyclical component needs besides output and capital.
INPUTS = {
    "z": ["hours"],
    "l": ["hours"],
    "w_p": ["wage", "price"],
    "base_w_p": ["base_wage", "price"],
    "v": ["wage_share"],
    "p": ["price"],
    "xi": ["sales"],
    "c_y": ["consumption"],
    "n": ["inventories"],
    "i": ["interest"],
}


@dataclass(frozen=True)
class Sample(Validated):
    """How to measure. The years default to the paper's if the data cover them, else to all."""

    start: int | None = setting("first year", None, kind=int, at_least=1700, at_most=2200)
    end: int | None = setting("last year", None, kind=int, at_least=1700, at_most=2200)
    detrend: str = setting("what the filter is applied to", "logs", choices=("logs", "levels"))


PAPERS = Sample()


@dataclass(frozen=True)
class Facts:
    """Observed business cycles.

    Attributes
    ----------
    levels
        The data, as from `load`, over the quarters on which the trends are fitted.
    cycles
        Deviations from HP(1600) trends in those quarters, in per cent of the trend for ``u, z, l,
        w_p, base_w_p, v, p`` and in percentage points for ``xi, c_y, n, i, g_k``.
    start, end
        The years of the sample.
    """

    levels: pd.DataFrame
    cycles: pd.DataFrame
    start: int
    end: int

    @property
    def sample(self) -> pd.DataFrame:
        """The cycles within the sample."""
        return self.cycles.loc[str(self.start) : str(self.end)]

    @property
    def utilisation(self) -> pd.Series:
        """The u around 1 that drives stage two, from a year before the sample, as in the paper."""
        return 1 + self.cycles["u"].loc[str(self.start - 1) : str(self.end)] / 100

    @property
    def table(self) -> pd.DataFrame:
        """Table 1, with ``sd`` relative to u, and correlations of u with each series at a lag."""
        return describe(self.sample[[name for name in ROWS if name in self.cycles]])


def stylised_facts(levels: pd.DataFrame, sample: Sample = PAPERS) -> Facts:
    """Detrend the data as the paper does.

    Parameters
    ----------
    levels
        As from `load`.
    sample
        The years to measure. Trends are fitted from the start of the data to the end of the
        sample, or to 1998, where the paper's data end, if that is later.
    """
    levels = by_quarter(levels)
    chosen = window(levels, (FIRST_YEAR, LAST_YEAR), sample.start, sample.end, shortest=SHORTEST)
    start, end = chosen.index[0].year, chosen.index[-1].year
    levels = levels.loc[: str(max(end, DATABASE_END))]
    x = levels.reindex(columns=REQUIRED + OPTIONAL)
    relative = {
        "u": x.output / x.capital,
        "z": x.output / x.hours,
        "l": x.hours,
        "w_p": x.wage / x.price,
        "base_w_p": x.base_wage / x.price,
        "v": x.wage_share,
        "p": x.price,
    }
    points = {
        "xi": 100 * (x.sales / x.output - 1),
        "c_y": 100 * x.consumption / x.output,
        "n": 100 * x.inventories / x.capital,
        "i": x.interest,
        "g_k": 400 * (x.capital / x.capital.shift() - 1),
    }
    ratios, rates = (
        pd.DataFrame(group).iloc[1:].dropna(axis=1, how="all") for group in (relative, points)
    )
    if sample.detrend == "logs":
        shares = np.expm1(hodrick_prescott(np.log(ratios)))
    else:
        shares = ratios / (ratios - hodrick_prescott(ratios)) - 1
    cycles = (100 * shares).join(hodrick_prescott(rates))
    if not cycles["u"].loc[str(start) : str(end)].std() > 1e-6:
        raise InputError("Output over capital has no cycle in these data. Check the two series.")
    return Facts(levels, cycles, start, end)


def observe(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Facts:
    """The facts for a command's files and settings. A reader is told which sample they cover."""
    wanted = pick(Sample, settings)
    levels = load() if files is None else from_files(files, wanted.start, wanted.end, DATABASE_END)
    facts = stylised_facts(levels, wanted)
    if files is not None:
        sample, trend = facts.sample.index, facts.cycles.index
        files.notices.append(
            f"Statistics cover {sample[0]}–{sample[-1]}, with trends fitted on "
            f"{trend[0]}–{trend[-1]}."
        )
    return facts


def describe(cycles: pd.DataFrame) -> pd.DataFrame:
    """The columns of Table 1 for any cyclical components that include ``u``."""
    table = cross_correlations(cycles["u"], cycles, LAGS).T
    table.insert(0, "sd", cycles.std() / cycles["u"].std())
    return table.rename_axis(columns=None)
