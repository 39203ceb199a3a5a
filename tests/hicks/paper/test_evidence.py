"""The estimators behind the checks, and conclusions on other data."""

import re

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

import macromodels
from macromodels.hicks import Method, Sample, estimate, load
from macromodels.hicks.paper import cases, checks
from macromodels.hicks.paper.cases import without_accelerator
from macromodels.hicks.paper.study import by_country


def economy(u, rho, seed):
    """Eqs (3)–(5) with AR(1) errors in investment."""
    random, y, error, rows = np.random.default_rng(seed), [2500.0, 2550.0], 0, []
    for t in range(49):
        error = rho * error + 40 * random.normal()
        c = 280 + 0.81 * y[-1] + 20 * random.normal()
        i = 50 + 320 * 1.04**t + u * (y[-1] - y[-2]) + error
        y.append(c + i)
        rows.append([c + i, c, i])
    years = pd.RangeIndex(1960, 2009, name="year")
    return pd.DataFrame(rows, years, ["output", "consumption", "investment"])


def test_the_placebo_has_no_accelerator_but_least_squares_finds_one(reproduced):
    data = reproduced("hicks").study.data
    series = without_accelerator(data, 0.04, 5)
    np.testing.assert_allclose(series["output"], series["consumption"] + series["investment"])
    other = without_accelerator(data.assign(output=data["output"] ** 1.1), 0.04, 5)
    np.testing.assert_allclose(other["investment"], series["investment"])
    assert (
        cases.in_years(without_accelerator(data, 0.04, 99), 0.04).coefficients[:, -1].mean() > 0.2
    )


def test_both_remedies_find_far_fewer_false_accelerators_than_the_t_test():
    fits = [estimate(economy(0, 0.8, seed), Method(g=0.04)) for seed in range(60)]
    by_t = np.mean([fit.investment.p[-1] < 0.05 for fit in fits])
    assert by_t > 0.5
    assert np.mean([cases.placebo_p(fit) < 0.05 for fit in fits]) < 0.1
    assert np.mean([cases.measure(fit).p_lagged < 0.05 for fit in fits]) < by_t / 3


def test_with_independent_errors_lagged_investment_does_not_shrink_a_true_accelerator():
    """In a sample this short it overstates it somewhat."""
    found = [cases.with_lags(economy(0.6, 0, seed), 0.04).coefficients[-1] for seed in range(30)]
    assert 0.6 <= np.mean(found) < 0.8


def test_the_median_country_would_show_next_to_nothing_with_no_accelerator():
    fits = [fit for code, fit in by_country("closed").items() if code != "USA"]
    found = [
        cases.with_lags(without_accelerator(f.data, f.g, 20, seed), f.g)
        for seed, f in enumerate(fits)
    ]
    medians = np.median([fit.coefficients[:, -1] for fit in found], axis=0)
    assert np.abs(medians).max() < 0.1


def test_shared_recessions_do_not_widen_the_interval_of_the_median_country(reproduced):
    fits = [fit for code, fit in by_country("closed").items() if code != "USA"]
    panel = {name: np.array([f.data[name] for f in fits]) for name in ("output", "investment")}
    g, done = [fit.g for fit in fits], reproduced("hicks")
    drawn = [cases.with_lags(panel, g, years) for years in cases.drawn_years(done.study.data)]
    interval = np.quantile([np.median(fit.coefficients[:, -1]) for fit in drawn], [0.05, 0.95])
    ours = [done.facts["u_median_low"], done.facts["u_median_high"]]
    assert interval == pytest.approx(ours, abs=0.03)


def test_a_significantly_negative_u_counts_against_the_median_case():
    found = [cases.Case(u=u, p_u=p) for u, p in [(-1, 0), (0.1, 0.5), (1, 0)]]
    mixed, mostly_positive = cases.medians(found, [[0, 1, 2], [0, 2, 2]])
    assert not cases.has_accelerator(mixed) and cases.has_accelerator(mostly_positive)


def test_the_regression_with_lags_on_drawn_years_agrees_with_statsmodels(us):
    rows = us.assign(i1=us["investment"].shift(1), i2=us["investment"].shift(2))[2:]
    years = cases.drawn_years(us)[0]
    rows = rows.iloc[years]
    theirs = sm.OLS(rows["investment"], rows[["i1", "i2", "one", "trend", "dy1"]]).fit()
    ours = cases.with_lags(us, 0.04, years)
    assert [*ours.coefficients, *ours.t] == pytest.approx([*theirs.params, *theirs.tvalues])


def test_two_stages_on_fitted_output_agree_with_statsmodels(us):
    fitted = sm.OLS(us["output"], us[["one", "y1"]], missing="drop").fit().fittedvalues
    x = us[["one", "trend"]].assign(change=fitted.diff().shift(1))
    theirs = sm.OLS(us["investment"], x, missing="drop").fit()
    assert cases.on_fitted_output(us, 0.04).coefficients == pytest.approx(theirs.params.to_numpy())


def test_the_ledger_and_the_conclusions_agree(reproduced):
    done = reproduced("hicks")
    matches = done.ledger.set_index("id")["verdict"] == "match"
    claims = {
        "significance": "text.significant",
        "signs": "text.theory.",
        "growth": "text.g",
        "stability": "text.solution.stable",
    }
    for name, start in claims.items():
        rows = matches[matches.index.str.startswith(f"hicks.{start}")]
        assert len(rows) and rows.all() == done.readings.passes.at[0, name], name


@pytest.mark.parametrize(("u", "answer"), [(-0.3, "fails"), (0.8, "holds")])
def test_conclusions_follow_a_readers_data(u, answer):
    done = macromodels.reproduce("hicks", economy(u, 0, 1))
    found = done.conclusions.set_index("id")
    assert found.at["hicks.conclusion.accelerator", "new_data"] == answer
    assert done.estimates.at["Accelerator, u", "Your data"] * u > 0


def test_french_data_get_french_estimates_in_their_own_units():
    france = load(Sample("FRA", investment="gross"))
    done, billions = macromodels.reproduce("hicks", france * 1e9), estimate(france)
    row = done.estimates.loc["A₀ (units of your data)"]
    assert row["Your data"] == pytest.approx(1e9 * billions.parameters.a0)
    assert np.isnan(row["Paper"])
    assert not re.search("US|United States|dollar|euro|billion", repr(done))
    drawn = done.figure("figure6").data().query("label == 'Analytic solution'")
    np.testing.assert_allclose(drawn["y"], 1e9 * billions.solved_output())


def test_a_short_sample_gets_estimates_and_no_draws():
    done = macromodels.reproduce("hicks", economy(0.5, 0, 1)[:10])
    assert set(done.conclusions["new_data"]) == {""} and "Accelerator" in repr(done)
    assert len(checks.resample(economy(0.5, 0, 1)[:20])) == cases.DRAWS
