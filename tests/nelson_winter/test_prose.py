"""What the chapter says in words."""

from dataclasses import replace

import numpy as np
import pytest

import macromodels
from macromodels import nelson_winter as nw
from macromodels.nelson_winter.estimates import literal
from macromodels.nelson_winter.experiment import B_VALUES, criterion
from macromodels.nelson_winter.kernel import histories
from macromodels.nelson_winter.paper import claims, exhibits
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


def test_without_its_bounds_the_test_of_steering_is_easy(done):
    for check in ("no_search", "untuned", "later_years"):
        cases = done.check(check)
        assert (cases["hours_error"] < cases["rigid_hours_error"]).all()
        assert (cases["gdp_error"] < cases["rigid_gdp_error"]).all()


def test_hours_are_steered_more_than_gdp_with_sixty_firms_or_two(done):
    for case in (done.study.case, done.check("two_firms").iloc[0]):
        hours = case.hours_error / case.rigid_hours_error
        assert hours < 0.5 < case.gdp_error / case.rigid_gdp_error < 1


def test_with_nothing_fitted_runs_explode_and_the_best_b_is_luck(data):
    p = literal(wage_rule="anchored")
    tables = [nw.error_table(p, data, seed=seed) for seed in range(12)]
    best = [criterion(table, "mape").idxmin() for table in tables]
    assert min(best) < 0.4 and max(best) > 0.7
    assert max(table["gdp_mape_mean"].max() for table in tables) > 200
    assert min(table.at[0.55, "hours_mape_mean"] for table in tables) > 15


def test_exit_narrows_the_range_of_sizes(done):
    def widens(study):
        sizes = np.where(study.capital > 0, study.capital, np.nan)
        ratio = np.nanmax(sizes, axis=2) / np.nanmin(sizes, axis=2)
        return np.mean(ratio[:, -1] > ratio[:, 0])

    assert widens(done.study) < 0.5 < widens(replace(done.study, p=nw.calibrated(exit_rule="none")))


def test_the_best_b_depends_on_both_ends_of_the_sample(done):
    start, end = (done.check(name)["best_b"] for name in ("start", "end"))
    assert end[1999] < 0.4 < start[1970] < 0.7 < end[2009] and start[1975] == B_VALUES[-1]


def test_a_strong_response_fits_badly_only_from_the_unstable_years(done):
    error = done.check("start")["error_at_largest_b"]
    assert error.loc[:1970].min() > 1.4 * error.loc[1971:].max()
    limit = exhibits.critical_b(done.study.runs.observed)
    assert 0.7 < limit[1970] < 1.05 < limit[1980] / 2


def test_after_2004_steering_would_pass_with_the_earlier_growth(done, data):
    later = nw.load(nw.Sample(2005, 2017))
    before, after = (np.log(x["gdp"]).diff().mean() for x in (data, later))
    assert 1.8 < before / after < 2
    prices = np.exp((before - after) * np.arange(len(later)))
    faster = later.assign(**later[["capital", "gdp", "wage"]].mul(prices, axis=0))
    assert claims.steers(replace(done.study, data=faster, count=120).case)


def test_the_printed_rule_raises_every_error_and_that_of_hours_most(data):
    ours, printed = (
        nw.simulate(nw.calibrated(wage_rule=rule), data).errors().filter(like="mape").mean()
        for rule in ("anchored", "printed")
    )
    assert (printed > ours).all() and (printed - ours).idxmax() == "hours_mape"
