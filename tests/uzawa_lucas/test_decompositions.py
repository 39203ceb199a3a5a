import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.tsa.vector_ar.vecm import VECM, select_coint_rank

from macromodels import InputError
from macromodels.timeseries import cross_correlations, linear_trend
from macromodels.uzawa_lucas import (
    Design,
    Sample,
    date_investment,
    decompose,
    implied_trend,
    load,
    recovered,
    second_moments,
)
from macromodels.uzawa_lucas.decompositions import DECOMPOSITIONS, common_trends
from macromodels.uzawa_lucas.moments import comovements, regressions


@pytest.fixture(scope="module")
def us():
    return implied_trend(load(), recovered().solve())


@pytest.fixture(scope="module")
def batch():
    return recovered().solve().simulate(Design(samples=20))


@pytest.mark.parametrize("method", DECOMPOSITIONS)
def test_a_batch_gives_what_each_sample_gives_alone(batch, method):
    alone = decompose(batch.xs(7, axis=1, level="sample"), method)
    together = decompose(batch, method).xs(7, axis=1, level="sample")
    pd.testing.assert_frame_equal(together, alone, check_names=False, atol=1e-9)


@pytest.mark.parametrize("rank", [1, 2])
def test_gonzalo_granger_agrees_with_statsmodels(us, rank):
    x = us[["output", "consumption", "investment"]].to_numpy()
    fit = VECM(x, k_ar_diff=1, coint_rank=rank, deterministic="co").fit()
    cycle = x @ (fit.alpha @ np.linalg.inv(fit.beta.T @ fit.alpha) @ fit.beta.T).T
    np.testing.assert_allclose(decompose(us, "gg", rank=rank), cycle - cycle.mean(0), atol=1e-8)


def test_second_moments_agree_with_statsmodels_and_pandas(us):
    cycles = us.apply(lambda x: sm.tsa.filters.hpfilter(x, 1600)[0])
    found = second_moments(decompose(us, "hp")).iloc[0]
    assert found["sd_c"] == pytest.approx(100 * cycles["consumption"].std())
    assert found["corr_i"] == pytest.approx(cycles["investment"].corr(cycles["output"]))


def test_a_lead_is_a_later_value_of_the_reference(us):
    ratios = decompose(us, "ratios")
    expected = cross_correlations(ratios["investment"], ratios["hours"], [-4, 4])
    found = comovements(ratios, "hours").iloc[0]
    assert found[["lag4.i", "lead4.i"]].tolist() == pytest.approx(expected.tolist())


@pytest.mark.parametrize("factor", [0.99, 1.01])
def test_regressions_agree_with_statsmodels(us, factor):
    y, x = decompose(us, "lt") + 0.004, decompose(us, "bp")
    fit = sm.OLS(y["output"].loc[x.index], sm.add_constant(x["output"])).fit()
    found = regressions(y, x).iloc[0][["y.constant", "y.slope", "y.r2"]]
    assert found.tolist() == pytest.approx([*fit.params, fit.rsquared])
    for name, p_value in zip(["constant", "slope"], fit.pvalues, strict=True):
        significant = regressions(y, x, level=factor * p_value).iloc[0][f"y.{name}_significant"]
        assert significant == 100 * (factor > 1)


def test_the_implied_trend_tracks_the_true_one(batch):
    inferred = implied_trend(batch, recovered().solve())["trend"]
    agreement = linear_trend(inferred).corrwith(linear_trend(batch["trend"]))
    assert agreement.median() > 0.8


def test_the_kpr_model_implies_outputs_linear_trend(us):
    cycles = decompose(implied_trend(us, recovered("kpr").solve()), "mbd")
    np.testing.assert_allclose(cycles["output"], linear_trend(us["output"]), atol=1e-10)


def test_dating_moves_investment_and_nothing_else(us):
    expected = us.assign(investment=us["investment"].shift(-1)).dropna()
    pd.testing.assert_frame_equal(date_investment(us, "ahead"), expected)
    pd.testing.assert_frame_equal(date_investment(us, "consistent"), us.iloc[:-1])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda us: decompose(us, "bn"), "Choose from: lt, mbd"),
        (lambda us: decompose(us.drop(columns="trend"), "mbd"), "no column 'trend'"),
        (lambda us: decompose(us.shift(), "growth"), "missing or infinite value in 1948Q1"),
        (lambda us: decompose(us.drop(us.index[5]), "growth"), "gap between 1949Q1"),
        (lambda us: decompose(us.iloc[::-1], "gg"), "out of order"),
        (lambda us: decompose(us, "gg", rank=3), "from 1 to 2"),
        (lambda us: decompose(us.iloc[:10], "gg"), "too short"),
        (lambda us: decompose(us.assign(investment=us["output"] - 1), "gg"), "exact linear"),
        (lambda us: date_investment(us, "behind"), "consistent, ahead"),
    ],
)
def test_bad_input_is_named(us, call, message):
    with pytest.raises(InputError, match=message):
        call(us)


@pytest.mark.parametrize("sample", [Sample(investment="private"), Sample(end="2019")])
def test_other_us_series_have_the_papers_two_trends(sample):
    assert common_trends(load(sample))[0] == 2


@pytest.mark.filterwarnings("ignore::numpy.exceptions.ComplexWarning")
@pytest.mark.parametrize("sample", [Sample(), Sample(end="2019"), Sample("1985", accounts="ce")])
@pytest.mark.parametrize("order", [0, 1])
def test_the_trace_test_is_statsmodels(sample, order):
    logs = load(sample).drop(columns="hours")
    logs = logs.diff().dropna() if order else logs
    theirs = select_coint_rank(logs.to_numpy(), det_order=0, k_ar_diff=1)
    expected = 3 - theirs.rank, theirs.test_stats[0], theirs.crit_vals[0]
    assert common_trends(logs) == pytest.approx(expected)
