"""The conclusions on fewer runs, and the rival."""

import numpy as np
import pandas as pd

from macromodels.nelson_winter.experiment import B_VALUES
from macromodels.nelson_winter.paper import evidence
from macromodels.nelson_winter.paper.study import OUR_RUNS


def test_fewer_runs_agree_with_the_ledgers(reproduced):
    done = reproduced("nelson_winter")
    full = evidence.case_of(done.study.p, done.study.data, OUR_RUNS)
    expected = {one.name: one.passes(full) for one in evidence.CONCLUSIONS}
    assert done.readings.passes.iloc[0].to_dict() == expected


def test_the_rival_is_exact_on_a_straight_line():
    line = pd.DataFrame({"cell": 3 + 2 * np.array(B_VALUES)}, list(B_VALUES))
    np.testing.assert_allclose(evidence.between(line), line.iloc[1::2])
