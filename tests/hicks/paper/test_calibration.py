"""The estimates behind the printed solution."""

import numpy as np
import pytest

from macromodels.hicks import model
from macromodels.hicks.paper import calibration


def test_the_implied_estimates_round_to_the_printed_ones_and_give_the_printed_roots():
    p = calibration.implied_parameters()
    assert model.moving_equilibrium(p) == pytest.approx((1568.63, 1991.10))
    assert np.round([1 - p.s, p.u, *np.real(model.roots(p.s, p.u))], 2).tolist() == [
        0.82,
        0.33,
        0.6,
        0.54,
    ]
