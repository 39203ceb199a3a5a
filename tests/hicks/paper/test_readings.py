"""Other standard errors."""

import pytest
import statsmodels.api as sm

from macromodels.hicks import Method, estimate
from macromodels.hicks.paper import readings


def test_newey_west_errors_are_those_of_the_regression(us):
    theirs = sm.OLS(us["investment"], us[["one", "trend", "dy1"]], missing="drop")
    theirs = theirs.fit(cov_type="HAC", cov_kwds={"maxlags": 3, "use_correction": True})
    ours = readings.standard_errors(estimate(us, Method(g=0.04)))
    assert list(ours[2:]) == pytest.approx(list(theirs.bse))
