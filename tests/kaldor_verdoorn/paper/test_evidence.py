"""The conclusions against the ledger, the small design against the paper's, and the rival."""

from dataclasses import replace

import numpy as np
import pytest

from macromodels.kaldor_verdoorn import Parameters, expected_growth
from macromodels.kaldor_verdoorn.paper.checks import DEFAULTS, Size
from macromodels.kaldor_verdoorn.paper.evidence import EVIDENCE
from macromodels.kaldor_verdoorn.paper.study import SMALL, paired_findings

STATEMENTS = {
    "law_emerges": ["text.law.most"],
    "innovation": ["text.result1.amplitude"],
    "research": ["table2.coefficient.iota", "table2.t.iota"],
    "selection": ["text.result2.selection"],
    "imitation": ["text.result2.imitation"],
}


def outcomes(found):
    return {one.name: one.passes(found) for one in EVIDENCE.conclusions}


@pytest.mark.parametrize("column", ["verdict", "rival"])
def test_the_conclusions_agree_with_the_ledger(reproduced, column):
    done = reproduced("kaldor_verdoorn")
    passes = outcomes((done.study if column == "verdict" else done.study.one_firm).findings)
    matches = done.ledger.set_index("id")[column] == "match"
    for name, claims in STATEMENTS.items():
        assert passes[name] == all(matches[f"kaldor_verdoorn.{claim}"] for claim in claims), name
    # A law that is gone at step 250 has faded, though one that fades need not be gone.
    assert passes["law_fades"] or not matches["kaldor_verdoorn.text.law.step250"]


def test_the_small_design_agrees_with_the_full_one(reproduced):
    assert outcomes(paired_findings(SMALL)) == outcomes(
        reproduced("kaldor_verdoorn").study.findings
    )


@pytest.mark.parametrize(
    "choice", [{"entrant_capital": "none"}, {"entrant": "simple"}, {"aggregate": "labour"}], ids=str
)
def test_the_choices_that_are_no_readings_change_no_test(choice):
    p = DEFAULTS["2004 defaults"]  # under which firms exit early
    changed = paired_findings(replace(SMALL, defaults=replace(p, **choice)))
    assert outcomes(changed) == outcomes(paired_findings(replace(SMALL, defaults=p)))


def test_a_single_firm_has_no_sign_that_needs_competition(reproduced):
    alone = reproduced("kaldor_verdoorn").study.one_firm.findings
    for statistic, parameter in [("t", "sigma"), ("coefficient", "phi"), ("coefficient", "chi")]:
        assert alone.signs(parameter, statistic).count == 0
        assert alone.falls(statistic, parameter).count == 0


def test_the_size_of_the_law_is_that_of_the_closed_form():
    p, deltas = Parameters(phi=0, chi=0), np.linspace(0.005, 0.045, 5)
    levels = [[expected_growth(replace(p, delta=d), t) for d in deltas] for t in (50, 100, 250)]
    gains = np.diff(np.log1p(levels), axis=0, prepend=0) / [[50], [50], [150]]
    exact = np.polyfit(np.log1p(deltas), gains.T, 1)[0]
    assert [*Size.of(p).coefficients.values()][:3] == pytest.approx(exact, rel=0.1)
