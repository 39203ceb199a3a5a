"""Quarterly output, consumption, investment and hours, for the United States or from a reader."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.datasets.needs import Needs
from macromodels.datasets.window import window
from macromodels.errors import InputError
from macromodels.settings import Validated, setting
from macromodels.uzawa_lucas._batches import AGGREGATES

FIRST, LAST = "1948Q1", "1986Q4"  # King, Plosser and Rebelo's sample
CE_FIRST, CE_LAST = "1955Q3", "1984Q1"  # Christiano and Eichenbaum's
SHORTEST = 40

_NEEDS = Needs(
    4,
    (FIRST, LAST),
    SHORTEST,
    money=[AGGREGATES],
    parts=[(AGGREGATES[1:], "output", (0.4, 1.6))],
    exact=False,
    keep="sufficient",
)
_DURABLES_DECAY, _INTEREST = 0.05, 0.01  # a quarter

# The nominal series that each definition of investment adds up.
INVESTMENT = {
    "fixed": ["fpi", "dgi", "ndgi", "slinv"],
    "private": ["fpi"],
    "durables": ["fpi", "pcdg"],
    "gross": ["gpdi"],
}


@dataclass(frozen=True)
class Sample(Validated):
    """Which data to use.

    The quarters default to 1948–1986 if the data cover them, else to all. With ``accounts="ce"``
    they default to 1955Q3–1984Q1.
    """

    start: str | None = setting("first year or quarter, such as 1954Q1", None, kind=str)
    end: str | None = setting("last year or quarter", None, kind=str)
    investment: str | None = setting(
        "all fixed, private fixed, that with durables, or gross private investment",
        None,
        kind=str,
        choices=tuple(INVESTMENT),
    )
    accounts: str | None = setting(
        "GDP and its parts, or the definitions of Christiano and Eichenbaum",
        None,
        kind=str,
        choices=("gdp", "ce"),
    )

    def __post_init__(self) -> None:
        for name in ("start", "end"):
            if (bound := getattr(self, name)) is not None:
                object.__setattr__(self, name, str(bound))
        super().__post_init__()
        if self.accounts == "ce" and self.investment:
            raise InputError("accounts=ce has its own definition of investment. Set only one.")


DEFAULT = Sample()


def load(sample: Sample = DEFAULT, files: datasets.UserData | None = None) -> pd.DataFrame:
    """Logarithms of real output, consumption, investment and hours per head, by quarter.

    A reader's files need the levels of ``output``, ``consumption`` and ``investment``. ``hours``
    may be left out. If there is a ``population``, every series is divided by it.
    """
    if files is not None:
        return np.log(_from_files(files, sample))
    papers = (CE_FIRST, CE_LAST) if sample.accounts == "ce" else (FIRST, LAST)
    levels = _united_states(sample)
    return np.log(
        window(levels, papers, sample.start, sample.end, shortest=SHORTEST, keep="sufficient")
    )


def _united_states(sample: Sample) -> pd.DataFrame:
    us = datasets.us_quarterly()
    investment = us[INVESTMENT[sample.investment or "fixed"]].sum(axis=1, skipna=False)
    totals = {
        "output": us["gdpc1"],
        "consumption": 100 * (us["pcnd"] + us["pcesv"]) / us["pcectpi"],
        "investment": 100 * investment / us["gdpdef"],
        "hours": us["ce16ov"] * us["prs84006023"],
    }
    if sample.accounts == "ce":
        totals |= _christiano_eichenbaum(us, totals["consumption"], totals["investment"])
    return pd.DataFrame(totals).div(us["cnp16ov"], axis=0).dropna()


def _christiano_eichenbaum(
    us: pd.DataFrame, spent: pd.Series, fixed: pd.Series
) -> dict[str, pd.Series]:
    """Durables are investment and their services consumption. Output has no net exports."""
    durables = (100 * us["pcdg"] / us["gdpdef"]).dropna()
    stock = durables.ewm(alpha=_DURABLES_DECAY, adjust=False).mean() / _DURABLES_DECAY
    consumption = spent + (_DURABLES_DECAY + _INTEREST) * stock.shift()
    investment = fixed + durables
    rest = us["gce"] - us["dgi"] - us["ndgi"] - us["slinv"] + us["cbi"]
    output = consumption + investment + 100 * rest / us["gdpdef"]
    return {"output": output, "consumption": consumption, "investment": investment}


def _from_files(files: datasets.UserData, sample: Sample) -> pd.DataFrame:
    from macromodels.datasets.preparation import prepare  # loads the parser

    if sample.investment or sample.accounts:
        raise InputError(
            f"{'accounts' if sample.accounts else 'investment'} chooses among the bundled series. "
            "For your files, say which series is which, as in --name investment=SERIES."
        )
    wanted = [*AGGREGATES, *filter(files.has, ["hours", "population"])]
    table = prepare(files, files.find(wanted), _NEEDS, sample.start, sample.end)
    if "hours" not in table:
        files.tell("There is no series for hours, so their moments are not computed.")
    if "population" not in table:
        files.tell("There is no population, so the series are taken to be per head.")
        return table
    files.tell("Every series was divided by population.")
    return table.drop(columns="population").div(table["population"], axis=0)
