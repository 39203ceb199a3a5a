"""Resampled designs, and the measures of the paper's statements."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from macromodels.kaldor_verdoorn import Design, Parameters, experiment
from macromodels.kaldor_verdoorn.paper import exhibits
from macromodels.kaldor_verdoorn.paper.study import Findings, Sample, Study, slope


def test_the_misprint_changes_one_observation():
    grid = {"iota": [0.2], "sigma": [0.02], "phi": [0.5], "chi": [0.5], "replications": 6}
    study = Study.of(Design(**grid, delta=(0.01, 0.022, 0.03, 0.05)), paired=["diffusion"])
    for found, delta in [(study.findings, 0.022), (study.as_printed, 0.22)]:
        alone = experiment("diffusion", Design(**grid, delta=(0.01, delta, 0.03, 0.05)))
        pd.testing.assert_frame_equal(
            found.estimates["diffusion"][0], alone.estimates().reset_index()
        )


def test_slopes_are_those_of_a_regression_on_the_centred_grid():
    cells = pd.MultiIndex.from_product([[0, 0.1, 0.7], [1, 2, 5, 6]], names=["a", "b"]).to_frame()
    cells["y"] = np.random.default_rng(0).normal(size=12)
    fit = smf.ols("y ~ center(a) * center(b)", cells).fit()
    ours = [slope(cells, "y", *names) for names in ("a", "b", "ab")]
    assert ours == pytest.approx(list(fit.params[1:]))


def test_resamples_scatter_as_new_designs_do():
    design = Design(phi=[0.75], chi=[0.5], delta=(0.01, 0.03, 0.05))
    resampled = Sample.of("diffusion", design, [20]).resampled.estimates()["coefficient"]
    anew = [experiment("diffusion", design, [20], repetition=n).estimates() for n in range(100)]
    assert resampled.std() == pytest.approx(pd.concat(anew)["coefficient"].std(), rel=0.25)


def test_an_effect_that_is_not_there_is_rarely_sure():
    """One firm's growth is in proportion to σ, so its t does not depend on σ."""
    sure = 0
    for shift in range(60):  # other values of σ have other draws
        sigma = np.array([0.01, 0.05, 0.1]) + shift / 1e4
        design = Design(Parameters(firms=1), iota=[0.2], sigma=sigma)
        found = Findings.of({"emergence": Sample.of("emergence", design, [50])})
        sure += found.signs("sigma", "t").is_sure
    assert sure <= 8  # three are expected


def test_paired_cells_share_their_draws_and_rates_of_demand_do_not():
    design = Design(Parameters(phi=0), iota=[0.2], sigma=(0.02, 0.1), delta=(0.01, 0.010001))
    for outcome in Sample.of("emergence", design, [50], paired=True):
        low, high = np.split(outcome.mean.to_numpy(), 2)
        assert high == pytest.approx(5 * low)
        assert np.abs(low[:, 0] / low[:, 1] - 1).max() > 0.01


def test_iota_cancels_at_a_fixed_chance_of_success():
    table = exhibits.adoption(Parameters(), [0.05, 0.2, 0.6])
    assert np.ptp(table["productivity"]) < 1e-12 < table["productivity"].min() - 1


def test_an_estimated_law_without_diffusion_is_near_the_exact_one(reproduced):
    study = reproduced("kaldor_verdoorn").study
    deltas, ages = np.array(study.design.delta), np.arange(50)
    vintages = [np.average(ages, weights=(1 + delta) ** ages) for delta in deltas]
    growth = 0.5 * 0.08 * 0.02 / np.sqrt(2 * np.pi) * np.array(vintages)
    exact = np.polyfit((1 + deltas) ** 50 - 1, growth, 1)[0]
    fit = study.findings.cells("diffusion").query("phi == 0 and chi == 0").iloc[0]
    assert abs(fit["coefficient"] - exact) < 3 * fit["sd"] < exact / 2
