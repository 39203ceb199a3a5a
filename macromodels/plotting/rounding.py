"""Numbers in few enough digits that another processor gives the same."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

_GOLDEN = (math.sqrt(5) - 1) / 2
_ZERO = 1e-11  # smaller values are rounding noise


def summary(values: ArrayLike) -> str:
    """Range, mean and a weighted sum, rounded to about a thousandth of the range.

    The sum's weights alternate in sign, all differ, and are at least one in size. So it moves
    when any one point does by that thousandth, and when points change places.
    """
    column = np.asarray(values, dtype=float).ravel()
    places = np.flatnonzero(np.isfinite(column))
    finite = column[places]
    gaps = f" gaps {column.size - finite.size}" if finite.size < column.size else ""
    size = np.abs(finite).max(initial=0)
    if size < _ZERO:
        return f"0{gaps}"
    spread = np.ptp(finite)
    scale = spread if spread > 1e-6 * size else size
    mean = math.fsum(finite) / finite.size
    weights = (1 - 2 * (places % 2)) * (1 + (places * _GOLDEN) % 1)
    numbers = (finite.min(), finite.max(), mean, math.fsum(weights * (finite - mean)))
    low, high, centre, total = (_digits(n, scale) for n in numbers)
    return f"{low}..{high} mean {centre} sum {total}{gaps}"


def rounded(values: Iterable[float]) -> list[str]:
    """Numbers to about a thousandth of their range, or one number to four digits."""
    numbers = np.array(list(values), dtype=float)
    size = np.abs(numbers).max()
    scale = np.ptp(numbers) if np.ptp(numbers) > 1e-6 * size else size
    return [_digits(n, scale) if _ZERO < size < math.inf else f"{round(n, 9):zg}" for n in numbers]


def _digits(number: float, scale: float) -> str:
    # The odd factor and offset keep round numbers, which are common, away from the places
    # where the last bit of a float would decide the digits shown.
    decimals = 3 - math.floor(math.log10(scale * 1.0137))
    return f"{round(number + 10.0**-decimals * 0.0137, decimals):z.10g}"
