"""The experiments and their regressions, and the measures that the claims use."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from macromodels.errors import InputError
from macromodels.kaldor_verdoorn import Design, Outcome, Parameters, experiment

SMALL = Design(
    iota=(0, 0.2, 0.7, 1), sigma=(0.02, 0.1), delta=(0.01, 0.022, 0.03, 0.05), replications=6
)


def test_the_design_is_table_1():
    design = Design()
    sizes = [len(getattr(design, name)) for name in ("iota", "sigma", "phi", "chi", "delta")]
    assert sizes == [27, 14, 6, 5, 50] and design.runs == 1_020_000
    assert design.iota[19:23] == (0.38, 0.4, 0.5, 0.6) and design.sigma[7:10] == (0.045, 0.05, 0.06)


@pytest.mark.parametrize("pooled", [False, True])
@pytest.mark.parametrize("per_step", [False, True])
def test_the_regression_is_that_of_statsmodels(pooled, per_step):
    deltas = np.linspace(0.01, 0.05, 9)
    runs = 1 + 9 * deltas[:, None] + np.random.default_rng(0).normal(0, 0.3, (9, 5))
    rows = pd.MultiIndex.from_tuples([(50, 0, 0)], names=["steps", "phi", "chi"])
    moments = (pd.DataFrame([m], rows, deltas) for m in (runs.mean(1), runs.var(1, ddof=1)))
    ours = Outcome(*moments, 5).estimates(pooled=pooled, per_step=per_step).iloc[0]

    x, y = (deltas, runs / 50) if per_step else ((1 + deltas) ** 50 - 1, runs)
    x, y = (x.repeat(5), y.ravel()) if pooled else (x, y.mean(1))
    fit = sm.OLS(y, sm.add_constant(x)).fit()
    expected = [*fit.params, fit.bse[1], fit.tvalues[1], fit.rsquared_adj]
    assert list(ours[["intercept", "coefficient", "sd", "t", "r2"]]) == pytest.approx(expected)
    assert ours["significant"] == (fit.pvalues[1] < 0.05)


def test_the_extremes_of_iota_have_no_regression():
    table = experiment("emergence", SMALL, [50]).estimates().reset_index()
    assert list(table["t"].isna()) == list(table["iota"].isin([0, 1]))
    assert not table.loc[table["t"].isna(), "significant"].any()


def test_a_smaller_grid_gives_the_cells_of_a_larger_one():
    large = experiment("emergence", SMALL, [20, 50]).mean
    part = replace(SMALL, iota=(0.7,), sigma=(0.1,), delta=(0.05, 0.01))
    small = experiment("emergence", part, [50], threads=1).mean
    pd.testing.assert_frame_equal(small, large.loc[small.index, small.columns], check_exact=True)


def test_common_seeds_repeat_the_draws_and_independent_ones_do_not():
    def ratios(common):
        design = replace(SMALL, defaults=Parameters(phi=0), iota=(0.2,), common_seeds=common)
        low, high = experiment("emergence", design, [50]).mean.to_numpy()
        return high / low

    # Without selection, the same draws give growth in proportion to σ.
    assert ratios(True) == pytest.approx(5)
    assert np.abs(ratios(False) - 5).min() > 1e-3


def test_the_error_of_growth_is_its_spread_over_repetitions():
    design = replace(SMALL, iota=(0.2,), sigma=(0.02,))
    tables = [experiment("emergence", design, [30], repetition=n).estimates() for n in range(150)]
    table = pd.concat(tables)
    assert table["growth_error"].mean() == pytest.approx(table["growth"].std(), rel=0.2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: experiment("selection"), "Choose from: emergence, diffusion"),
        (lambda: experiment("diffusion", SMALL, []), "at least one horizon"),
        (lambda: experiment("diffusion", SMALL, [0]), "steps=0 is not valid"),
        (lambda: experiment("diffusion", SMALL, threads=0), "threads must be"),
        (lambda: experiment("diffusion", Design(delta=(0, 0.1)), [5]).estimates(), "at least 3"),
        (lambda: Design(sigma=(0.1, 0.1)), "sigma needs a list of different values"),
        (lambda: Design(sigma=0.1), "sigma needs a list of different values"),
        (lambda: Design(iota=(0.1, 2)), "iota=2 is not valid"),
        (lambda: Design(replications=0), "replications must be"),
    ],
)
def test_bad_designs_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
