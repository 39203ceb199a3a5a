"""The rules for a conclusion's status."""

import pandas as pd
import pytest

from macromodels.ledger.conclusions import Outcomes


def outcomes(passes, closest=0):
    index = pd.RangeIndex(len(passes))
    options = pd.DataFrame({"parity": index % 2, "half": 2 * index // len(passes)})
    return Outcomes(
        options, pd.DataFrame({"x": passes}, dtype="boolean"), pd.Series(index == closest)
    )


@pytest.mark.parametrize(
    ("passing", "closest", "status"),
    [
        (18, 19, "holds"),
        (17, 0, "depends"),
        (3, 19, "depends"),
        (2, 19, "fails"),
        (1, 0, "depends"),
        (0, 0, "fails"),
    ],
)
def test_status_at_its_limits(passing, closest, status):
    assert outcomes([n < passing for n in range(20)], closest).status("x") == status


def test_a_reading_that_cannot_be_tested_does_not_count():
    assert outcomes([True, None, None, None]).status("x") == "holds"
    assert outcomes([None, None]).status("x") == "not_computable"


def test_only_the_deciding_choices_are_named():
    assert outcomes([True, False] * 4).depends_on("x") == ["parity"]
    assert outcomes([True] * 4 + [False] * 4).depends_on("x") == ["half"]
    assert outcomes([True, False] * 2 + [False] * 4).depends_on("x") == ["parity", "half"]
    assert outcomes([True] * 8).depends_on("x") == []
