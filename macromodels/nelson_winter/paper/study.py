"""The paper's sections 6 and 7, carried out on one sample."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from macromodels import datasets, seeding
from macromodels.nelson_winter.data import Sample
from macromodels.nelson_winter.experiment import CELLS, run_errors, tabulate
from macromodels.nelson_winter.interface import settled
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.paper.calibration import printed_table
from macromodels.nelson_winter.simulation import (
    MEASURES,
    RUNS,
    Runs,
    panel,
    simulate,
)
from macromodels.settings import pick

OUR_RUNS = 20 * RUNS  # so that nearly all the sampling error of a gap is the paper's
SEED = 0

_RESAMPLES = 1000

MILLIONS_PER_BILLION = 1000


@dataclass(frozen=True, eq=False)
class Study:
    """The settings `p`, the `data` and the `printed` table, with our runs made on demand."""

    p: Parameters
    data: pd.DataFrame
    printed: pd.DataFrame
    rescaled: bool = True  # whether capital is scaled to the calibration's ratio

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
        return panel(self.p, self.data, range(RUNS), SEED)

    @cached_property
    def as_printed(self) -> Study:
        """The same study with the wage rule as eq. (18′) prints it."""
        return replace(self, p=replace(self.p, wage_rule="printed"))


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """The calibrated model on the chosen data."""
    return Study(*settled(files, settings), printed_table(), pick(Sample, settings).rescale)


def standard_errors(errors: pd.DataFrame, theirs: pd.DataFrame) -> pd.DataFrame:
    """For each cell, the standard error of the gap between our runs and a table of 60 runs.

    For a mean, each side brings its own standard deviation. A standard deviation's precision
    depends on the tails, which a table does not show, so both sides take the relative precision
    of 60 runs resampled from ours.
    """
    rows = {}
    for test, (b, runs) in enumerate(errors[MEASURES].groupby("b")):
        ours, their_sd = runs.to_numpy(), theirs.loc[b, CELLS[len(MEASURES) :]].to_numpy(float)
        of_means = np.sqrt(their_sd**2 / RUNS + ours.var(axis=0, ddof=1) / len(ours))
        resampled = ours[_resamples(len(ours), test)].std(axis=1, ddof=1)
        typical = resampled.mean(axis=0)
        relative = resampled.std(axis=0) / np.where(typical > 0, typical, 1)
        rows[b] = np.append(of_means, relative * of_means * RUNS**0.5)
    return pd.DataFrame.from_dict(rows, "index", columns=CELLS).rename_axis("b")


def _resamples(runs: int, test: int) -> NDArray[np.int64]:
    chance = seeding.uniform(seeding.stream_key(0, -1, test), np.arange(_RESAMPLES * RUNS))
    return np.asarray(chance * runs, dtype=np.int64).reshape(_RESAMPLES, RUNS)


def wage_slopes(data: pd.DataFrame) -> pd.Series:
    """Least-squares estimates of b, per billion hours, under several readings."""
    from statsmodels.regression.linear_model import OLS  # slow, and `run` never needs it
    from statsmodels.tools import add_constant

    wage, hours = data["wage"], data["hours"]
    fits = {
        "Eq. (18)": OLS(wage, add_constant(hours)),
        "Eq. (18′)": OLS(wage.diff(), hours.diff(), missing="drop"),
        "Eq. (18′) with a constant": OLS(wage.diff(), add_constant(hours.diff()), missing="drop"),
        "Wage level on the change in hours": OLS(wage, add_constant(hours.diff()), missing="drop"),
    }
    return pd.Series({name: fit.fit().params["hours"] for name, fit in fits.items()}, name="slope")


def trend_mape(series: pd.Series) -> float:
    """The MAPE of a constant growth rate fitted to the series."""
    years = np.arange(len(series))
    trend = np.exp(np.polyval(np.polyfit(years, np.log(series), 1), years))
    return float(100 * (trend / series - 1).abs().mean())


def gini(sizes: pd.Series) -> float:
    """The mean absolute difference between two sizes, over twice the mean size."""
    ordered, n = np.sort(sizes), len(sizes)
    return float(((2 * np.arange(1, n + 1) - n - 1) * ordered).sum() / (n * ordered.sum()))


def inequality(firms: pd.DataFrame, year: int) -> pd.DataFrame:
    """By run, how the capital of the producing firms is spread in one year."""
    capital = firms["capital"].xs(year, level="year")
    sizes = capital[capital > 0].groupby("run")
    columns = {
        "producing firms": sizes.size(),
        "Gini coefficient": sizes.apply(gini),
        "largest firm's share": sizes.max() / sizes.sum(),
        "largest over smallest": sizes.max() / sizes.min(),
    }
    return pd.DataFrame(columns).reindex(firms.index.unique("run")).astype(float)


def turnover(firms: pd.DataFrame) -> pd.DataFrame:
    """By run, the number of ``exits``, and of ``entries`` by potential firms."""
    change = (firms["capital"] > 0).astype(float).groupby(["run", "firm"]).diff()
    return pd.DataFrame({"exits": change < 0, "entries": change > 0}).groupby("run").sum()


def crossings(runs: Runs) -> float:
    """The share of runs in which simulated hours cross observed hours at least twice."""
    gap = runs["hours"].sub(runs.observed["hours"], axis=0)
    return float(((gap * gap.shift() < 0).sum() >= 2).mean())
