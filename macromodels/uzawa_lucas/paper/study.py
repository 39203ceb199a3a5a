"""The paper's Tables 1–4, computed for one sample of data and for both models.

A statistic's name is its claim's id without the source: ``table3.sd.c`` for ``table3.eg.sd.c``.
"""

from __future__ import annotations

import functools
import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.settings import pick
from macromodels.uzawa_lucas.data import INVESTMENT, Sample, load
from macromodels.uzawa_lucas.decompositions import (
    US_RANK,
    dated_samples,
    decompose,
    implied_trend,
)
from macromodels.uzawa_lucas.estimates import Calibration, recovered
from macromodels.uzawa_lucas.moments import LAGS, comovements, regressions, second_moments
from macromodels.uzawa_lucas.simulation import Solution

# The method behind each column of Table 1. The KPR model's trend is known, and linear.
COLUMNS = {
    "us": {"mbd1": "mbd", "mbd2": "mbd", "lt": "lt", "hp": "hp", "bp": "bp", "gg": "gg"},
    "eg": {"mbd1": "mbd", "mbd2": "mbd", "hp": "hp", "bp": "bp", "gg": "gg", "mbd3": "mbd"},
    "kpr": {"lt": "mbd", "hp": "hp", "bp": "bp"},
}
PAPERS_DATING = {"eg": "ahead", "kpr": "consistent"}

# King, Plosser and Rebelo's; two that start after the Korean war; and one up to the paper's time.
SAMPLES = [("1948", "1986"), ("1954Q1", "1984Q1"), ("1955Q3", "1984Q1"), ("1948", "1999")]


@dataclass(frozen=True)
class Study:
    """The data with their statistics, and the models with theirs.

    Attributes
    ----------
    data, observed
        Logarithms by quarter, and their statistics by name.
    our_sample
        Whether the data are the chapter's own.
    calibrations, solutions
        By model, ``"eg"`` and ``"kpr"``.
    eg, kpr
        Statistics (columns) of each simulated sample (rows). `eg` has them by dating.
    """

    data: pd.DataFrame
    observed: pd.Series
    our_sample: bool
    calibrations: Mapping[str, Calibration]
    solutions: Mapping[str, Solution]
    eg: Mapping[str, pd.DataFrame]
    kpr: pd.DataFrame

    def statistics(self, dating: str = "consistent") -> pd.DataFrame:
        """Each statistic in the columns ``us``, ``eg`` and ``kpr``, with EG under `dating`."""
        means = {"us": self.observed, "eg": self.eg[dating].mean(), "kpr": self.kpr.mean()}
        return pd.DataFrame(means)


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """Decompose the data, and simulate both models."""
    data, ours = load(pick(Sample, settings), files), load()
    calibrations = {model: recovered(model) for model in ("eg", "kpr")}
    solutions = {model: calibration.solve() for model, calibration in calibrations.items()}
    return Study(
        data,
        observed(data, solutions["eg"]),
        data.shape == ours.shape and np.allclose(data, ours, rtol=0, atol=1e-6),
        calibrations,
        solutions,
        {dating: _simulated("eg", dating).copy() for dating in ("ahead", "consistent")},
        _simulated("kpr", "consistent").copy(),
    )


@functools.cache
def _simulated(model: str, dating: str) -> pd.DataFrame:
    return simulated(recovered(model), dating)


def observed(logs: pd.DataFrame, solution: Solution) -> pd.Series:
    """The statistics of one sample of data. `solution` supplies the model-based trend."""
    logs = implied_trend(logs, solution)
    parts = [
        table1(decompose(logs, method, rank=US_RANK), column)
        for column, method in COLUMNS["us"].items()
    ]
    return pd.concat([*parts, table3(logs), table4(logs)], axis=1).iloc[0]


def simulated(calibration: Calibration, dating: str) -> pd.DataFrame:
    """The statistics of each simulated sample. `dating` applies to Tables 1–3 alone."""
    model, solution = calibration.targets.model, calibration.solve()

    def paths(exhibit: str, dating: str = dating) -> pd.DataFrame:
        return dated_samples(solution, calibration.design(exhibit), dating)

    parts = [
        table1(decompose(paths(column), method), column)
        for column, method in COLUMNS[model].items()
    ]
    if model == "eg":
        parts.append(table2(paths("mbd2")))
    parts += [table3(paths("table3")), table4(paths("table4", "consistent"))]
    return pd.concat(parts, axis=1)


def table1(cycles: pd.DataFrame, column: str) -> pd.DataFrame:
    """Second moments under one decomposition."""
    return second_moments(cycles).add_prefix("table1.").add_suffix(f".{column}")


def table2(logs: pd.DataFrame, level: float = 0.05) -> pd.DataFrame:
    """Regressions of the model-based cycle on each statistical one."""
    cycles = decompose(logs, "mbd")
    parts = [
        regressions(cycles, decompose(logs, method), level).add_prefix(f"table2.{method}.")
        for method in ("gg", "bp", "hp")
    ]
    return pd.concat(parts, axis=1)


def table3(logs: pd.DataFrame) -> pd.DataFrame:
    """The great ratios and hours."""
    lags = LAGS if "hours" in logs else ()
    return comovements(decompose(logs, "ratios"), "hours", lags).add_prefix("table3.")


def table4(logs: pd.DataFrame) -> pd.DataFrame:
    """Growth rates."""
    return comovements(decompose(logs, "growth"), "output").add_prefix("table4.")


def claim_id(source: str, name: str) -> str:
    """The claim that holds a statistic of ``"us"``, ``"eg"`` or ``"kpr"``."""
    table, rest = name.split(".", 1)
    return name if table == "table2" else f"{table}.{source}.{rest}"


def us_range() -> pd.DataFrame:
    """Each US statistic's ``low`` and ``high`` over four samples and four kinds of investment."""
    variants = _us_variants()
    return pd.DataFrame({"low": variants.min(axis=1), "high": variants.max(axis=1)})


@functools.cache
def _us_variants() -> pd.DataFrame:
    solution = recovered("eg").solve()
    samples = [Sample(*span, kind) for span, kind in itertools.product(SAMPLES, INVESTMENT)]
    return pd.concat([observed(load(s), solution) for s in samples], axis=1)


def with_printed_shock(model: Calibration) -> pd.Series:
    """Table 4 with the shock of Table 3, which the paper's text gives for both."""
    logs = dated_samples(model.solve(), model.design("table3"), "consistent")
    return table4(logs).mean()
