"""Errata and diagnoses as data."""

import pytest

from macromodels import InputError
from macromodels.ledger.prose import parse_prose

TEXT = """
[phrase]
lost = "The data are lost."

[[diagnosis]]
claims = ["table1.*.sd", "text.u"]
text = "{lost} Ours give {value:.1f}."

[[diagnosis]]
claims = ["table1"]
text = "{lost}"
"""


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("table1.a.sd", "The data are lost. Ours give 0.3."),
        ("text.u.t", "The data are lost. Ours give 0.3."),
        ("table1.a.lag", "The data are lost."),
        ("table10.a", ""),
    ],
)
def test_the_first_pattern_that_fits_counts(claim, expected):
    assert parse_prose(TEXT).diagnose(claim, {"value": 0.31}) == expected


def test_a_missing_fact_is_named():
    with pytest.raises(InputError, match=r"text\.u needs the fact 'value'"):
        parse_prose(TEXT).diagnose("text.u", {})


def test_a_misspelt_table_is_not_ignored():
    with pytest.raises(ValueError, match="'errata' is not one of"):
        parse_prose("[[errata]]\nname = 'x'")
