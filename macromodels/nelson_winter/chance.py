"""Every random number of a set of runs, addressed by seed, run, year and firm."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from macromodels import seeding

Array = NDArray[np.float64]

TRAITS = 4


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
