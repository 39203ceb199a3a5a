"""The multiplier-accelerator model and its analytic solution, eqs (1)–(15).

Hicks's original, eqs (1)–(2), is the case ``c0 = a1 = 0``.
"""

import cmath
import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from macromodels.errors import InputError
from macromodels.settings import Validated, setting

Array = NDArray[np.float64]

_ZERO = 1e-12  # below this, a discriminant or a denominator is rounding error


@dataclass(frozen=True)
class Parameters(Validated):
    """The six coefficients. Signs are free, because an estimate may have any."""

    c0: float = setting("autonomous consumption, C₀")
    s: float = setting("marginal propensity to save")
    a1: float = setting("constant investment, A₁")
    a0: float = setting("autonomous investment at t = 0, A₀")
    u: float = setting("accelerator")
    g: float = setting("growth rate of autonomous investment", above=-1)


def agreement_with_theory(p: Parameters) -> dict[str, bool]:
    """Whether each coefficient lies where section 2 assumes."""
    return {"c0": p.c0 > 0, "a1": p.a1 > 0, "a0": p.a0 > 0, "u": p.u > 0, "mpc": 0 < 1 - p.s < 1}


def consumption(y_1: float, p: Parameters) -> float:
    """Consumption given last year's output, eq. (4)."""
    return p.c0 + (1 - p.s) * y_1


def investment(t: int, y_1: float, y_2: float, p: Parameters) -> float:
    """Investment given the output of the last two years, eq. (5)."""
    return p.a1 + p.a0 * (1 + p.g) ** t + p.u * (y_1 - y_2)


def bounded(c: float, i: float, floor: float, ceiling: float) -> tuple[float, float]:
    """Spending within the limits of Hicks's book of 1950, which the paper drops.

    Investment cannot fall below the `floor`. Output cannot exceed the `ceiling`, and investment
    gives way first.
    """
    i = max(min(i, ceiling - c), floor)
    return min(c, ceiling - i), i


def discriminant(s: float, u: float) -> float:
    """Δ, whose sign decides between real and complex roots."""
    return (1 - s + u) ** 2 - 4 * u


def roots(s: float, u: float) -> tuple[complex, complex]:
    """The roots λ₁ and λ₂ of eq. (6), by eq. (7)."""
    root = cmath.sqrt(discriminant(s, u))
    return (1 - s + u + root) / 2, (1 - s + u - root) / 2


def root_case(s: float, u: float) -> Literal["real", "equal", "complex"]:
    """Which of the paper's cases (a), (b) and (c) applies."""
    delta = discriminant(s, u)
    if abs(delta) < _ZERO:
        return "equal"
    return "real" if delta > 0 else "complex"


def is_stable(s: float, u: float) -> bool:
    """Whether output returns to the moving equilibrium: both roots lie inside the unit circle."""
    # The conditions on the coefficients are exact on the boundary, where a modulus is not.
    return bool(s > 0 and u < 1 and 2 - s + 2 * u > 0)


def period(s: float, u: float) -> float:
    """The length of the cycle, 2π/ϑ from eq. (15). Infinite if the roots are real."""
    if root_case(s, u) != "complex":
        return math.inf
    return 2 * math.pi / cmath.phase(roots(s, u)[0])


def moving_equilibrium(p: Parameters, *, as_printed: bool = False) -> tuple[float, float]:
    """The `trend` and `level` of eq. (9), Y_e(t) = trend · (1 + g)^t + level.

    The paper prints 1 − s − u where eq. (6) requires 1 − s + u; `as_printed` follows the print.
    """
    m = 1 + p.g
    denominator = m**2 - (1 - p.s + (-p.u if as_printed else p.u)) * m + p.u
    if abs(p.s) < _ZERO or abs(denominator) < _ZERO:
        raise InputError("Eq. (9) has no moving equilibrium when s is 0 or 1 + g is a root.")
    return p.a0 * m**2 / denominator, (p.a1 + p.c0) / p.s


@dataclass(frozen=True)
class Solution:
    """The complete solution, eq. (8). Call it with times to get output.

    `constants` are K₁ and K₂ for real roots, and B₁ and B₂ for complex ones.
    """

    parameters: Parameters
    constants: tuple[float, float]
    as_printed: bool = False

    def equilibrium(self, t: ArrayLike) -> Array:
        """The moving equilibrium, eq. (9)."""
        trend, level = moving_equilibrium(self.parameters, as_printed=self.as_printed)
        return trend * (1 + self.parameters.g) ** np.asarray(t, dtype=float) + level

    def __call__(self, t: ArrayLike) -> Array:
        return self.equilibrium(t) + _modes(self.parameters, t) @ self.constants


def solve(p: Parameters, y0: float, y1: float, *, as_printed: bool = False) -> Solution:
    """The analytic solution through Y(0) = `y0` and Y(1) = `y1`.

    `as_printed` keeps the misprint of eq. (9), and then the result does not solve eq. (6).
    """
    if max(map(abs, roots(p.s, p.u))) < _ZERO:
        raise InputError("With s = 1 and u = 0 both roots are zero, and eq. (11) cannot fit Y(1).")
    gaps = np.array([y0, y1]) - Solution(p, (0, 0), as_printed).equilibrium([0, 1])
    first, second = np.linalg.solve(_modes(p, [0, 1]), gaps)
    return Solution(p, (float(first), float(second)), as_printed)


def _modes(p: Parameters, times: ArrayLike) -> Array:
    """The two terms of the complementary function, without their constants."""
    t = np.asarray(times, dtype=float)
    lambda_1, lambda_2 = roots(p.s, p.u)
    match root_case(p.s, p.u):
        case "real":  # eq. (10)
            terms = lambda_1.real**t, lambda_2.real**t
        case "equal":  # eq. (11)
            double = (1 - p.s + p.u) / 2
            terms = double**t, t * double**t
        case "complex":  # eqs (12)–(15)
            r, theta = cmath.polar(lambda_1)
            terms = r**t * np.cos(theta * t), r**t * np.sin(theta * t)
    return np.stack(terms, axis=-1)
