"""The paper's sections 6 and 7, carried out on one sample."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import pandas as pd

from macromodels import datasets
from macromodels.errors import InputError
from macromodels.nelson_winter.calibration.printed import printed_table
from macromodels.nelson_winter.data import Sample, load
from macromodels.nelson_winter.experiment import run_errors, tabulate
from macromodels.nelson_winter.parameters import Parameters, calibrated
from macromodels.nelson_winter.sampling import standard_errors
from macromodels.nelson_winter.simulation import RUNS, Runs, firm_histories, simulate
from macromodels.settings import domains, pick

OUR_RUNS = 20 * RUNS  # so that nearly all the sampling error of a gap is the paper's
SEED = 0


@dataclass(frozen=True, eq=False)
class Study:
    """The settings `p`, the `data` and the `printed` table, with our runs made on demand."""

    p: Parameters
    data: pd.DataFrame
    printed: pd.DataFrame

    @cached_property
    def errors(self) -> pd.DataFrame:
        """The errors and breakdowns of every run at every b."""
        return run_errors(self.p, self.data, OUR_RUNS, SEED)

    @cached_property
    def table(self) -> pd.DataFrame:
        """Our Table 1."""
        return tabulate(self.errors)

    @cached_property
    def standard_errors(self) -> pd.DataFrame:
        """Of each gap between our table and the printed one."""
        return standard_errors(self.errors, self.printed)

    @cached_property
    def runs(self) -> Runs:
        """The runs at the paper's best b. The first is the example of Figures 3–7."""
        return simulate(self.p, self.data, OUR_RUNS, SEED)

    @cached_property
    def firms(self) -> pd.DataFrame:
        """The first 60 of those runs by ``run``, ``year`` and ``firm``."""
        histories = {run: firm_histories(self.p, self.data, run, SEED) for run in range(RUNS)}
        return pd.concat(histories, names=["run"])

    @cached_property
    def as_printed(self) -> Study:
        """The same study with the wage rule as eq. (18′) prints it."""
        return replace(self, p=replace(self.p, wage_rule="printed"))


def settled(
    files: datasets.UserData | None, settings: Mapping[str, Any]
) -> tuple[Parameters, pd.DataFrame]:
    """The model and the data that a reader's settings ask for."""
    sample = pick(Sample, settings)
    data = load(sample, files)
    changes = {name: value for name, value in settings.items() if name in domains([Parameters])}
    if not sample.rescale:
        if "capital_ratio" in changes:
            raise InputError("capital_ratio has no effect with rescale=false. Set only one.")
        changes["capital_ratio"] = float(data["capital"].iloc[0] / data["gdp"].iloc[0])
    return calibrated(**changes), data


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """The calibrated model on the chosen data."""
    return Study(*settled(files, settings), printed_table())
