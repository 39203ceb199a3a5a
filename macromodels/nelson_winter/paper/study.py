"""The paper's sections 6 and 7, carried out on one sample."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from macromodels import datasets, seeding
from macromodels.nelson_winter import kernel
from macromodels.nelson_winter.data import Sample
from macromodels.nelson_winter.experiment import B_VALUES, CELLS, run_errors, tabulate
from macromodels.nelson_winter.interface import settled
from macromodels.nelson_winter.model import Array, Parameters
from macromodels.nelson_winter.paper.calibration import printed_table
from macromodels.nelson_winter.simulation import (
    MEASURES,
    RUNS,
    Runs,
    draw,
    observations,
    panel,
    simulate,
)
from macromodels.settings import pick

OUR_RUNS = 20 * RUNS  # so that nearly all the sampling error of a gap is the paper's
SEED = 0
NAMES = {"capital": "Capital", "gdp": "GDP", "hours": "Hours", "wage": "Wage"}

_RESAMPLES = 1000
_REPEATS = 200


class Case(NamedTuple):
    """What the tests of the conclusions read from one experiment. Errors are mean MAPEs.

    The first two errors and the shares of runs are at the paper's b, and the ``rigid`` at b = 0.
    """

    hours_error: float
    gdp_error: float
    rigid_hours_error: float
    rigid_gdp_error: float
    best_b: float
    error_at_largest_b: float
    best_b_for_wages: float
    least_gdp_error: float
    trend_error: float
    runs_with_turnover: float
    runs_with_inequality: float


@dataclass(frozen=True, eq=False)
class Study:
    """The settings `p`, the `data` and the `printed` table, with our runs made on demand."""

    p: Parameters
    data: pd.DataFrame
    printed: pd.DataFrame
    rescaled: bool = True  # whether capital is scaled to the calibration's ratio
    bundled: bool = True  # whether the data are ours, and so German and in euros
    count: int = OUR_RUNS

    @cached_property
    def errors(self) -> pd.DataFrame:
        """The errors and breakdowns of every run at every b."""
        return self._with_rigid_wage.iloc[: -self.count]

    @cached_property
    def _with_rigid_wage(self) -> pd.DataFrame:
        return run_errors(self.p, self.data, self.count, SEED, [*B_VALUES, 0.0])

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
        return simulate(self.p, self.data, self.count, SEED)

    @cached_property
    def firms(self) -> pd.DataFrame:
        """The first 60 of those runs by ``run``, ``year`` and ``firm``."""
        return panel(self.p, self.data, range(RUNS), SEED)

    @cached_property
    def as_printed(self) -> Study:
        """The same study with the wage rule as eq. (18′) prints it."""
        return replace(self, p=replace(self.p, wage_rule="printed"))

    @cached_property
    def case(self) -> Case:
        """The outcome of all our runs."""
        return self._case(self._by_run.mean(axis=1))

    def repeats(self) -> dict[int, Case]:
        """The outcomes of experiments of the paper's size, in which each b draws 60 of our runs."""
        means = [
            runs[resamples(self.count, test)[:_REPEATS]].mean(axis=1)
            for test, runs in enumerate(self._by_run)
        ]
        return dict(enumerate(map(self._case, np.stack(means, axis=1))))

    @cached_property
    def _by_run(self) -> Array:
        """The errors that the tests read, by b, run and variable. The last b is zero."""
        columns = ["capital_mape", "gdp_mape", "hours_mape", "wage_rmse"]
        return self._with_rigid_wage[columns].to_numpy().reshape(-1, self.count, len(columns))

    @cached_property
    def capital(self) -> Array:
        """Each firm's, by run, year and firm, as in `firms`. It is NaN before a place exists."""
        draws = draw(SEED, range(RUNS), len(self.data), self.p.west_firms + self.p.east_firms)
        observed = observations(self.p, self.data)
        return kernel.histories(self.p, observed, draws, firms=True)[1][:, :, 0]

    @cached_property
    def _at_any_b(self) -> tuple[float, float, float]:
        exits, entries = turnover(self.capital)
        churning = float(np.mean((exits > 0) & (entries > 0)))
        return trend_mape(self.data["gdp"]), churning, float(np.mean(grows_unequal(self.capital)))

    def _case(self, means: Array) -> Case:
        capital, gdp, hours, wage = means[:-1].T
        _, rigid_gdp, rigid_hours, _ = means[-1]
        at, error = B_VALUES.index(Parameters.b), (capital + gdp + hours) / 3
        steering = hours[at], gdp[at], rigid_hours, rigid_gdp
        optima = B_VALUES[error.argmin()], error[-1], B_VALUES[wage.argmin()], gdp.min()
        return Case(*steering, *optima, *self._at_any_b)


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """The calibrated model on the chosen data."""
    rescaled = pick(Sample, settings).rescale
    return Study(*settled(files, settings), printed_table(), rescaled, bundled=files is None)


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
        resampled = ours[resamples(len(ours), test)].std(axis=1, ddof=1)
        typical = resampled.mean(axis=0)
        relative = resampled.std(axis=0) / np.where(typical > 0, typical, 1)
        rows[b] = np.append(of_means, relative * of_means * RUNS**0.5)
    return pd.DataFrame.from_dict(rows, "index", columns=CELLS).rename_axis("b")


def resamples(runs: int, test: int) -> NDArray[np.int64]:
    """Many random sets of 60 out of `runs`, which differ from test to test."""
    chance = seeding.uniform(seeding.stream_key(0, -1, test), np.arange(_RESAMPLES * RUNS))
    return np.asarray(chance * runs, dtype=np.int64).reshape(_RESAMPLES, RUNS)


def trend_mape(series: pd.Series) -> float:
    """The MAPE of a constant growth rate fitted to the series."""
    years = np.arange(len(series))
    trend = np.exp(np.polyval(np.polyfit(years, np.log(series), 1), years))
    return float(100 * (trend / series - 1).abs().mean())


def gini(sizes: Array) -> float:
    """The mean absolute difference between two sizes, over twice the mean size."""
    ordered, n = np.sort(sizes), len(sizes)
    return float(((2 * np.arange(1, n + 1) - n - 1) * ordered).sum() / (n * ordered.sum()))


def grows_unequal(capital: Array) -> list[bool]:
    """By run, whether the producing firms' Gini coefficient rises, and sizes end tenfold apart."""
    found = []
    for run in capital:
        first, last = (sizes[sizes > 0] for sizes in run[[0, -1]])
        apart = first.size > 0 and last.size > 0 and last.max() > 10 * last.min()
        found.append(apart and gini(last) > gini(first))
    return found


def turnover(capital: Array) -> tuple[Array, Array]:
    """By run, the number of exits, and of entries by potential firms."""
    change = np.diff(np.sign(capital), axis=1)
    return (change < 0).sum(axis=(1, 2)), (change > 0).sum(axis=(1, 2))
