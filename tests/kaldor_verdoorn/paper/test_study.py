"""Repeated designs, and the measures of the paper's statements."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy import stats

from macromodels.kaldor_verdoorn import Design, Parameters, experiment
from macromodels.kaldor_verdoorn.paper import exhibits
from macromodels.kaldor_verdoorn.paper.study import Frequency, repeat_with_misprint, slope


def test_the_misprint_changes_one_observation():
    design = replace(
        Design(
            iota=(0, 0.2, 0.7, 1),
            sigma=(0.02, 0.1),
            delta=(0.01, 0.022, 0.03, 0.05),
            replications=6,
        ),
        phi=(0.5,),
        chi=(0.5,),
    )
    intended, printed = repeat_with_misprint(design, {"emergence": 1, "diffusion": 2})
    ours, theirs = intended["diffusion"][1].mean, printed["diffusion"][1].mean
    pd.testing.assert_frame_equal(ours, experiment("diffusion", design, [50], repetition=1).mean)
    pd.testing.assert_frame_equal(ours.drop(columns=0.022), theirs.drop(columns=0.22))


def test_slopes_are_those_of_a_regression_on_the_centred_grid():
    cells = pd.MultiIndex.from_product([[0, 0.1, 0.7], [1, 2, 5, 6]], names=["a", "b"]).to_frame()
    cells["y"] = np.random.default_rng(0).normal(size=12)
    fit = smf.ols("y ~ center(a) * center(b)", cells).fit()
    ours = [slope(cells, "y", *names) for names in ("a", "b", "ab")]
    assert ours == pytest.approx(list(fit.params[1:]))


@pytest.mark.parametrize("designs", [1, 4, 5, 40])
def test_a_majority_is_a_binomial_test(designs):
    for count in range(designs + 1):
        expected = stats.binomtest(count, designs, alternative="greater").pvalue < 0.05
        assert Frequency(count, designs).is_majority == expected


def test_iota_cancels_at_a_fixed_chance_of_success():
    table = exhibits.adoption(Parameters(), [0.05, 0.2, 0.6])
    assert np.ptp(table["productivity"]) < 1e-12 < table["productivity"].min() - 1


def test_an_estimated_law_without_diffusion_is_near_the_exact_one(reproduced):
    study = reproduced("kaldor_verdoorn").study
    deltas, ages = np.array(study.design.delta), np.arange(50)
    vintages = [np.average(ages, weights=(1 + delta) ** ages) for delta in deltas]
    growth = 0.5 * 0.08 * 0.02 / np.sqrt(2 * np.pi) * np.array(vintages)
    exact = np.polyfit((1 + deltas) ** 50 - 1, growth, 1)[0]
    estimates = [
        table.query("steps == 50 and phi == 0 and chi == 0")["coefficient"].item()
        for table in study.findings.estimates["diffusion"]
    ]
    assert abs(np.mean(estimates) - exact) < 3.5 * stats.sem(estimates)
