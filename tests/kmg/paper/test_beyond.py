"""What the chapter adds."""

import numpy as np

from macromodels import kmg
from macromodels.kmg import scanning
from macromodels.kmg.paper import beyond


def test_other_starts_reach_the_cycle_of_the_money_shock():
    ends = scanning.outcomes(
        [kmg.Parameters()] * 40, beyond.starting_points(40), kmg.Shock(0, 1500)
    ).dropna()
    assert len(ends) > 35
    np.testing.assert_allclose(ends["period"], kmg.endogenous_stage().period, atol=1e-3)
