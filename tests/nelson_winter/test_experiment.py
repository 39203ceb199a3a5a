from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import macromodels
from macromodels.nelson_winter import calibrated, error_table, simulate
from macromodels.nelson_winter.experiment import run_errors, tabulate
from macromodels.nelson_winter.paper import exhibits
from macromodels.nelson_winter.paper.study import gini, grows_unequal, turnover
from macromodels.nelson_winter.simulation import percentage_errors


def test_mape_averages_ratios_and_mpe_divides_means():
    observed = np.tile([[10.0], [100.0]], 4)
    totals = np.tile([5.0, 120.0], (4, 1, 1))
    expected = [(50 + 20) / 2] * 4 + [100 * 15 / 110] * 4
    np.testing.assert_allclose(percentage_errors(totals, observed), [expected])


def test_a_stationary_economy_has_no_error(stationary):
    p, data = stationary
    np.testing.assert_allclose(simulate(replace(p, b=0.4), data, 3).errors(), 0, atol=1e-9)


@pytest.mark.parametrize("b", [0.2, 0.7, 0.9])
def test_a_small_gap_is_multiplied_as_the_critical_b_says(stationary, b):
    p, data = stationary
    runs = simulate(replace(p, b=b, start_labour=1 + 1e-7), data, 2)
    changes = runs["capital"][0].diff()
    critical = exhibits.critical_b(runs.observed).iloc[0]
    assert critical == pytest.approx(0.8)
    assert changes[1974] / changes[1973] == pytest.approx(1 - 2 * b / critical, rel=1e-4)


def test_the_anchored_rule_ties_the_wage_error_to_that_of_hours(data):
    errors = simulate(calibrated(b=0.8), data, 10).errors()
    ratio = data["hours"].mean() / data["wage"].mean()
    np.testing.assert_allclose(errors["wage_mpe"], 0.8 * ratio * errors["hours_mpe"])


def test_a_run_depends_on_its_seed_and_number_alone(data):
    p = calibrated()
    many = simulate(p, data, 600, seed=3)
    assert many["gdp"].iloc[-1].is_unique
    np.testing.assert_array_equal(simulate(p, data, 5, seed=3).totals, many.totals[:, :5])
    shorter = simulate(p, data.loc[:1995], 5, seed=3)
    np.testing.assert_array_equal(shorter.totals, many.totals[:, :5, :26])
    assert not np.array_equal(simulate(p, data, 5, seed=4).totals, many.totals[:, :5])


@pytest.mark.parametrize("runs", [60, 2500])
def test_the_table_the_runs_and_the_sweep_agree(data, runs):
    values = [0.2, 1.0]
    table = error_table(calibrated(), data, runs, 5, values)
    pd.testing.assert_frame_equal(table, tabulate(run_errors(calibrated(), data, runs, 5, values)))
    swept = macromodels.sweep("nelson_winter", {"b": values}, runs=runs, seed=5)
    np.testing.assert_allclose(swept["mape.gdp"], table["gdp_mape_mean"])
    np.testing.assert_allclose(swept["mpe_sd.wage"], table["wage_mpe_sd"])


def test_gini_is_half_the_relative_mean_difference():
    sizes = np.random.default_rng(2).lognormal(size=30)
    expected = np.abs(sizes[:, None] - sizes).mean() / (2 * sizes.mean())
    assert gini(sizes) == pytest.approx(expected)


def test_turnover_does_not_count_the_founding_of_a_firm():
    capital = np.array([[[5, np.nan], [0, 3], [2, 0]]])
    np.testing.assert_array_equal(turnover(capital), [[2], [1]])


def test_inequality_needs_a_rise_and_a_tenfold_gap_among_producers():
    runs = [[[1, 2, 0], [1, 11, 0]], [[1, 2, 0], [1, 9, 0]], [[1, 20, 0], [1, 11, 0]]]
    runs.append([[1, 2, 3], [0, 0, 0]])
    assert grows_unequal(np.array(runs)) == [True, False, False, False]
