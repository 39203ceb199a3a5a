from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from macromodels.nelson_winter import calibrated, firm_histories, model, simulate
from macromodels.nelson_winter.model import Firm, Technique
from macromodels.nelson_winter.simulation import draw, observations

P = calibrated()
techniques = st.builds(Technique, st.floats(0.08, 0.3), st.floats(0.01, 0.1))
firms = st.builds(Firm, st.floats(1, 1000), techniques)
wages = st.floats(0, 20)


@given(firms, wages, st.floats(0, 0.1))
def test_the_accounting_identities(firm, wage, r):
    p, k, (a_c, a_l) = replace(P, r=r), firm.capital, firm.technique
    q, close = model.output(firm, p), {"abs": 1e-9}
    invested, change = model.investment(firm, wage, p), model.next_capital(firm, wage, p) - k
    assert a_c * q == pytest.approx(0.04 * k)  # eq. (8)
    assert invested == pytest.approx(q - wage * model.hours(firm, p) - r * k, **close)  # eq. (10)
    cost = model.unit_cost(firm.technique, wage) * q
    assert change == pytest.approx(q - cost - r * k, **close)  # eq. (13)
    assert change == pytest.approx(((1 - a_c - wage * a_l) / a_c * 0.04 - r) * k, **close)  # (13′)
    assert change + 0.04 * k == pytest.approx(
        ((1 - wage * a_l) / a_c * 0.04 - r) * k, **close
    )  # (14′)


def test_a_firm_loses_no_more_than_its_capital():
    assert model.next_capital(Firm(10, Technique(0.1, 0.1)), 1000, P) == 0


@pytest.mark.parametrize(
    ("wage", "frnd_c", "frnd_l", "expected"),
    [
        (8, 0, -1, (0.1, 0.09)),  # cheaper
        (8, 0, 1, (0.1, 0.1)),  # dearer
        (8, 1, -1, (0.11, 0.09)),  # the saving in labour outweighs the capital
        (8, -9, 1, (0.01, 0.11)),  # and the other way round
        (8, 0, -11, (0.1, 0.1)),  # no technique has a negative coefficient
        (5.9, 0, -1, (0.1, 0.1)),  # a return of 16.4% is enough
        (6.1, 0, -1, (0.1, 0.09)),  # one of 15.6% is not
    ],
)
def test_search_and_the_cost_test(wage, frnd_c, frnd_l, expected):
    p, old = replace(P, s_c=0.1, s_l=0.1, r=0, trend=1), Technique(0.1, 0.1)
    assert model.next_technique(Firm(1, old), frnd_c, frnd_l, wage, old, p) == pytest.approx(
        expected
    )


@given(
    st.floats(0, 500),
    st.lists(st.tuples(*[st.floats(0, 9)] * 3), min_size=1, max_size=8),
    st.sampled_from(["entrants", "best"]),
)
def test_allocation_neither_makes_nor_loses_capital(idle, rows, recipients):
    before, released, bids = np.array(rows).T.copy()
    ones, expected = np.ones(len(rows)), np.where(bids > 4, bids, -np.inf)
    firms = model.Firms(before.copy(), ones, ones, ones, released, expected)
    left = model.allocate(firms, len(rows), idle, replace(P, recipients=recipients))
    assert left + firms.capital.sum() == pytest.approx(idle + before.sum() + released.sum())
    np.testing.assert_array_equal(firms.capital[bids <= 4], before[bids <= 4])


@pytest.mark.parametrize("recipients", ["entrants", "best", "all"])
@pytest.mark.parametrize("exit_rule", ["size", "loss"])
def test_only_investment_and_unification_change_total_capital(data, exit_rule, recipients):
    changes = {"exit_rule": exit_rule, "exit_size": 0.5, "exit_profit": 0.05, "entry_profit": 0.1}
    p = calibrated(b=0.1, recipients=recipients, count_idle=False, **changes)
    runs = simulate(p, data, 20)
    expected = (0.96 * runs["capital"] + runs["investment"] + runs["idle"]).shift()
    expected.loc[1991] += p.east_capital * runs.observed.at[1991, "capital"]
    expected.loc[1970] = runs.observed.at[1970, "capital"]
    np.testing.assert_allclose(runs["capital"] + runs["idle"], expected, rtol=1e-10)
    assert (runs["firms"].diff() < 0).any(axis=None)
    assert recipients == "all" or (runs["idle"] > 0).any(axis=None)


def test_the_printed_wage_rule_is_eq_18_prime(data):
    runs = simulate(calibrated(wage_rule="printed", b=0.3), data, 5)
    np.testing.assert_allclose(runs["wage"].diff()[1:], 0.3 * runs["hours"].diff()[1:], atol=1e-9)


def test_forty_western_firms_are_joined_by_twenty_eastern_ones(data):
    places = firm_histories(P, data).groupby("year").size()
    assert set(places.loc[:1990]) == {40} and set(places.loc[1991:]) == {60}


def test_the_trend_compounds(stationary):
    p, data = stationary
    a_c = firm_histories(replace(p, trend=1.012), data)["a_c"].xs(1, level="firm")
    np.testing.assert_allclose(a_c, 0.1 * 1.012 ** np.arange(20))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"b": 1.05},
        {"wage_rule": "printed"},
        {"shocks": "additive", "s_spread": 0.8},
        {"trend_in": "new", "common": 0},
        {"exit_rule": "loss", "exit_profit": 0, "count_idle": True, "entrants": "own"},
        {"exit_rule": "none", "east_technique": "west", "common": 1},
        {"recipients": "best", "entrants": "average", "east_technique": "observed"},
        {"recipients": "all", "concentration": 0.9, "start_spread": 0.4, "entry_profit": 0.12},
        {"entry_profit": 0.2, "count_idle": False},
        {"west_firms": 3, "east_firms": 0},
    ],
)
@pytest.mark.parametrize("start", [1970, 1991])
def test_the_kernel_is_the_plain_model(data, changes, start):
    p, data = calibrated(**changes), data.loc[start:]
    traits, steps = draw(7, range(4), len(data), p.west_firms + p.east_firms)
    plain = np.empty((len(model.Year._fields), 4, len(data)))
    for run in range(4):
        firms, no_panel = model.Firms(*np.empty((6, traits.shape[2]))), np.empty((0, 3, 0))
        model.history(
            firms, observations(p, data), traits[run], steps[run], plain[:, run], no_panel, [p], 0
        )
    np.testing.assert_array_equal(simulate(p, data, 4, seed=7).totals, plain)


def test_the_first_firms_pass_the_target_together_between_two_tests(data):
    below, above = (firm_histories(calibrated(b=b), data).loc[1970, "profit"] for b in (0.35, 0.4))
    assert below.max() < 0.16 < above.min()


def test_first_firms_are_turned_away_if_others_expect_enough(data):
    p = calibrated(start_spread=0.3, entry_profit=0.11)
    first = firm_histories(p, data).loc[1970]
    profit = model.profit_rate(Technique(first["a_c"], first["a_l"]), data.at[1970, "wage"], p)
    assert 0 < (profit > 0.11).sum() < 40
    np.testing.assert_array_equal(first["capital"] > 0, profit > 0.11)
