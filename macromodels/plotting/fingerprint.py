"""Rounded statistics of everything in a figure. nbval ignores images, but compares these."""

import math

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from macromodels.plotting.drawn import marks, panels, title_of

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
    # The odd factor and offset keep round numbers, which are common, away from the places
    # where the last bit of a float would decide the digits shown.
    decimals = 3 - math.floor(math.log10(scale * 1.0137))
    offset = 10.0**-decimals * 0.0137
    mean = math.fsum(finite) / finite.size
    weights = (1 - 2 * (places % 2)) * (1 + (places * _GOLDEN) % 1)
    numbers = (finite.min(), finite.max(), mean, math.fsum(weights * (finite - mean)))
    low, high, centre, total = (f"{round(n + offset, decimals):z.10g}" for n in numbers)
    return f"{low}..{high} mean {centre} sum {total}{gaps}"


def fingerprint(figure: Figure) -> str:
    """A line for each panel, with its words, and a line for each thing drawn in it."""
    drawn = list(marks(figure))
    lines = []
    for number, ax in enumerate(panels(figure), start=1):
        words = [title_of(ax), ax.get_xlabel(), ax.get_ylabel(), *(t.get_text() for t in ax.texts)]
        lines.append(f"Panel {number}: {' | '.join(filter(None, words))}".rstrip())
        for mark in drawn:
            if mark.panel == number:
                name = f"{mark.kind} {mark.label}".strip()
                columns = "; ".join(f"{axis} {summary(v)}" for axis, v in mark.values.items())
                lines.append(f"  {name} [{mark.values['x'].size}]: {columns}")
    return "\n".join(lines)
