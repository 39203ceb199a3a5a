"""The paper's Tables 1–4, computed for one sample of data and for both models.

A statistic's name is its claim's id without the source: ``table3.sd.c`` for ``table3.eg.sd.c``.
"""

from __future__ import annotations

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.settings import pick
from macromodels.uzawa_lucas._batches import AGGREGATES
from macromodels.uzawa_lucas.data import Sample, load
from macromodels.uzawa_lucas.decompositions import (
    US_RANK,
    dated_samples,
    decompose,
    implied_trend,
)
from macromodels.uzawa_lucas.estimates import Calibration, recovered
from macromodels.uzawa_lucas.moments import LAGS, SYMBOLS, comovements, regressions, second_moments
from macromodels.uzawa_lucas.simulation import Design, Solution

# The method behind each column of Table 1. The KPR model's trend is known, and linear.
COLUMNS = {
    "us": {"mbd1": "mbd", "mbd2": "mbd", "lt": "lt", "hp": "hp", "bp": "bp", "gg": "gg"},
    "eg": {"mbd1": "mbd", "mbd2": "mbd", "hp": "hp", "bp": "bp", "gg": "gg", "mbd3": "mbd"},
    "kpr": {"lt": "mbd", "hp": "hp", "bp": "bp"},
}
OUR_SAMPLE = Sample(accounts="ce")
PAPERS_DATING = {"eg": "ahead", "kpr": "consistent"}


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
    own_data
        Whether a reader gave files or chose a sample.
    """

    data: pd.DataFrame
    observed: pd.Series
    our_sample: bool
    calibrations: Mapping[str, Calibration]
    solutions: Mapping[str, Solution]
    eg: Mapping[str, pd.DataFrame]
    kpr: pd.DataFrame
    own_data: bool = False

    def statistics(self, dating: str = "consistent") -> pd.DataFrame:
        """Each statistic in the columns ``us``, ``eg`` and ``kpr``, with EG under `dating`."""
        return pd.DataFrame(
            {"us": self.observed, "eg": means(self.eg[dating]), "kpr": means(self.kpr)}
        )


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """Decompose the data, by default Christiano and Eichenbaum's, and simulate both models."""
    sample = pick(Sample, settings)
    if files is None and not (sample.investment or sample.accounts):
        sample = replace(sample, accounts="ce")
    data, ours = load(sample, files), load(OUR_SAMPLE)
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
        files is not None or bool(settings),
    )


@functools.cache
def _simulated(model: str, dating: str) -> pd.DataFrame:
    return simulated(recovered(model), dating)


def observed(logs: pd.DataFrame, solution: Solution) -> pd.Series:
    """The statistics of one sample of data. `solution` supplies the model-based trend."""
    return measured(implied_trend(logs, solution), COLUMNS["us"], US_RANK, LAGS).iloc[0]


def measured(
    logs: pd.DataFrame, columns: Mapping[str, str], rank: int = 2, lags: Sequence[int] = ()
) -> pd.DataFrame:
    """Some `columns` of Table 1, Table 3, and Table 4 at some `lags`: a row for each sample."""
    parts = [table1(decompose(logs, how, rank=rank), column) for column, how in columns.items()]
    return pd.concat([*parts, table3(logs), table4(logs, lags)], axis=1)


def simulated(calibration: Calibration, dating: str) -> pd.DataFrame:
    """The statistics of each simulated sample. `dating` applies to Tables 1–3 alone."""
    return tables(calibration.solve(), calibration.targets.model, calibration.design, dating)


def tables(
    solution: Solution, panel: str, design: Callable[[str], Design], dating: str
) -> pd.DataFrame:
    """The ``"eg"`` or ``"kpr"`` panel of every table, from any model and each exhibit's design."""

    @functools.lru_cache(maxsize=1)
    def paths(exhibit: str, dating: str = dating) -> pd.DataFrame:
        return dated_samples(solution, design(exhibit), dating)

    parts = []
    for column, method in COLUMNS[panel].items():
        cycles = decompose(paths(column), method)
        parts.append(table1(cycles, column))
        if column == "mbd1":
            parts[-1].update(_about_steady_state(cycles, solution))
        elif column == "mbd2":
            parts.append(table2(paths(column)))
    parts += [table3(paths("table3")), table4(paths("table4", "consistent"))]
    return pd.concat(parts, axis=1)


def means(samples: pd.DataFrame) -> pd.Series:
    """Each statistic's mean. Table 1's ratios are those of its mean standard deviations."""
    found = samples.mean()
    for name in found.filter(like="table1.ratio_").index:
        output = "table1.sd_y." + name.rpartition(".")[2]
        found[name] = found[name.replace("ratio_", "sd_")] / found[output]
    return found


def _about_steady_state(cycles: pd.DataFrame, solution: Solution) -> pd.DataFrame:
    """MBD1's correlations, which are taken about the steady state and not the sample's mean."""
    y, c, i = (cycles[name] - np.log(solution.steady_state[SYMBOLS[name]]) for name in AGGREGATES)
    found = {"c": c, "i": i}
    return pd.DataFrame(
        {
            f"table1.corr_{v}.mbd1": (x * y).sum() / np.sqrt((x**2).sum() * (y**2).sum())
            for v, x in found.items()
        }
    )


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


def table4(logs: pd.DataFrame, lags: Sequence[int] = LAGS) -> pd.DataFrame:
    """Growth rates."""
    return comovements(decompose(logs, "growth"), "output", lags).add_prefix("table4.")


def claim_id(source: str, name: str) -> str:
    """The claim that holds a statistic of ``"us"``, ``"eg"`` or ``"kpr"``."""
    table, rest = name.split(".", 1)
    return name if table == "table2" else f"{table}.{source}.{rest}"


def with_printed_shock(model: Calibration) -> pd.Series:
    """Table 4 with the shock of Table 3, which the paper's text gives for both."""
    logs = dated_samples(model.solve(), model.design("table3"), "consistent")
    return table4(logs).mean()
