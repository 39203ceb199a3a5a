"""What the chapter adds."""

import numpy as np

from macromodels import kmg
from macromodels.kmg import model, scanning
from macromodels.kmg.paper import exhibits
from macromodels.kmg.stability import growth_rate


def test_other_starts_reach_the_cycle_of_the_money_shock():
    ends = scanning.outcomes(
        [kmg.Parameters()] * 40, exhibits.starting_points(40), kmg.Shock(0, 1500)
    ).dropna()
    assert len(ends) > 35
    np.testing.assert_allclose(ends["period"], kmg.endogenous_stage().period, atol=1e-3)


def test_the_mundell_effect_itself_stabilises(monkeypatch):
    """The chapter's switch also stills the climate in prices. Here only the real rate loses it."""
    calibrated, returns = growth_rate(), model.differential_returns
    monkeypatch.setattr(
        model, "differential_returns", lambda u, v, i, pi, p: returns(u, v, i, p.pi_o, p)
    )
    assert growth_rate() > 5 * calibrated > 0


def test_faster_wages_destabilise_through_workers_spending():
    def effect(tau_w):
        slow, fast = (growth_rate(model.Parameters(beta_we=b, tau_w=tau_w)) for b in (0.55, 0.6))
        return fast - slow

    # Where the tax equals the saving rate, the wage share drops out of demand.
    assert abs(effect(model.CALIBRATED.s_c)) < effect(model.CALIBRATED.tau_w) / 20
