"""What the chapter says in words."""

import numpy as np
import pytest

import macromodels
from macromodels import nelson_winter as nw
from macromodels.nelson_winter.kernel import histories
from macromodels.nelson_winter.paper import exhibits
from macromodels.nelson_winter.simulation import draw, observations


def path(**settings):
    return macromodels.simulate("nelson_winter", 21, **settings)


@pytest.fixture
def done(reproduced):
    return reproduced("nelson_winter")


def test_search_drives_growth():
    idle, restless = (path(then=then, at=6) for then in ({"s_l": 0, "s_c": 0}, {"target": 1}))
    assert idle["output"].iloc[-1] < path()["output"].iloc[-1] < restless["output"].iloc[-1]


def test_without_search_the_trend_and_the_rising_wage_lower_gdp(data):
    p, early = nw.calibrated(), data.loc[:1990]
    steady = early.assign(wage=early["wage"].clip(upper=early.at[1976, "wage"]))

    def change(series, trend):
        """Of capital and GDP, from 1976 to 1990."""
        idle, draws = nw.calibrated(s_l=0, s_c=0, trend=trend), draw(0, [0], 21, 60)
        totals, _ = histories(p, observations(p, series), draws, firms=False, then=idle, at=6)
        return totals[:2, 0, -1] / totals[:2, 0, 6] - 1

    capital, gdp = change(early, p.trend)
    assert abs(capital) < 0.02 and gdp < -0.1
    assert gdp < change(early, 1)[1] < 0
    assert change(steady, p.trend)[1] > -0.02


def test_the_largest_firm_is_the_entrant_of_1972(data):
    capital = nw.firm_histories(nw.calibrated(), data.loc[:1990])["capital"].unstack()
    largest = capital.loc[1990].idxmax()
    assert capital.at[1971, largest] == 0 and capital.loc[1972].idxmax() == largest


def test_a_rigid_wage_keeps_firms_searching_and_hours_low():
    assert (path(b=0)["hours"] < path()["hours"]).loc[5:].all()
    tight, slack = (path(b=b, by_firm=True).query("capital > 0") for b in (0, 0.55))
    assert (tight["profit_rate"] < 0.16).mean() > (slack["profit_rate"] < 0.16).mean()


def test_shared_luck_makes_the_swings_larger(data):
    def swings(p):
        return np.log(nw.simulate(p, data)["hours"]).diff().loc[1976:1990].std().mean()

    assert swings(nw.calibrated()) > 1.3 * swings(nw.calibrated(common=0))


def test_two_firms_get_over_half_of_our_matches(done):
    found = exhibits.extrapolation(done.study)
    assert (found["two firms match"] / found["the model matches"]).between(0.51, 0.99).all()
    assert (found["the nearest row matches"] / found["two firms match"]).between(0.7, 1.3).all()


def failing(done, check):
    passes = done.answers.checks[check].passes
    return set(passes.columns[~passes.all()])


def test_what_each_check_overturns(done):
    assert done.readings.passes.all(axis=None)
    assert failing(done, "parameters") == set()
    assert failing(done, "untuned") == {"steering"}
    assert failing(done, "two_firms") == {"firms"}
    assert failing(done, "later_years") == {"steering", "best_response"}
    assert "steering" in failing(done, "no_search")
    assert not done.check("start").at[1965, "steering_passes"]
    assert not done.check("end").at[2009, "steering_passes"]


def test_a_strong_response_fits_badly_only_from_the_unstable_years(done):
    error = done.check("start")["error_at_largest_b"]
    assert error.loc[:1970].min() > 1.4 * error.loc[1971:].max()
    limit = exhibits.critical_b(done.study.runs.observed)
    assert 0.7 < limit[1970] < 1.05 < limit[1980] / 2


def test_the_runs_keep_their_pace_while_germany_slows():
    def growth(series):
        return np.log(series).diff().mean()

    later = nw.simulate(nw.calibrated(), nw.load(nw.Sample(2005, 2017)))
    earlier = growth(nw.load()["gdp"])
    assert growth(later.observed["gdp"]) < 0.6 * earlier < earlier < growth(later["gdp"]).median()


def test_the_printed_rule_raises_every_error_and_that_of_hours_most(data):
    ours, printed = (
        nw.simulate(nw.calibrated(wage_rule=rule), data).errors().filter(like="mape").mean()
        for rule in ("anchored", "printed")
    )
    assert (printed > ours).all() and (printed - ours).idxmax() == "hours_mape"
