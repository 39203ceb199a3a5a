"""Paths against the steady states of eqs (44), (45), (48) and (49)."""

import numpy as np
import pytest

import macromodels
from macromodels import InputError, ModelWarning, kmg, simulate

STABLE = {"beta_iu": 0.1, "shock": 0}


@pytest.mark.parametrize("scheme", ["levels", "continuous"])
def test_a_stable_economy_moves_to_its_new_steady_state(scheme):
    then = {"g_z": 0.025, "v_o": 0.69, "pi_o": 0.04}
    path = simulate("kmg", 4800, **STABLE, scheme=scheme, then=then, at=24)
    expected = {"utilisation": 1, "wage_share": 0.69, "inflation": 0.04, "capital_growth": 0.035}
    expected["inventory_ratio"] = 0.22 * 0.7 / (1 + 0.22 * 0.035)
    assert path.iloc[-1][list(expected)].to_dict() == pytest.approx(expected, abs=1e-4)
    assert 12 * np.log(path["output"]).diff().iloc[-1] == pytest.approx(0.035, abs=1e-4)


def test_it_is_the_released_path_in_other_words():
    old = kmg.simulate(shock=kmg.Shock(years=50))
    np.testing.assert_array_equal(simulate("kmg", years=50)["utilisation"], old["u"])


def test_a_later_money_shock_has_the_same_effect_later():
    late = simulate("kmg", 200, shock=0, then={"shock": 0.02}, at=50)["utilisation"]
    np.testing.assert_allclose(late[50:], simulate("kmg", 150)["utilisation"])


@pytest.mark.parametrize("scheme", ["levels", "continuous"])
def test_spending_adds_its_share_of_output_to_demand_for_one_year(scheme):
    rest = {"shock": 0, "scheme": scheme}
    path = simulate("kmg", 60, **rest, spending=0.002)
    excess = path["excess_demand"]
    assert excess[0] == pytest.approx(1 / (1 + 0.22 * 0.03) - 1 + 0.002)
    assert excess.diff().idxmin() == 12 and path["utilisation"][12] > 1.01
    late = simulate("kmg", 65, **rest, then={"spending": 0.002}, at=5)
    np.testing.assert_allclose(late["utilisation"][5:], path["utilisation"], atol=1e-7)


def test_a_breakdown_says_when_and_the_path_up_to_there_exists():
    with pytest.raises(InputError, match=r"breaks down in period .*utilisation") as error:
        simulate("kmg", beta_iu=0.6)
    row = int(str(error.value).split("periods=")[1].split()[0])
    assert len(simulate("kmg", row, beta_iu=0.6)) == row


@pytest.mark.parametrize(
    ("settings", "cause"),
    [({"beta_iu": 0.1}, "converges"), ({"beta_iu": 0.22}, "converges"), ({"shock": 0}, "shock=0")],
)
def test_convergence_is_a_result(settings, cause):
    result = macromodels.run("kmg", **settings)
    assert result["converges"] and cause in " ".join(result["notices"])
    assert result["stable"] == (cause == "converges")


def test_the_year_in_which_the_chapters_round_ends_gives_that_round(reproduced):
    cycle = reproduced("kmg").study.cycle
    for year in (85, round(cycle.peak)):
        assert macromodels.run("kmg", year=year)["peak"]["u"] == cycle.statistics.at["u", "peak"]


def test_negative_investment_gets_a_warning():
    with pytest.warns(ModelWarning, match="investment is negative"):
        simulate("kmg", delta=0, beta_iu=0.26, years=300)


def test_a_parameter_of_a_later_level_gets_a_warning():
    result = macromodels.run("kmg", stage="sine", level=2, eta=0.2, beta_we=0.5)
    assert result.pop("warnings") == [
        "eta has no effect up to level=2, since it enters at level 4."
    ]
    assert result == macromodels.run("kmg", stage="sine", level=2, beta_we=0.5)
