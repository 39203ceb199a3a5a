"""The paper's Tables 1–4, computed for one sample of data and for both models."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.settings import pick
from macromodels.uzawa_lucas import experiments
from macromodels.uzawa_lucas.data import Sample, load
from macromodels.uzawa_lucas.estimates import Calibration, recovered
from macromodels.uzawa_lucas.solution import Solution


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
        experiments.observed(data, solutions["eg"]),
        data.shape == ours.shape and np.allclose(data, ours, rtol=0, atol=1e-6),
        calibrations,
        solutions,
        {dating: _simulated("eg", dating).copy() for dating in ("ahead", "consistent")},
        _simulated("kpr", "consistent").copy(),
    )


@functools.cache
def _simulated(model: str, dating: str) -> pd.DataFrame:
    return experiments.simulated(recovered(model), dating)
