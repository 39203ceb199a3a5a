from dataclasses import astuple

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.optimize import curve_fit
from statsmodels.sandbox.regression.gmm import IV2SLS

import macromodels
from macromodels import InputError
from macromodels._retired.hicks import standard_errors
from macromodels.hicks import Method, Parameters, estimate, model, search

EQUATIONS = {
    "consumption": (["one", "y1"], ["one", "y2", "y3"]),
    "investment": (["one", "trend", "dy1"], ["one", "trend", "dy2", "dy3"]),
}


@pytest.mark.parametrize("name", EQUATIONS)
def test_ols_agrees_with_statsmodels(us, name):
    ours = getattr(estimate(us, Method(g=0.04)), name)
    theirs = sm.OLS(us[name], us[EQUATIONS[name][0]], missing="drop").fit()
    assert [*ours.coefficients, *ours.t] == pytest.approx([*theirs.params, *theirs.tvalues])
    assert ours.p == pytest.approx(theirs.pvalues.to_numpy(), rel=1e-6, abs=0)
    assert [ours.ssr, ours.r2, ours.aic, ours.sic, ours.standard_error**2] == pytest.approx(
        [theirs.ssr, theirs.rsquared, theirs.aic, theirs.bic, theirs.scale]
    )


@pytest.mark.parametrize("name", EQUATIONS)
def test_2sls_agrees_with_statsmodels(us, name):
    regressors, instruments = EQUATIONS[name]
    rows = us.dropna(subset=instruments)
    theirs = IV2SLS(rows[name], rows[regressors], rows[instruments]).fit()
    ours = getattr(estimate(us, Method(g=0.04, instrument_lags=2)), name)
    assert [*ours.coefficients, *ours.t] == pytest.approx([*theirs.params, *theirs.tvalues])


def test_the_search_finds_the_nonlinear_least_squares_optimum(us):
    rows = us.dropna(subset="dy1")

    def eq5(t, a1, a0, u, g):
        return a1 + a0 * (1 + g) ** t + u * rows["dy1"]

    best, _ = curve_fit(eq5, rows.index - 1960, rows["investment"], p0=[85, 317, 0.3, 0.04])
    assert search(us).optimum() == pytest.approx(best[3], abs=0.0005)
    assert search(us, Method(draws=5000), seed=1).optimum() == pytest.approx(best[3], abs=0.0001)


def test_known_coefficients_are_recovered():
    truth, random = Parameters(100, 0.25, 50, 200, 0.7, 0.03), np.random.default_rng(0)
    rows = [(2000, 1600, 400), (1500, 1200, 300)]
    for t in range(2, 60):
        y_2, y_1 = rows[-2][0], rows[-1][0]
        c = model.consumption(y_1, truth) + random.normal(scale=0.1)
        i = model.investment(t, y_1, y_2, truth) + random.normal(scale=0.1)
        rows.append((c + i, c, i))
    data = pd.DataFrame(rows, columns=["output", "consumption", "investment"])
    data.loc[1, "consumption"] = model.consumption(2000, truth)
    assert astuple(estimate(data).parameters) == pytest.approx(astuple(truth), rel=0.01)


def test_step_4_passes_over_a_better_fit_that_is_not_significant(us):
    found = search(us, Method(instrument_lags=2))
    assert not found.criteria.at[found.optimum(), "significant"]
    assert found.criteria.at[found.best, "significant"]


def test_the_search_calls_significant_what_has_small_p_values(us):
    found = search(us).criteria["significant"].iloc[::5]
    by_p = [(estimate(us, Method(g=g)).investment.p < 0.05).all() for g in found.index]
    assert list(found) == by_p and 0 < sum(by_p) < len(by_p)


def test_it_is_said_when_no_g_qualifies(us):
    assert search(us, Method(level=1e-30)).best is None
    result = macromodels.run("hicks", level=1e-30)
    assert result["g"] == search(us).optimum()
    assert not result["significant"] and "No g" in result["notices"][0]


@pytest.mark.parametrize(
    ("output", "message"), [(100 + 5 * np.arange(49.0), "collinear"), (np.nan, "missing")]
)
def test_degenerate_data_are_refused(us, output, message):
    with pytest.raises(InputError, match=message):
        estimate(us.assign(output=output))


def test_newey_west_errors_are_those_of_the_regression(us):
    theirs = sm.OLS(us["investment"], us[["one", "trend", "dy1"]], missing="drop")
    theirs = theirs.fit(cov_type="HAC", cov_kwds={"maxlags": 3, "use_correction": True})
    ours = standard_errors(estimate(us, Method(g=0.04)))
    assert list(ours[2:]) == pytest.approx(list(theirs.bse))


def test_ar1_errors_agree_with_statsmodels(us):
    rows = us.dropna(subset="dy1")
    theirs = sm.GLSAR(rows["investment"], rows[["one", "trend", "dy1"]], rho=1)
    theirs = theirs.iterative_fit(maxiter=200, rtol=1e-9)
    ours = estimate(us, Method(g=0.04, errors="ar1")).investment
    # statsmodels takes ρ from Yule and Walker's equation, and we from a regression.
    assert (abs(ours.coefficients - theirs.params) < 0.25 * theirs.bse).all()
    assert ours.t[-1] == pytest.approx(theirs.tvalues.iloc[-1], rel=0.1)
