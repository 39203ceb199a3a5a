"""Sampling errors of Table 1."""

import numpy as np
import pandas as pd

from macromodels._retired.nelson_winter_chapter import best_b_chances
from macromodels.nelson_winter import error_table
from macromodels.nelson_winter.experiment import CELLS, tabulate
from macromodels.nelson_winter.paper.study import standard_errors
from macromodels.nelson_winter.simulation import MEASURES


def test_standard_errors_of_normal_errors_are_the_textbook_ones():
    index = pd.MultiIndex.from_product([[0.1], range(6000)], names=["b", "run"])
    errors = pd.DataFrame(np.random.default_rng(0).normal(5, 2, (6000, 8)), index, MEASURES)
    theirs = pd.DataFrame([[5.0] * 8 + [2.0] * 8], [0.1], CELLS)
    expected = [[2 * (1 / 60 + 1 / 6000) ** 0.5] * 8 + [2 * (1 / 118 + 1 / 11998) ** 0.5] * 8]
    np.testing.assert_allclose(standard_errors(errors, theirs), expected, rtol=0.08)


def test_the_models_own_tables_match_it_about_95_times_in_100(reproduced):
    study = reproduced("nelson_winter").study
    errors, hits = study.errors.loc[[0.3, 0.9]], []
    for seed in range(10, 40):
        theirs = error_table(study.p, study.data, 60, seed, [0.3, 0.9])
        hits.append((theirs - tabulate(errors)).abs() < 1.96 * standard_errors(errors, theirs))
    assert 0.9 < np.mean(hits) < 0.985


def test_equal_values_of_b_win_equally_often_and_a_worse_one_never():
    index = pd.MultiIndex.from_product([[0.1, 0.2, 0.3], range(100)], names=["b", "run"])
    runs = np.random.default_rng(1).normal(size=(100, 8))
    chances = best_b_chances(pd.DataFrame(np.vstack([runs, runs, runs + 5]), index, MEASURES))
    np.testing.assert_allclose(chances, [0.5, 0.5, 0], atol=0.05)
