"""OLS, 2SLS and Cochrane–Orcutt for a stack of regressions at once.

The search over g on every country and draw is over 100,000 regressions, too many to fit one by one
with statsmodels. The tests hold every statistic here to statsmodels.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from macromodels.errors import InputError
from macromodels.hicks.model import Array

_COLLINEAR = 1e-11
_MOST_ROUNDS, _SETTLED = 100, 1e-5
_HIGHEST_RHO = 0.99  # at 1 the constant would drop out


@dataclass(frozen=True)
class Fit:
    """The results of a regression. Leading axes, if any, are those of the stack."""

    observed: Array
    fitted: Array
    coefficients: Array
    unscaled_variance: Array  # the diagonal of (X′X)⁻¹

    @property
    def residuals(self) -> Array:
        """Observed less fitted values."""
        return self.observed - self.fitted

    @cached_property
    def ssr(self) -> Array:
        """Sum of squared residuals."""
        return np.sum(self.residuals**2, axis=-1)

    @property
    def standard_error(self) -> Array:
        """Standard error of the regression."""
        return np.sqrt(self.ssr / self._freedom)

    @property
    def t(self) -> Array:
        """t-statistics for independent errors of equal variance."""
        errors = self.standard_error[..., None] * np.sqrt(self.unscaled_variance)
        with np.errstate(divide="ignore", invalid="ignore"):  # a perfect fit
            return self.coefficients / errors

    @cached_property
    def p(self) -> Array:
        """Two-sided p-values."""
        return 2 * special.stdtr(self._freedom, -np.abs(self.t))

    def critical_t(self, level: float) -> float:
        """The size of t at which p equals `level`. For a stack this is far cheaper than `p`."""
        return -special.stdtrit(self._freedom, level / 2)

    @property
    def r2(self) -> Array:
        """R² about the mean."""
        return 1 - self.ssr / np.sum(
            (self.observed - self.observed.mean(axis=-1, keepdims=True)) ** 2, axis=-1
        )

    @property
    def aic(self) -> Array:
        """Akaike's criterion, −2 log L + 2k."""
        return self._deviance + 2 * self.coefficients.shape[-1]

    @property
    def sic(self) -> Array:
        """Schwarz's criterion, −2 log L + k log n."""
        return self._deviance + np.log(self.observed.shape[-1]) * self.coefficients.shape[-1]

    @property
    def _freedom(self) -> int:
        return self.observed.shape[-1] - self.coefficients.shape[-1]

    @property
    def _deviance(self) -> Array:
        n = self.observed.shape[-1]
        with np.errstate(divide="ignore"):  # a perfect fit
            return n * (1 + np.log(2 * np.pi * self.ssr / n))


def least_squares(y: Array, x: Array, instruments: Array | None = None) -> Fit:
    """Regress `y` (..., n) on `x` (..., n, k): by 2SLS with `instruments`, and by OLS without."""
    stage = x
    if instruments is not None:
        basis = np.linalg.qr(instruments).Q
        stage = basis @ (basis.mT @ x)
    q, r = np.linalg.qr(stage)
    independent = np.abs(np.diagonal(r, axis1=-2, axis2=-1))
    if np.any(np.ptp(y, axis=-1) == 0) or np.any(
        independent <= _COLLINEAR * np.linalg.norm(stage, axis=-2)
    ):
        raise InputError(
            "The equation cannot be estimated: a series is constant, or output follows an exact "
            "trend, so that the regressors are collinear."
        )
    inverse = np.linalg.inv(r)
    coefficients = inverse @ (q.mT @ y[..., None])
    return Fit(y, (x @ coefficients)[..., 0], coefficients[..., 0], np.sum(inverse**2, axis=-1))


def autocorrelation(errors: Array) -> Array:
    """The slope of errors on their own last values, kept short of a unit root."""
    earlier, later = errors[..., :-1], errors[..., 1:]
    slope = np.sum(earlier * later, axis=-1) / np.maximum(np.sum(earlier**2, axis=-1), 1e-300)
    return np.clip(slope, -_HIGHEST_RHO, _HIGHEST_RHO)


def cochrane_orcutt(y: Array, x: Array) -> Fit:
    """Regress with AR(1) errors. The first year drops out, and residuals are innovations."""
    y = np.broadcast_to(y, x.shape[:-1])
    rho, moving = np.zeros(y.shape[:-1]), np.ones(y.shape[:-1], dtype=bool)
    coefficients = least_squares(y, x).coefficients
    for _ in range(_MOST_ROUNDS):
        # Most regressions of a stack settle early, and only the others go on.
        before = rho.copy()
        rho[moving] = autocorrelation(
            y[moving] - (x[moving] @ coefficients[moving][..., None])[..., 0]
        )
        moving = np.abs(rho - before) > _SETTLED
        if not moving.any():
            break
        coefficients[moving] = _differenced(y[moving], x[moving], rho[moving]).coefficients
    fit = _differenced(y, x, rho)
    return Fit(y[..., 1:], y[..., 1:] - fit.residuals, fit.coefficients, fit.unscaled_variance)


def _differenced(y: Array, x: Array, rho: Array) -> Fit:
    rho = rho[..., None]
    return least_squares(
        y[..., 1:] - rho * y[..., :-1], x[..., 1:, :] - rho[..., None] * x[..., :-1, :]
    )
