"""The conclusions on fewer samples, on the paper's own tables, and without hours."""

import numpy as np
import pandas as pd

import macromodels
from macromodels.uzawa_lucas.paper import calibration, claims, evidence


def outcomes(statistics, together=False):
    case = evidence.Case(claims.Statistics(statistics), together)
    return {one.name: one.passes(case) for one in evidence.CONCLUSIONS}


def test_fewer_samples_agree_with_the_ledgers(reproduced):
    done = reproduced("uzawa_lucas")
    assert done.readings.passes.iloc[0].to_dict() == outcomes(done.study.statistics("ahead"))


def test_the_papers_own_tables_pass_every_test():
    printed = pd.DataFrame({source: calibration.printed(source) for source in ("us", "eg", "kpr")})
    assert all(outcomes(printed, together=True).values())


def test_a_conclusion_that_needs_hours_is_not_computable_without_them(reproduced, tmp_path):
    np.exp(reproduced("uzawa_lucas").study.data).drop(columns="hours").to_csv(tmp_path / "my.csv")
    found = macromodels.reproduce("uzawa_lucas", tmp_path / "my.csv").conclusions
    assert list(found["status"] == "not_computable") == [True, False, False, False, False]
