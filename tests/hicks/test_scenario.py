"""Paths against the closed form, and Hicks's floor and ceiling."""

import numpy as np
import pytest

import macromodels
from macromodels import InputError, ModelWarning, hicks, simulate
from macromodels.hicks import model

SIX = {"c0": 20, "s": 0.2, "a1": 5, "a0": 30, "u": 0.5, "g": 0.02}
CALM = SIX | {"noise": 0, "y0": 250, "y1": 260}


def test_a_rise_in_saving_follows_the_closed_form_on_both_sides():
    y = simulate("hicks", 60, **CALM, then={"s": 0.25}, at=20)["output"].to_numpy()
    np.testing.assert_allclose(y[:20], hicks.solve(hicks.Parameters(**SIX), 250, 260)(range(20)))
    later = hicks.Parameters(**SIX | {"s": 0.25, "a0": 30 * 1.02**18})
    np.testing.assert_allclose(y[18:], hicks.solve(later, *y[18:20])(range(42)))


def test_faster_growth_bends_the_trend_without_a_jump():
    path = simulate("hicks", 30, **CALM | {"u": 0, "a1": 0}, then={"g": 0.05}, at=20)
    growth = path["investment"].pct_change()
    np.testing.assert_allclose(growth[[19, 20, 29]], [0.02, 0.05, 0.05])


def test_without_shocks_the_default_is_the_chapters_solution(reproduced):
    solved = hicks.estimate(reproduced("hicks").study.data).solved_output()
    np.testing.assert_allclose(simulate("hicks", 49, noise=0)["output"], solved)


def test_a_path_starts_with_the_spending_of_the_data(reproduced):
    data = reproduced("hicks").study.data
    np.testing.assert_allclose(simulate("hicks", 2)[data.columns], data[:2])
    halved = simulate("hicks", 2, y0=data["output"].iloc[0] / 2)
    np.testing.assert_allclose(halved[data.columns].iloc[0], data.iloc[0] / 2)


def test_an_explosive_cycle_stays_between_floor_and_ceiling():
    explosive = CALM | {"u": 1.6}
    with pytest.warns(ModelWarning, match="is negative.*set floor=0 and a ceiling"):
        simulate("hicks", 100, **explosive)
    path = simulate("hicks", 200, **explosive, floor=0, ceiling=1.2)
    equilibrium = model.Solution(hicks.Parameters(**SIX | {"u": 1.6}), (0, 0)).equilibrium(
        path.index
    )
    share = (path["output"] / equilibrium)[100:]
    assert share.max() == pytest.approx(1.2) and share.min() < 0.9
    assert path["investment"][100:].min() == 0
    np.testing.assert_allclose(path["output"], path["consumption"] + path["investment"])


def test_an_overflow_says_when():
    with pytest.raises(InputError, match=r"breaks down in period \d+: output"):
        simulate("hicks", 1000, u=50)


def test_run_takes_a_coefficient_and_warns_of_the_edge_of_its_search():
    result = macromodels.run("hicks", u=1.1)
    assert (result["u"], result["stable"]) == (1.1, False) and "warnings" not in result
    assert "edge of the search" in macromodels.run("hicks", g_max=0.02)["warnings"][0]
    assert "draws has no effect" in macromodels.run("hicks", g=0.02, draws=5)["warnings"][0]


@pytest.mark.parametrize("spoil", [lambda data: data.drop(1975), lambda data: data[::-1]])
def test_estimate_refuses_years_that_do_not_follow_each_other(spoil):
    with pytest.raises(InputError, match="one row a year, in order"):
        hicks.estimate(spoil(hicks.load()), hicks.Method(g=0.04))


def test_a_notice_says_when_no_g_makes_the_estimates_significant():
    notices = macromodels.run("hicks", country="ARG")["notices"]
    assert any("the one of least SSR" in notice for notice in notices)
    assert "least SSR" not in str(macromodels.run("hicks"))
