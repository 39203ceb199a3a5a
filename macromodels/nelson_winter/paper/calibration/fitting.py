"""Simulated moments: fit one specification's free values to the odd-numbered tests."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from functools import cached_property

import numpy as np
import pandas as pd

from macromodels.nelson_winter import kernel
from macromodels.nelson_winter.experiment import CELLS, FITTED_B, summary
from macromodels.nelson_winter.model import Array, Parameters
from macromodels.nelson_winter.simulation import (
    MEASURES,
    RUNS,
    draw,
    observations,
    percentage_errors,
)

RANGES = {
    "capital_ratio": (1.5, 4.5),
    "r": (0.0, 0.08),
    "s_l": (0.01, 0.3),
    "s_c": (0.0, 0.2),
    "s_spread": (0.0, 1.0),
    "common": (0.0, 1.0),
    "exit_profit": (-0.4, 0.08),
    "exit_size": (0.0, 0.9),
    "entry_profit": (-0.1, 0.2),
    "concentration": (0.0, 0.999),
    "start_spread": (0.0, 0.6),
    "start_labour": (0.8, 1.2),
    "east_labour": (0.5, 2.5),
    "east_capital": (0.02, 0.25),
}
# The radius of each step's trial points, as a share of each range.
RADII = (0.12, 0.12, 0.1, 0.1, 0.08, 0.08, 0.06, 0.06, 0.05, 0.04, 0.03, 0.03)

_SD_PRECISION = 0.125  # of a standard deviation of 60 runs, for errors with a kurtosis near 5
_ROBUST_BEYOND = 2.0
_WORST = 50.0
_DECIMALS = 3


class _Strict(Parameters):
    """A fit must meet the paper's condition that the first firms expect enough."""

    _starts_anyway = cached_property(lambda _: False)


class Moments:
    """The gaps between a model and some rows of a table, by default the odd-numbered ones.

    Each gap is in standard errors of the table's own cell, on fixed random numbers. None depends on
    our spread, so noise cannot improve a score. Each test has its own runs, as in the paper.
    """

    def __init__(
        self,
        table: pd.DataFrame,
        runs: int,
        seed: int,
        years: int,
        firms: int,
        tests: Sequence[float] = FITTED_B,
    ) -> None:
        self._means, self._sds = np.hsplit(table.loc[list(tests), CELLS].to_numpy(), 2)
        self._draws = {
            b: draw(seed, range(test * runs, (test + 1) * runs), years, firms)
            for test, b in enumerate(tests)
        }

    def gaps(self, p: Parameters, data: pd.DataFrame) -> Array:
        """The 160 gaps."""
        observed = observations(p, data)
        p = _Strict(**asdict(p))
        rows = [
            summary(percentage_errors(kernel.totals(replace(p, b=b), observed, draws), observed))
            for b, draws in self._draws.items()
        ]
        means, sds = np.hsplit(np.array(rows), [len(MEASURES)])
        of_means = (means - self._means) / self._sds * RUNS**0.5
        of_sds = np.log((sds + 1e-9) / self._sds) / _SD_PRECISION
        return np.nan_to_num(np.append(of_means, of_sds), nan=_WORST).clip(-_WORST, _WORST)


def score(gaps: Array) -> float:
    """The mean squared gap, with large gaps counted linearly. A true model scores about 1."""
    return float(np.mean(2 * _ROBUST_BEYOND**2 * (np.hypot(1, gaps / _ROBUST_BEYOND) - 1)))


def fit(
    gaps: Callable[[Mapping[str, float]], Array],
    start: Mapping[str, float],
    seed: int,
    radii: Sequence[float] = RADII,
) -> dict[str, float]:
    """The values, named as in `start`, that bring the `gaps` near zero.

    Exit and the cost test make the gaps jump, so derivatives are useless. Each step instead fits
    a plane to the gaps at random points around the best one so far, and tries the minimum of that
    plane within several distances.
    """
    low, high = np.array([RANGES[name] for name in start]).T
    random = np.random.default_rng(seed)

    def named(point: Array) -> dict[str, float]:
        values = (low + point * (high - low)).round(_DECIMALS)
        return dict(zip(start, values.tolist(), strict=True))

    best = ((np.array(list(start.values())) - low) / (high - low)).clip(0, 1)
    lowest = score(gaps(named(best)))
    for radius in radii:
        moves = random.uniform(-radius, radius, (len(best) + 2, len(best)))
        points = np.vstack([best + moves, best - moves]).clip(0, 1)
        design = np.column_stack([np.ones(len(points)), points - best])
        plane = np.linalg.lstsq(design, np.array([gaps(named(x)) for x in points]))[0]
        for point in [_minimum(plane, best, reach * radius) for reach in (0.25, 0.5, 1, 2)]:
            if (found := score(gaps(named(point)))) < lowest:
                best, lowest = point, found
    return named(best)


def _minimum(plane: Array, centre: Array, reach: float) -> Array:
    from scipy.optimize import least_squares  # slow to import, and only a new fit needs it

    solution = least_squares(
        lambda move: plane[0] + move @ plane[1:],
        np.zeros_like(centre),
        jac=lambda _: plane[1:].T.copy(),
        bounds=(np.maximum(-centre, -reach), np.minimum(1 - centre, reach)),
        method="dogbox",
        loss="soft_l1",
        f_scale=_ROBUST_BEYOND,
    )
    return np.asarray(centre + solution.x)
