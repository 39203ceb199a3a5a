"""First-order solution of a rational-expectations model, by Klein's (2000) use of QZ."""

from collections.abc import Callable, Mapping, Sequence
from types import SimpleNamespace

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import ordqz

from macromodels.errors import InputError, counted

Array = NDArray[np.float64]
Conditions = Callable[[SimpleNamespace, SimpleNamespace], Sequence[tuple[complex, complex]]]

_STEP = 1e-30  # a complex step takes no difference, so it can be this small
_UNIT_CIRCLE = 1 - 1e-9  # a unit root is not stable, on whichever side rounding puts it
_SINGULAR = 1e-12


class NoStableSolutionError(InputError):
    """Every solution of the linearised model explodes or has a unit root."""


class ManyStableSolutionsError(InputError):
    """The linearised model has a continuum of stable solutions."""


def linearise(conditions: Conditions, steady: Mapping[str, float]) -> tuple[Array, Array]:
    """`lead` and `current` in lead · E x(t+1) = current · x(t), for log deviations x."""
    size = len(steady)
    levels = np.array(list(steady.values()))[:, None] * np.exp(
        1j * _STEP * np.eye(2 * size).reshape(2, size, -1)
    )
    now, then = (SimpleNamespace(**dict(zip(steady, part, strict=True))) for part in levels)
    with np.errstate(all="ignore"):
        slopes = np.array([np.imag(left / right) for left, right in conditions(now, then)]) / _STEP
    if not np.isfinite(slopes).all():
        raise NoStableSolutionError(
            "The model cannot be linearised: a quantity of its steady state is all but zero."
        )
    return slopes[:, size:], -slopes[:, :size]


def stable_solution(lead: Array, current: Array, states: int) -> tuple[Array, Array]:
    """The one stable solution of lead · E x(t+1) = current · x(t).

    The first `states` entries of x are predetermined. Returns their transition matrix, and the
    matrix that gives the other entries from them.
    """

    def is_stable(above: Array, below: Array) -> NDArray[np.bool_]:
        return np.abs(above) < _UNIT_CIRCLE * np.abs(below)

    scale = np.abs(np.hstack([lead, current])).max(axis=1, keepdims=True)
    scale[scale == 0] = 1
    s, t, above, below, _, z = ordqz(current / scale, lead / scale, is_stable, output="complex")
    if (np.abs(above) + np.abs(below) < _SINGULAR).any():
        raise ManyStableSolutionsError(
            "The model has many stable solutions: its equations leave a variable undetermined."
        )
    stable = int(is_stable(above, below).sum())
    count = f"it has {counted(stable, 'stable root')} for {states} state variables"
    if stable > states:
        raise ManyStableSolutionsError(f"The model has many stable solutions: {count}.")
    if stable < states:
        raise NoStableSolutionError(f"The model has no stable solution: {count}.")
    z_states, z_others = z[:states, :states], z[states:, :states]
    if np.linalg.svd(z_states, compute_uv=False).min() < _SINGULAR:
        raise NoStableSolutionError(
            "The model has no stable solution: its stable roots do not belong to its states."
        )
    inverse = np.linalg.inv(z_states)
    growth = np.linalg.solve(t[:states, :states], s[:states, :states])
    return (z_states @ growth @ inverse).real, (z_others @ inverse).real
