"""How far two honest copies of the paper's experiment would differ by chance."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from macromodels import seeding
from macromodels.nelson_winter.experiment import CELLS, CRITERIA, tabulate
from macromodels.nelson_winter.simulation import MEASURES, RUNS

_RESAMPLES = 1000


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


def normal_standard_errors(errors: pd.DataFrame, theirs: pd.DataFrame) -> pd.DataFrame:
    """The same if errors were normal, which makes those of the standard deviations smaller."""
    sds, runs = CELLS[len(MEASURES) :], errors.index.unique("run").size
    ours = tabulate(errors)[sds]
    normal = np.sqrt(theirs.loc[ours.index, sds] ** 2 / (RUNS - 1) + ours**2 / (runs - 1)) / 2**0.5
    return standard_errors(errors, theirs).assign(**normal)


def best_b_chances(errors: pd.DataFrame) -> pd.Series:
    """How often each b has the lowest MAPE when every test draws 60 runs of its own."""
    mape = errors[[f"{name}_mape" for name in CRITERIA]].mean(axis=1)
    means = {
        b: runs.to_numpy()[_resamples(len(runs), test)].mean(axis=1)
        for test, (b, runs) in enumerate(mape.groupby("b"))
    }
    winners = pd.DataFrame(means).idxmin(axis=1)
    return winners.value_counts(normalize=True).reindex(list(means), fill_value=0.0)


def _resamples(runs: int, test: int) -> NDArray[np.int64]:
    chance = seeding.uniform(seeding.stream_key(0, -1, test), np.arange(_RESAMPLES * RUNS))
    return np.asarray(chance * runs, dtype=np.int64).reshape(_RESAMPLES, RUNS)
