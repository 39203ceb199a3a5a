"""The rules that answer the three questions."""

import pandas as pd
import pytest

from macromodels.ledger.answers import Answers, Outcomes, outcome
from macromodels.ledger.conclusions import RIVAL_PASSES, checks_table, report, table
from macromodels.ledger.evidence import Check


def outcomes(passes, sizes=None):
    index = pd.RangeIndex(len(passes))
    options = pd.DataFrame({"parity": index % 2, "half": 2 * index // len(passes)})
    return Outcomes(options, pd.DataFrame({"x": passes}, sizes, dtype="boolean"), pd.DataFrame())


def check(question, name="c", **kind):
    return Check(name, question, "A change", "A reason.", ["x"], dict, **kind)


def answer(question, *tried, ours=True):
    """`tried` has each check's outcomes, and its kind."""
    checks = [check(question, str(n), **kind) for n, (_, kind) in enumerate(tried)]
    found = {str(n): outcomes(passes) for n, (passes, _) in enumerate(tried)}
    return getattr(Answers(outcomes([ours]), found), question)("x", checks)


def draws(passing, **kind):
    return [n < passing for n in range(100)], {"draws": True, **kind}


PASSES, FAILS = ([True], {}), ([False], {})


@pytest.mark.parametrize(
    ("passing", "status"), [(18, "holds"), (17, "depends"), (1, "depends"), (0, "fails")]
)
def test_status_at_its_limits(passing, status):
    assert outcomes([n < passing for n in range(20)]).status("x") == status


def test_a_reading_that_cannot_be_tested_does_not_count():
    assert outcomes([True, None, None, None]).status("x") == "holds"
    assert outcomes([None, None]).status("x") == "not_computable"


def test_only_the_deciding_choices_are_named():
    assert outcomes([True, False] * 4).depends_on("x") == ["parity"]
    assert outcomes([True] * 4 + [False] * 4).depends_on("x") == ["half"]
    assert outcomes([True, False] * 2 + [False] * 4).depends_on("x") == ["parity", "half"]
    assert outcomes([True] * 8).depends_on("x") == []


def test_robustness_is_no_vote():
    assert answer("robust", *[PASSES] * 20) == "holds"
    assert answer("robust", *[PASSES] * 20, FAILS) == "fragile"
    assert answer("robust", FAILS, FAILS) == "fragile"
    assert answer("robust", *[PASSES] * 20, ([False], {"better": True})) == "fails"
    assert answer("robust", draws(50, better=True)) == "fragile"
    assert answer("robust") == answer("robust", ([None], {})) == ""


def test_what_does_not_reproduce_is_at_best_fragile():
    assert answer("robust", FAILS, ours=False) == "fails"
    assert answer("robust", PASSES, ours=False) == "fragile"


@pytest.mark.parametrize(
    ("passing", "expected"), [(95, "holds"), (94, "unclear"), (6, "unclear"), (5, "fails")]
)
def test_new_data_are_unclear_if_the_interval_covers_both_outcomes(passing, expected):
    assert answer("new_data", draws(passing)) == expected
    assert answer("new_data", draws(passing), draws(100)) == expected


def test_the_strongest_rival_counts():
    assert answer("rival", draws(50), FAILS) == "fails"
    assert answer("rival", draws(51), FAILS) == "passes"
    assert answer("rival", ([None], {})) == ""


def test_only_near_sizes_count_and_the_others_show_where_it_breaks():
    found = outcomes([False, True, True, True, False], [0.1, 0.2, 0.3, 0.4, 0.5])
    assert outcome(check("robust", near=(0.2, 0.4)), found.passes["x"]) == "holds"
    assert outcome(check("robust", near=(0.2, 0.5)), found.passes["x"]) == "unclear"
    shown = checks_table({}, [check("robust")], Answers(found, {"c": found}), {"x": "X"})
    assert "Fragile (passes at 0.2 to 0.4): X." in repr(shown)


def test_conclusions_with_the_same_outcome_stand_together():
    found = outcomes([True, True])
    found.passes["y"], found.passes["z"] = False, True
    labels = {"x": "X", "y": "Y", "z": "Z"}
    shown = checks_table({}, [check("robust")], Answers(found, {"c": found}), labels)
    assert "Holds: X, Z. Fails: Y." in repr(shown)


def test_a_conclusion_that_its_rival_passes_says_so_and_comes_last():
    row = dict.fromkeys(["paper", "test", "finding", "basis", "holds", "readings", "new_data"], "")
    row |= {"status": "holds", "robust": "fragile"}
    names = {"Empty": "passes", "Telling": "fails"}
    rows = pd.DataFrame([row | {"id": n, "conclusion": n, "rival": r} for n, r in names.items()])
    for text in (" ".join(report(rows).split()), *table(rows)._repr_mimebundle_().values()):
        assert text.index("Telling") < text.index("Empty") < text.index(RIVAL_PASSES)
        assert text.count(RIVAL_PASSES) == 1
