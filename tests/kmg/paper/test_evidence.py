"""The schemes of time that the readings compare."""

import numpy as np
import pytest

from macromodels import kmg
from macromodels.kmg.paper import calibration, evidence, exhibits


def test_the_shorter_runs_agree_with_the_ledgers(reproduced):
    study = reproduced("kmg").study
    first = next(evidence.readings(study)).case.cycle
    assert first.period == pytest.approx(study.limit.period)
    np.testing.assert_allclose(first.statistics, study.limit.statistics)


@pytest.mark.parametrize("scheme", ["euler", "factors"])
def test_every_scheme_tends_to_continuous_time(scheme):
    shock = kmg.Shock(years=30)
    exact = kmg.simulate(shock=shock, stepping=kmg.Stepping("continuous"))["u"].loc[25]
    monthly, daily = (
        abs(kmg.simulate(shock=shock, stepping=kmg.Stepping(scheme, steps))["u"].loc[25] - exact)
        for steps in (12, 360)
    )
    assert daily < monthly / 15


def test_growth_factors_keep_the_steady_state():
    path = kmg.simulate(shock=kmg.Shock(0, 20), stepping=kmg.Stepping("factors"))
    np.testing.assert_allclose(path["u"], 1, atol=1e-9)


def test_in_continuous_time_the_printed_model_returns_to_its_steady_state():
    assert calibration.AS_PRINTED.beta_iu < exhibits.thresholds()["Continuous"] < 0.28
    p = calibration.AS_PRINTED
    gap = (kmg.simulate(p, kmg.Shock(years=450), exhibits.CONTINUOUS)["u"] - 1).abs()
    assert (gap.groupby(gap.index // 50).max().loc[1:8].pct_change().dropna() < -0.05).all()
