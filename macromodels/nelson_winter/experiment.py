"""The paper's experiment: 20 values of b, and for each the errors of 60 runs."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.machine import in_threads
from macromodels.nelson_winter.model import Array, Parameters
from macromodels.nelson_winter.simulation import (
    MEASURES,
    RUNS,
    Runs,
    percentage_errors,
    runs_by_b,
)

B_VALUES = tuple(step / 20 for step in range(2, 22))
FITTED_B, PREDICTED_B = B_VALUES[::2], B_VALUES[1::2]  # the odd- and the even-numbered tests
CELLS = [f"{measure}_{statistic}" for statistic in ("mean", "sd") for measure in MEASURES]

CRITERIA = ("capital", "gdp", "hours")


def claim_id(b: float, cell: str) -> str:
    """The address of one of the `CELLS` in the ledger, such as ``table1.b055.gdp_mape_mean``."""
    return f"table1.b{round(100 * b):03d}.{cell}"


def summary(errors: Array) -> Array:
    """One row of Table 1, in the order of `CELLS`, from the errors of its runs."""
    return np.concatenate([errors.mean(axis=0), errors.std(axis=0, ddof=1)])


def error_table(
    p: Parameters,
    data: pd.DataFrame,
    runs: int = RUNS,
    seed: int = 0,
    values: Sequence[float] = B_VALUES,
) -> pd.DataFrame:
    """The paper's Table 1 for other settings, data or seeds.

    Parameters
    ----------
    p, data, runs, seed
        As for `simulate`. Every b meets the same random numbers.
    values
        The values of b, which replace ``p.b``.

    Returns
    -------
    DataFrame
        By ``b``, the mean and standard deviation over the runs of each error, in per cent, in
        columns such as ``capital_mape_mean`` and ``wage_mpe_sd``.
    """
    at = runs_by_b(p, data, runs, seed)

    def test(b: float) -> Array:
        result = at(b)
        return summary(percentage_errors(result.totals, result.observed.to_numpy()))

    if not len(values):
        raise InputError("values needs one or more values of b.")
    return pd.DataFrame([test(b) for b in values], pd.Index(values, name="b"), CELLS)


def run_errors(
    p: Parameters, data: pd.DataFrame, runs: int, seed: int, values: Sequence[float] = B_VALUES
) -> pd.DataFrame:
    """The runs behind `error_table`, by ``b`` and ``run``: their errors and their breakdowns."""
    at = runs_by_b(p, data, runs, seed)
    tests = in_threads(at, values)
    every = Runs(tests[0].observed, np.concatenate([test.totals for test in tests], axis=1))
    squared = every["wage"].sub(every.observed["wage"], axis=0) ** 2
    errors = every.errors().assign(wage_rmse=np.sqrt(squared.mean())).join(every.breakdowns())
    return errors.set_axis(pd.MultiIndex.from_product([values, range(runs)], names=["b", "run"]))


def tabulate(errors: pd.DataFrame) -> pd.DataFrame:
    """Table 1 from the result of `run_errors`."""
    rows = {b: summary(runs.to_numpy()) for b, runs in errors[MEASURES].groupby("b")}
    return pd.DataFrame.from_dict(rows, "index", columns=CELLS).rename_axis("b")


def criterion(table: pd.DataFrame, measure: str) -> pd.Series:
    """By b, the size of the mean error over capital, GDP and hours: section 6 leaves out wages."""
    return table[[f"{name}_{measure}_mean" for name in CRITERIA]].abs().mean(axis=1)
