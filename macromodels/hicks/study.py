"""The paper's section 4, carried out on one sample."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from macromodels import datasets
from macromodels.hicks.calibration import printed_parameters
from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import Estimate, Method, Search, estimate, search
from macromodels.hicks.model import Parameters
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
