import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import macromodels
from macromodels.nelson_winter import (
    calibrated,
    diagnostics,
    error_table,
    firms,
    sampling,
    simulate,
)
from macromodels.nelson_winter.experiment import CELLS, run_errors, tabulate
from macromodels.nelson_winter.simulation import MEASURES, percentage_errors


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
    critical = diagnostics.critical_b(runs.observed).iloc[0]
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


def test_standard_errors_of_normal_errors_are_the_textbook_ones():
    index = pd.MultiIndex.from_product([[0.1], range(6000)], names=["b", "run"])
    errors = pd.DataFrame(np.random.default_rng(0).normal(5, 2, (6000, 8)), index, MEASURES)
    theirs = pd.DataFrame([[5.0] * 8 + [2.0] * 8], [0.1], CELLS)
    expected = [[2 * (1 / 60 + 1 / 6000) ** 0.5] * 8 + [2 * (1 / 118 + 1 / 11998) ** 0.5] * 8]
    np.testing.assert_allclose(sampling.standard_errors(errors, theirs), expected, rtol=0.08)
    np.testing.assert_allclose(sampling.normal_standard_errors(errors, theirs), expected, rtol=0.01)


def test_the_models_own_tables_match_it_about_95_times_in_100(reproduced):
    study = reproduced("nelson_winter").study
    errors, hits = study.errors.loc[[0.3, 0.9]], []
    for seed in range(10, 40):
        theirs = error_table(study.p, study.data, 60, seed, [0.3, 0.9])
        hits.append(
            (theirs - tabulate(errors)).abs() < 1.96 * sampling.standard_errors(errors, theirs)
        )
    assert 0.9 < np.mean(hits) < 0.985


def test_equal_values_of_b_win_equally_often_and_a_worse_one_never():
    index = pd.MultiIndex.from_product([[0.1, 0.2, 0.3], range(100)], names=["b", "run"])
    runs = np.random.default_rng(1).normal(size=(100, 8))
    chances = sampling.best_b_chances(
        pd.DataFrame(np.vstack([runs, runs, runs + 5]), index, MEASURES)
    )
    np.testing.assert_allclose(chances, [0.5, 0.5, 0], atol=0.05)


def test_gini_is_half_the_relative_mean_difference():
    sizes = np.random.default_rng(2).lognormal(size=30)
    expected = np.abs(sizes[:, None] - sizes).mean() / (2 * sizes.mean())
    assert firms.gini(pd.Series(sizes)) == pytest.approx(expected)


def test_turnover_does_not_count_the_founding_of_a_firm():
    rows = {(0, 1, 1): 5, (0, 2, 1): 0, (0, 2, 2): 3, (0, 3, 1): 2, (0, 3, 2): 0}
    capital = pd.Series(rows, name="capital").rename_axis(["run", "year", "firm"])
    assert firms.turnover(capital.to_frame()).loc[0].to_dict() == {"exits": 2, "entries": 1}


def test_run_reports_breakdowns(cli):
    code, out, _ = cli("run", "nelson_winter", "--json", "--set", "b=1.05", "runs=20")
    result = json.loads(out)
    assert code == 0 and list(result["mape"]) == list(result["mpe"]) == [
        "capital",
        "gdp",
        "hours",
        "wage",
    ]
    assert result["breakdowns"]["negative_wage"] > 0.5 and "negative" in result["notices"][0]


def test_an_economy_that_no_firm_will_enter_is_reported_dead():
    result = macromodels.run("nelson_winter", entry_profit=9, east_firms=0, runs=3)
    assert result["mape"]["gdp"] == 100 and result["breakdowns"]["died_out"] == 1


@pytest.mark.parametrize("given", ["b=-1", "runs=1e9", "west_firms=0", "wage_rule=sticky"])
def test_an_impossible_setting_is_refused_by_name(cli, given):
    code, _, err = cli("run", "nelson_winter", "--set", given)
    assert code != 0 and f"{given} is not valid" in err


def test_an_exploding_economy_is_refused(cli):
    settings = ["trend=0.9", "b=0", "s_c=0.5", "target=9", "start=1950", "end=2017"]
    code, _, err = cli("run", "nelson_winter", "--set", *settings)
    assert code != 0 and "explodes" in err
