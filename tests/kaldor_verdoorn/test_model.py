"""The plain model and the kernel: against each other, a closed form, and their invariants."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from macromodels.errors import InputError
from macromodels.kaldor_verdoorn import (
    Parameters,
    expected_growth,
    model,
    productivity_growth,
    simulate,
)
from macromodels.kaldor_verdoorn.model import Firms, select

P = Parameters()

industries = st.builds(
    Parameters,
    iota=st.sampled_from([0, 0.02, 0.2, 0.9, 1]),
    sigma=st.sampled_from([0, 0.02, 0.1, 2]),
    phi=st.sampled_from([0, 0.25, 1.25, 5]),
    chi=st.sampled_from([0, 0.5, 1]),
    delta=st.sampled_from([0, 0.025, 0.22]),
    mu=st.sampled_from([0.05, 0.11, 1]),
    w=st.sampled_from([0.5, 10]),
    exit_share=st.sampled_from([1e-4, 0.03]),
    firms=st.sampled_from([1, 7, 20]),
    innovators=st.sampled_from([0.1, 0.5, 1]),
    chance=st.sampled_from(["literal", "scaled"]),
    profit_cap=st.booleans(),
    entrant=st.sampled_from(["weighted", "simple"]),
    entrant_capital=st.sampled_from(["average", "none"]),
    initial_capital=st.sampled_from([0, 1]),
    aggregate=st.sampled_from(["output", "labour"]),
)


def plain_growth(p, steps, runs, seed=0):
    return simulate(p, steps, runs, seed).aggregate_productivity[-1] - 1


@settings(max_examples=100)
@given(industries, st.integers(0, 2**32))
def test_the_kernel_follows_the_plain_model_run_by_run(p, seed):
    fast, plain = productivity_growth(p, 60, 5, seed), plain_growth(p, 60, 5, seed)
    # Where selection leaves a firm on the very threshold, rounding decides whether it exits.
    history = simulate(p, 60, 5, seed)
    selected = select(Firms(history.share, history.productivity, None, None), p).z
    clear = ~np.isclose(selected, p.exit_share, rtol=1e-13, atol=0).any(axis=(0, 2))
    np.testing.assert_allclose(fast[clear], plain[clear], rtol=1e-8, atol=1e-11)


@pytest.mark.parametrize(
    "reading",
    [
        {"chance": "literal"},
        {"profit_cap": False},
        {"entrant": "simple"},
        {"entrant_capital": "none"},
        {"initial_capital": 1},
        {"aggregate": "labour"},
    ],
    ids=str,
)
def test_each_reading_has_an_effect_and_the_same_one_in_both(reading):
    busy = Parameters(sigma=0.1, chance="scaled", mu=0.12)  # firms exit, and the cap binds
    p = replace(busy, **reading)
    fast = productivity_growth(p, 50, 40)
    np.testing.assert_allclose(fast, plain_growth(p, 50, 40), rtol=1e-8)
    assert np.abs(fast - productivity_growth(busy, 50, 40)).max() > 1e-5


@settings(max_examples=60)
@given(industries)
def test_invariants(p):
    h = simulate(p, 60, 3)
    stays = ~h.entered[1:]
    np.testing.assert_allclose(h.share.sum(axis=-1), 1, rtol=1e-12)
    assert (h.share > 0).all() and (h.share[h.entered] == p.exit_share).all()
    assert (np.diff(h.vintage, axis=0)[stays] >= 0).all()
    assert (np.diff(h.productivity, axis=0)[stays] > -1e-12).all()
    assert (h.productivity <= h.vintage * (1 + 1e-12)).all()
    demand = p.demand * (1 + p.delta) ** np.arange(1, 61)
    np.testing.assert_allclose(h.industry(2)["output"], demand)
    if p.profit_cap:
        profit = p.mu * p.w * h.labour[1:]
        assert ((h.investment + p.w * h.researchers)[1:] <= profit * (1 + 1e-12)).all()


@pytest.mark.parametrize(("grow", "runs"), [(productivity_growth, 100_000), (plain_growth, 2000)])
@pytest.mark.parametrize("changes", [{"delta": 0.001}, {"delta": 0.05, "iota": 0.6, "sigma": 0.1}])
def test_mean_growth_is_the_closed_form(grow, runs, changes):
    p = replace(P, phi=0, chi=0, **changes)
    growth = grow(p, 50, runs)
    assert abs(growth.mean() - expected_growth(p, 50)) < 3.5 * stats.sem(growth)


def test_the_closed_form_without_demand_growth_is_half_the_last_vintage():
    p = Parameters(phi=0, chi=0, delta=0, innovators=1)
    gain = 0.8 / 10 * stats.halfnorm(scale=0.02).mean() / 2
    assert expected_growth(p, 51) == pytest.approx(25 * gain)


def test_the_closed_form_refuses_selection():
    with pytest.raises(InputError, match="needs phi=0"):
        expected_growth(P, 50)


def test_one_draw_gives_both_the_chance_of_success_and_a_normal_step():
    h = simulate(Parameters(phi=0, innovators=1), 100, 200)
    steps = np.diff(h.vintage, axis=0).ravel()
    assert stats.binomtest((steps > 0).sum(), steps.size, 0.08 / 2).pvalue > 0.001
    assert stats.kstest(steps[steps > 0], stats.halfnorm(scale=P.sigma).cdf).pvalue > 0.001


def test_only_imitators_behind_the_average_improve_and_by_their_gap():
    p = Parameters(firms=3, innovators=0, chi=0.5)
    a = np.array([[1.0, 2.0, 4.0]])
    firms = model.Firms(np.array([[0.5, 0.25, 0.25]]), a, a, a)
    luck = np.full((1, 3), 0.1 * stats.norm.cdf(-1))  # a success, with ε one deviation above 0
    np.testing.assert_allclose(model.search(firms, 0.1 + 0 * a, luck, p).a, [[1.5, 2, 4]])


def test_selection_and_entry_in_a_worked_example():
    p = Parameters(firms=3, phi=1, exit_share=0.1)
    A = np.array([[1.0, 2.0, 4.0]])
    firms = model.select(model.Firms(np.array([[0.2, 0.4, 0.4]]), A, A + 1, 10 * A), p)
    np.testing.assert_allclose(firms.z, [[1 / 13, 4 / 13, 8 / 13]])
    firms, exits = model.replace_exits(firms, p)
    assert exits.tolist() == [[True, False, False]]
    np.testing.assert_allclose(firms.z, [[0.1, 0.3, 0.6]])
    np.testing.assert_allclose([x[0, 0] for x in firms[1:]], [10 / 3, 13 / 3, 100 / 3])


def test_productivity_is_the_investment_weighted_mean_of_vintages():
    h = simulate(Parameters(sigma=0.05), 30, 4)
    assert not h.entered.any()
    mean = np.average(h.vintage[:-1], weights=h.investment[1:], axis=0)
    np.testing.assert_allclose(h.productivity[-1], mean)


@pytest.mark.parametrize("iota", [0, 1])
def test_nothing_grows_at_the_extremes(iota):
    assert np.abs(productivity_growth(Parameters(iota=iota), 250, 32)).max() < 1e-13


def test_only_the_plain_model_has_a_limit_on_demand():
    p = Parameters(delta=1)
    assert np.isfinite(productivity_growth(p, 2000, 2)).all()
    with pytest.raises(InputError, match="Demand overflows"):
        simulate(p, 2000)
