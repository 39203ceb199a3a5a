"""The conclusions' cases, on our data and on a reader's, and the schemes of time."""

from dataclasses import replace

import numpy as np
import pytest

import macromodels
from macromodels import kmg
from macromodels.kmg.paper import calibration, cases, claims
from macromodels.kmg.paper.study import FIGURE3, fit


@pytest.fixture
def paper(reproduced):
    return reproduced("kmg")


@pytest.mark.parametrize(
    ("claim", "name"),
    [("figure3.follows", "follows_data"), ("text.stability.unstable", "instability")],
)
def test_ledger_and_conclusion_agree(paper, claim, name):
    row = paper.ledger.set_index("id").loc[f"kmg.{claim}"]
    assert (row["verdict"] == "match") == paper.readings.passes[name].iloc[0]


def test_our_reading_is_the_ledgers_and_no_other_changes_a_test(paper):
    assert paper.facts["period"] == pytest.approx(paper.study.limit.period)
    assert (paper.readings.passes.nunique() == 1).all()


def test_swings_that_fade_have_comovements_and_a_breakdown_has_none(paper):
    fading, broken = (cases.closed(kmg.Parameters(eta=eta)) for eta in (0.133, 0.2))
    assert (fading["outcome"], broken["outcome"]) == ("steady", "diverged")
    assert fading["weakest_sign"] == pytest.approx(paper.facts["weakest_sign"], abs=0.05)
    assert np.isnan(broken["weakest_sign"])


def test_fading_swings_can_have_the_wrong_signs():
    case = cases.closed(kmg.Parameters(beta_pv=0, eta=0.08))
    assert case["outcome"] == "steady" and case["weakest_sign"] < 0


def test_the_first_draw_is_the_sample(paper):
    first = paper.check("sampling").iloc[0]
    expected = fit(paper.study).to_dict()
    expected |= {f"{name}_copy": value for name, value in cases.copied(paper.study).items()}
    assert first[list(expected)].to_dict() == pytest.approx(expected)


def test_the_rival_has_the_signs_and_lags_of_table1(paper):
    u, copies = paper.study.facts.cycles["u"], cases.copies(paper.study.facts)
    timing = {"w_p": (1, 0), "v": (1, 3), "p": (-1, 0), "xi": (-1, 0), "c_y": (-1, 1), "n": (1, 2)}
    for name, (sign, lag) in timing.items():
        np.testing.assert_array_equal(copies[name].iloc[3:], sign * u.shift(lag).iloc[3:])


def test_the_model_does_not_follow_data_in_the_wrong_order(paper):
    facts = paper.study.facts
    cycles = facts.cycles.copy()
    cycles[FIGURE3] = cycles[FIGURE3].to_numpy()[::-1]
    draws = cases.resample(replace(paper.study, facts=replace(facts, cycles=cycles)))
    assert np.mean([claims.follows(draw) for draw in draws.values()]) < 0.05


def test_other_years_get_the_books_answer_and_name_no_country(paper):
    later = macromodels.reproduce("kmg", start=1992, end=2019)
    assert later.check("own_data").equals(paper.check("later"))
    assert later.conclusions["new_data"].iloc[-1] == "fails"
    prices = later.estimates.loc["Price level: correlation with u"]
    assert prices["Your data"] > 0 > prices["Model"] and prices["Paper"] == -0.70
    assert "US" not in repr(later)


def test_missing_series_and_a_short_sample_give_no_answer():
    levels = kmg.load().loc["2000":"2011", ["output", "capital", "price"]]
    done = macromodels.reproduce("kmg", levels)
    assert done.check("own_data").empty and "lack a series" in repr(done)
    assert list(done.estimates.index.str.partition(":").levels[0]) == ["Price level", "Utilisation"]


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
    path = kmg.simulate(calibration.AS_PRINTED, kmg.Shock(years=450), kmg.Stepping("continuous"))
    gap = (path["u"] - 1).abs()
    assert (gap.groupby(gap.index // 50).max().loc[1:8].pct_change().dropna() < -0.05).all()
