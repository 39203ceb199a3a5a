"""What the chapter adds."""

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.stattools import adfuller

from macromodels._retired import hicks_chapter
from macromodels.hicks import estimate
from macromodels.hicks.paper import exhibits
from macromodels.hicks.simulation import simulate


def test_forecasts_continue_an_exact_path(us):
    fit = estimate(us)
    exact = pd.Series(simulate(fit.parameters, 2500, 2600, 58), range(1960, 2018))
    fit = type(fit)(us.assign(output=exact), fit.g, fit.consumption, fit.investment)
    errors = hicks_chapter.forecast_errors(hicks_chapter.forecasts({"model": fit}, exact))
    assert list(errors.loc["model"]) == pytest.approx([0, 0, 0], abs=1e-9)


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_unit_roots_agree_with_statsmodels(us):
    theirs = adfuller(np.log(us["output"]), 1, "ct", None)[1]
    assert exhibits.unit_roots(us[["output"]])["output"] == pytest.approx(theirs)
