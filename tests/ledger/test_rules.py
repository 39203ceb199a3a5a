import math

import pytest

from macromodels.ledger import Result
from macromodels.ledger.results import difference_error
from macromodels.ledger.rules import basis, verdict


@pytest.mark.parametrize(
    ("kind", "published", "value", "expected"),
    [
        ("number", "0.54", 0.55, "match"),
        ("number", "0.54", 0.5501, "near"),
        ("number", "0.540", 0.55, "near"),
        ("number", "-200.0", -220, "near"),
        ("number", "-200.0", -220.1, "differs"),
        ("number", "+3.73", 3.72, "match"),
        ("number", "0.00", 0.011, "differs"),
        ("number", "1.0", math.nan, "differs"),
        ("number", "1.0", None, "not_computable"),
        ("correlation", "0.10", 0.15, "near"),
        ("correlation", "0.90", 0.84, "differs"),
        ("lag", "0.33", 5 / 12, "match"),
        ("lag", "0.58", 0.6666667, "match"),
        ("lag", "0.33", 7 / 12, "near"),
        ("lag", "-0.33", 0.0, "differs"),
        ("statement", "yes", True, "match"),
        ("statement", "yes", False, "differs"),
    ],
)
def test_verdicts_at_their_limits(kind, published, value, expected):
    assert verdict(kind, published, value) == expected


def test_a_simulated_mean_gets_the_error_of_both_sides():
    error = difference_error(sd=4, ours=32, theirs=32)
    assert error == 1
    assert verdict("number", "5.0", 7.06, error) == "match"
    assert verdict("number", "5.0", 7.07, error) == "differs"


def test_the_first_basis_that_applies_counts():
    supports = {"fitted": True, "inferred": True, "erratum": "sign", "data": "sample"}
    found = [basis(Result("x", 1, **dict(list(supports.items())[n:]))) for n in range(5)]
    assert found == ["fitted", "inferred", "corrected", "substitute_data", "as_printed"]
