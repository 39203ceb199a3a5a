"""The small design against the paper's, and the reading in which the law fades."""

from itertools import combinations

import pandas as pd

from macromodels.kaldor_verdoorn.paper import evidence


def test_the_small_design_agrees_with_the_full_one(reproduced):
    done = reproduced("kaldor_verdoorn")
    full = {one.name: one.passes(done.study.findings) for one in evidence.CONCLUSIONS}
    assert done.readings.passes.iloc[0].to_dict() == full


def test_every_three_choices_are_balanced():
    options = pd.DataFrame([named for named, _ in evidence.industries()])
    for three in combinations(options, 3):
        assert list(options.value_counts(list(three))) == [2] * 8


def test_the_law_fades_on_the_whole_grid_under_the_noisy_reading(reproduced):
    found = reproduced("kaldor_verdoorn").study.noisy
    shares = [evidence.share(found, steps) for steps in (50, 100, 250)]
    assert shares[0] > 0.5 > shares[1] > 0.25 > shares[2]
