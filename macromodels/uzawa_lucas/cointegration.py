"""Gonzalo and Granger's (1995) decomposition, for many samples at once.

statsmodels fits one sample at a time and inverts moment matrices, which a model with one shock
makes nearly singular. Here Johansen's estimator works on orthonormal bases instead.
"""

import warnings

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.uzawa_lucas._batches import AGGREGATES
from macromodels.uzawa_lucas.solver import Array

_SHORTEST = 20
_COLLINEAR = 1e-11


def transitory_part(x: Array, rank: int) -> Array:
    """α(β′α)⁻¹β′x less its mean, for `x` as samples × quarters × variables.

    α and β are those of Δx(t) = μ + αβ′x(t−1) + ΓΔx(t−1) + ε(t), with β of the given `rank`.
    """
    if rank not in range(1, x.shape[2]):
        raise InputError(f"rank={rank} is not valid: it must be from 1 to {x.shape[2] - 1}.")
    if x.shape[1] < _SHORTEST:
        raise InputError(f"The sample is too short: it has {x.shape[1]} quarters of {_SHORTEST}.")
    size, changes = x.shape[2], np.diff(x, axis=1)
    columns = np.concatenate([changes[:, :-1], x[:, 1:-1], changes[:, 1:]], axis=2)
    # The triangle's lower blocks hold the levels and the changes, net of the lagged changes.
    triangle = np.asarray(np.linalg.qr(columns - columns.mean(axis=1, keepdims=True), mode="r"))
    levels, current = triangle[:, size:, size : 2 * size], triangle[:, size:, 2 * size :]
    pivots = np.abs(np.diagonal(triangle, axis1=1, axis2=2))[:, : 2 * size]
    if (pivots.min(axis=1) <= _COLLINEAR * pivots.max(axis=1)).any():
        raise InputError(
            "The Gonzalo-Granger decomposition needs series that are not exact linear "
            "functions of each other, in logarithms."
        )
    directions = np.linalg.svd(np.linalg.qr(current)[0][:, :size])[0][:, :, :rank]
    beta = np.linalg.solve(levels[:, :size], directions)
    alpha = current[:, :size].mT @ directions
    centred = x - x.mean(axis=1, keepdims=True)
    return centred @ beta @ np.linalg.solve(alpha.mT @ beta, alpha.mT)


def common_trends(logs: pd.DataFrame) -> tuple[int, float, float]:
    """The common trends that Johansen's trace test leaves in one sample, at 5%.

    Also returns the statistic against no cointegration, and its critical value.
    """
    from statsmodels.tsa.vector_ar.vecm import select_coint_rank  # slow, and `run` never needs it

    with warnings.catch_warnings():
        # The eigenvalues are real, but from NumPy 2.5 they reach statsmodels with a complex type.
        warnings.simplefilter("ignore", np.exceptions.ComplexWarning)
        test = select_coint_rank(logs[AGGREGATES].to_numpy(), det_order=0, k_ar_diff=1)
    return len(AGGREGATES) - test.rank, float(test.test_stats[0]), float(test.crit_vals[0])
