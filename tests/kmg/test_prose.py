"""What the chapter and the findings claim in words."""

from dataclasses import replace

import numpy as np
import pytest

import macromodels
from macromodels import datasets, kmg
from macromodels.kmg import Parameters, model, scanning
from macromodels.kmg.paper import cases, checks
from macromodels.kmg.stability import growth_rate
from macromodels.timeseries import hodrick_prescott

LONG = kmg.Shock(years=3000)


@pytest.fixture
def paper(reproduced):
    return reproduced("kmg")


def late_swing(**then):
    return macromodels.simulate("kmg", years=60, then=then, at=240)["utilisation"][480:].std()


def slow_and_fast(**settings):
    roots = kmg.eigenvalues(Parameters(**settings)).to_numpy()
    waves = roots[roots.imag > 0]
    return waves[waves.imag.argsort()].real


def ending(**settings):
    p = Parameters(**settings)
    return kmg.scan({"beta_iu": [p.beta_iu]}, p)["outcome"].iloc[0]


def test_the_brakes_trail_utilisation(paper):
    lag = paper.study.limit.statistics["lag"]
    assert 1 <= lag["i"] < lag["v"] == pytest.approx(2, abs=0.3)


def test_the_first_two_scenarios():
    usual = macromodels.simulate("kmg", years=60)["utilisation"][480:].std()
    assert late_swing(beta_we=0.6) > usual > late_swing(eta=0.12)
    assert late_swing(beta_iu=0.15) < usual / 3 and growth_rate(Parameters(beta_iu=0.15)) < 0


def test_faster_wages_destabilise_through_workers_spending():
    def effect(tau_w):
        slow, fast = (growth_rate(Parameters(beta_we=b, tau_w=tau_w)) for b in (0.55, 0.6))
        return fast - slow

    # Where the tax equals the saving rate, the wage share drops out of demand.
    assert abs(effect(model.CALIBRATED.s_c)) < effect(model.CALIBRATED.tau_w) / 20


@pytest.mark.filterwarnings("ignore::macromodels.ModelWarning")
@pytest.mark.parametrize("then", [{"gamma": 0.1}, {"tau_w": 0.3}, {"s_c": 0.9}])
def test_from_rest_policy_and_thrift_do_nothing(then):
    path = macromodels.simulate("kmg", 120, shock=0, then=then, at=12)
    np.testing.assert_allclose(path["utilisation"], 1)


def test_in_the_slow_cycle_the_brake_is_seldom_on():
    def share_against(beta_iu):
        rows = kmg.endogenous_stage(Parameters(beta_iu=beta_iu), LONG).window
        return ((rows["u"] - 1) * (rows["q"] - model.CALIBRATED.q_o) < 0).mean()

    assert share_against(0.24) < 0.2 and share_against(0.28) > 0.5


def test_the_swings_can_take_centuries_to_settle():
    u = kmg.simulate(Parameters(beta_iu=0.26))["u"]
    assert u.loc[100:115].max() - 1 < 0.75 * (u.loc[800:].max() - 1)


def test_other_starts_reach_the_cycle_of_the_money_shock(paper):
    p = Parameters()
    factors = np.random.default_rng(0).uniform(0.95, 1.05, (40, 6))
    starts = [kmg.State(*x) for x in factors * kmg.steady_state(p)]
    ends = scanning.outcomes([p] * 40, starts, kmg.Shock(0, 1500)).query("outcome != 'diverged'")
    assert len(ends) > 30
    np.testing.assert_allclose(ends["period"], paper.study.limit.period, atol=1e-3)


def test_only_statistics_of_the_data_differ(paper):
    assert (paper.ledger.query("verdict == 'differs'")["data"] == "bundled").all()


def test_what_the_findings_say_of_small_changes(paper):
    others, scan = paper.check("coefficients"), paper.check("accelerator")
    assert "diverged" not in {*others["outcome"], *scan["outcome"]}
    assert others["limit_cycle_passes"].equals(others["instability_passes"])
    assert others["comovements_passes"].all() and not others.at["β_Iq +5%", "instability_passes"]
    assert scan["limit_cycle_passes"].all() and scan["comovements_passes"].all()
    assert paper.check("daily").filter(like="_passes").all(axis=None)
    for name in ("realistic_cycle", "stepwise_method"):
        ends = paper.facts[name]
        assert scan.loc[ends["from"] : ends["to"], f"{name}_passes"].all()


def test_the_comovements_need_no_accelerator(paper):
    assert paper.check("no_accelerator").at["rival", "weakest_sign"] > 0.4


def test_a_lost_cycle_fades_and_a_slightly_stronger_accelerator_restores_it(paper):
    lost = {"β_pu +5%": "beta_pu", "η −5%": "eta", "τ_w +5%": "tau_w", "β_Iq +5%": "beta_iq"}
    assert list(paper.check("coefficients").query("outcome != 'cycle'").index) == list(lost)
    for change, name in lost.items():
        value = getattr(model.CALIBRATED, name) * (1.05 if "+" in change else 0.95)
        gap = (kmg.simulate(Parameters(**{name: value}), LONG)["u"] - 1).abs()
        assert gap.loc[2900:].max() < 0.005 < gap.loc[50:100].max()
        assert ending(beta_iu=0.29, **{name: value}) == "cycle"


def test_the_period_decides_whether_the_calibration_carries_over(paper):
    for check in ("accelerator", "coefficients"):
        rows = paper.check(check)
        assert list(rows["stepwise_method_passes"]) == list(rows["period"].between(6.5, 9.8))
    for beta_iu in (0.266, 0.294):
        p = Parameters(beta_iu=beta_iu)
        cycle = kmg.endogenous_stage(p, LONG)
        as_long = kmg.sine_stage(p, kmg.Wave(wavelength=cycle.period))
        assert cases.of_cycle(cycle, as_long)["largest_gap"] < 0.05


def test_without_the_wage_share_the_real_wage_moves_against_the_cycle(paper):
    rows = checks.plain_phillips(paper.study).sine.window
    assert rows["omega"].corr(rows["u"]) < -0.5


@pytest.mark.parametrize("deflator", ["gdpdef", "pcectpi"])
def test_other_price_indices_are_further_from_the_model_after_1991(paper, deflator):
    levels = kmg.load().assign(price=datasets.us_quarterly()[deflator])
    later = replace(paper.study, facts=kmg.stylised_facts(levels, kmg.Sample(1992, 2019)))
    assert cases.driven(later)["p"] < paper.facts["later"]["p"]


def test_without_their_drift_later_inventories_fit_as_well_as_the_copy(paper):
    later = cases.on_facts(paper.study, kmg.stylised_facts(kmg.load(), kmg.Sample(1992, 2019)))
    fit = hodrick_prescott(later.simulated["n"]).corr(later.facts.sample["n"])
    assert fit == pytest.approx(paper.facts["later"]["n_copy"], abs=0.03)


def test_the_fit_then_and_since(paper):
    names = ["w_p", "v", "p", "xi", "c_y", "n"]
    then, since = paper.check("sampling"), paper.check("later")
    first = then[names].iloc[0]
    assert (first.idxmin(), first.idxmax()) == ("w_p", "p")
    assert then["follows_data_passes"].mean() == pytest.approx(0.95, abs=0.01)
    assert not paper.check("stricter")["follows_data_passes"].any()
    assert since["p"].quantile(0.95) == pytest.approx(-0.025, abs=0.025)
    assert then.filter(like="_copy").iloc[0].mean() > first.mean()
    assert [name for name in names if since[name][0] > since[f"{name}_copy"][0]] == ["v"]
    assert (since["v"] - since["v_copy"]).quantile(0.05) > 0


def test_output_moves_the_bond_rate_more_than_the_keynes_effect_does(monkeypatch):
    rate, calibrated = model.bond_rate, growth_rate()
    monkeypatch.setattr(model, "bond_rate", lambda m, y, p: rate(m, p.y_n, p))
    without_output = growth_rate()
    monkeypatch.setattr(model, "bond_rate", lambda m, y, p: rate(p.m_o, y, p))
    assert without_output > growth_rate() > calibrated


def test_mundell_drives_the_slow_oscillation_and_inventories_the_fast():
    for beta_iu in (0.23, 0.25, 0.27):
        usual = slow_and_fast(beta_iu=beta_iu)
        assert list(np.sign(usual - slow_and_fast(beta_iu=beta_iu, kappa_pip=0.3))) == [1, -1]
        assert list(np.sign(usual - slow_and_fast(beta_iu=beta_iu, beta_nn=2))) == [-1, 1]
    assert ending(beta_iu=0.25, kappa_pip=0) == "steady"


def test_it_is_the_mundell_effect_itself(monkeypatch):
    """The chapter's switch also stills the climate in prices. Here only the real rate loses it."""
    usual, returns = slow_and_fast(beta_iu=0.25), model.differential_returns
    monkeypatch.setattr(
        model, "differential_returns", lambda u, v, i, pi, p: returns(u, v, i, p.pi_o, p)
    )
    assert list(np.sign(usual - slow_and_fast(beta_iu=0.25))) == [1, -1]


@pytest.mark.parametrize("name", ["kappa_pip", "beta_nn"])
def test_at_the_calibration_less_and_more_are_both_harmful(name):
    for factor in (0.9, 1.1):
        changed = Parameters(**{name: factor * getattr(model.CALIBRATED, name)})
        assert growth_rate(changed) > growth_rate()


def test_firms_want_to_build_stocks_in_a_boom(paper):
    rows = paper.study.limit.window
    wanted = model.CALIBRATED.y_n * rows["u"] - rows["y_e"]  # eq. (38)
    assert wanted.corr(rows["u"]) > 0.5


def test_the_familiar_elasticity_diverges():
    assert ending(eta=0.2) == "diverged"
