"""Runs of the model on a set of data, and their errors as the paper's table defines them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from macromodels import seeding
from macromodels.errors import InputError
from macromodels.machine import in_threads
from macromodels.nelson_winter import kernel, model
from macromodels.nelson_winter.data import VARIABLES, check_units
from macromodels.nelson_winter.model import Array, Parameters
from macromodels.settings import Validated, setting
from macromodels.timeseries._checks import check_order

TRAITS = 4

RUNS = 60  # in each of the paper's tests
MEASURES = [f"{variable}_{measure}" for measure in ("mape", "mpe") for variable in VARIABLES]

_FIRM_YEARS_AT_ONCE = 500_000
_FIRM_YEARS_KEPT = 5_000_000


class Draws(NamedTuple):
    """The random numbers of several runs. They do not depend on b or on the estimated settings.

    `traits` is uniform, by run, trait and firm. The traits set a firm's first capital, its two
    first coefficients and its step size. `steps` is standard normal, by run, year, coefficient
    (capital, labour) and firm; one more place at the end holds the draw that all firms share.
    """

    traits: Array
    steps: Array


def draw(seed: int, runs: Sequence[int], years: int, firms: int) -> Draws:
    """The draws of the numbered runs. A longer sample begins with the draws of a shorter one."""
    traits, steps = (seeding.stream_key(seed, np.asarray(runs), use)[:, None] for use in (0, 1))
    return Draws(
        seeding.uniform(traits, np.arange(TRAITS * firms)).reshape(-1, TRAITS, firms),
        seeding.normal(steps, np.arange(years * 2 * (firms + 1))).reshape(-1, years, 2, firms + 1),
    )


@dataclass(frozen=True)
class Replication(Validated):
    """How often the model runs."""

    runs: int = setting("number of runs", RUNS, at_least=2, at_most=20_000)


def observations(p: Parameters, data: pd.DataFrame) -> Array:
    """The fields of `model.Observation` by year, with capital scaled to ``p.capital_ratio``."""
    check_order(data)
    observed = np.column_stack([data[name].to_numpy(float) for name in model.Observation._fields])
    if (faults := np.argwhere(~(np.isfinite(observed) & (observed > 0))[:, :-1])).size:
        row, column = faults[0]
        raise InputError(
            f"{VARIABLES[column]} is {observed[row, column]} in {data.index[row]}, and must be "
            "a positive number."
        )
    check_units(observed[:, 1], observed[:, 2], observed[:, 3], "The data")
    observed[:, 0] *= p.capital_ratio * observed[0, 1] / observed[0, 0]
    return observed


def percentage_errors(totals: Array, observed: Array) -> Array:
    """Each run's MAPE and MPE, in the order of `MEASURES`.

    MAPE is the mean of the yearly ratios. MPE is the mean error over the mean observation.
    """
    actual = observed.T[: len(VARIABLES), None]
    error = totals[: len(VARIABLES)] - actual
    mape = (np.abs(error) / actual).mean(axis=2)
    return 100 * np.concatenate([mape, error.mean(axis=2) / actual.mean(axis=2)]).T


@dataclass(frozen=True, eq=False)
class Runs:
    """Several runs of one model. ``runs["gdp"]`` is a table with a row a year and a column a run.

    The variables are ``capital``, ``gdp``, ``hours``, ``wage``, gross ``investment``, ``idle``
    capital, the number of producing ``firms``, and ``consumption``, which is wages plus dividends.

    Attributes
    ----------
    observed
        The data, with capital on the model's scale.
    totals
        The simulated values, by variable, run and year.
    """

    observed: pd.DataFrame
    totals: Array

    def __getitem__(self, variable: str) -> pd.DataFrame:
        if variable == "consumption":
            return self["gdp"] - self["investment"]
        values = dict(zip(model.Year._fields, self.totals, strict=True))[variable]
        return pd.DataFrame(values.T, self.observed.index).rename_axis(columns="run")

    def errors(self) -> pd.DataFrame:
        """Each run's MAPE and MPE, in columns such as ``capital_mape``."""
        errors = percentage_errors(self.totals, self.observed.to_numpy())
        return pd.DataFrame(errors, columns=MEASURES).rename_axis("run")

    def breakdowns(self) -> pd.DataFrame:
        """Whether each run has a negative wage, a year without a firm, and no firm at its end."""
        empty = self["firms"].to_numpy() == 0
        negative = (self["wage"].to_numpy() < 0).any(axis=0)
        found = {"negative_wage": negative, "no_firm": empty.any(axis=0), "died_out": empty[-1]}
        return pd.DataFrame(found).rename_axis("run")


def simulate(p: Parameters, data: pd.DataFrame, runs: int = RUNS, seed: int = 0) -> Runs:
    """Run the model over the years of `data`.

    Parameters
    ----------
    p
        The settings, such as ``calibrated(b=0.55)``.
    data
        As `load` returns them.
    runs
        The number of runs.
    seed
        With a run's number, it fixes that run's random numbers, whatever b and `runs` are.
    """
    numbers = range(int(Replication(runs).runs))
    observed, firms = observations(p, data), p.west_firms + p.east_firms
    size = max(_FIRM_YEARS_AT_ONCE // (firms * len(data)), 1)

    def chunk(start: int) -> Array:
        draws = draw(seed, numbers[start : start + size], len(data), firms)
        return kernel.totals(p, observed, draws)

    totals = np.concatenate(in_threads(chunk, numbers[::size]), axis=1)
    return Runs(pd.DataFrame(observed[:, :-1], data.index, VARIABLES), totals)


def runs_by_b(p: Parameters, data: pd.DataFrame, runs: int, seed: int) -> Callable[[float], Runs]:
    """`simulate` as a function of b. The random numbers are drawn once if they fit in memory."""
    observed, firms = observations(p, data), p.west_firms + p.east_firms
    if Replication(runs).runs * len(data) * firms > _FIRM_YEARS_KEPT:
        return lambda b: simulate(replace(p, b=b), data, runs, seed)
    draws = draw(seed, range(int(runs)), len(data), firms)
    frame = pd.DataFrame(observed[:, :-1], data.index, VARIABLES)
    return lambda b: Runs(frame, kernel.totals(replace(p, b=b), observed, draws))


def firm_histories(p: Parameters, data: pd.DataFrame, run: int = 0, seed: int = 0) -> pd.DataFrame:
    """One of the runs of `simulate`, firm by firm.

    Returns
    -------
    DataFrame
        By ``year`` and ``firm``, numbered from 1: ``capital`` (0 for a potential firm), the
        coefficients ``a_c`` and ``a_l``, and the ``profit`` rate.
    """
    return panel(p, data, [run], seed).loc[run]


def panel(p: Parameters, data: pd.DataFrame, runs: Sequence[int], seed: int) -> pd.DataFrame:
    """`firm_histories` of the numbered runs, by ``run``, ``year`` and ``firm``."""
    draws = draw(seed, runs, len(data), p.west_firms + p.east_firms)
    years, firms = kernel.histories(p, observations(p, data), draws, firms=True)
    capital, a_c, a_l = np.moveaxis(firms, 2, 0)
    wage = years[model.Year._fields.index("wage")][..., None]
    profit = model.profit_rate(model.Technique(a_c, a_l), wage, p)
    columns = {"capital": capital, "a_c": a_c, "a_l": a_l, "profit": profit}
    levels = [list(runs), data.index, range(1, capital.shape[-1] + 1)]
    index = pd.MultiIndex.from_product(levels, names=["run", "year", "firm"])
    table = pd.DataFrame({name: np.ravel(x) for name, x in columns.items()}, index)
    return table[table["capital"].notna()]
