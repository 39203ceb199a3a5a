from dataclasses import dataclass

import pytest

from macromodels import InputError
from macromodels.settings import Validated, pick, read_settings, setting


@dataclass(frozen=True)
class Example(Validated):
    share: float = setting("a share", 0.5, above=0, at_most=1)
    runs: int = setting("replications", 10, at_least=1)
    rule: str = setting("a rule", "old", choices=("old", "new"))
    floor: bool = setting("a floor", False)
    fixed: float | None = setting("optional", None)


def test_text_becomes_typed_values():
    given = {"share": " 1 ", "runs": "1e3", "rule": "NEW", "floor": "Yes"}
    values = read_settings([Example], given, "example")
    assert pick(Example, values | {"other": 1}) == Example(1.0, 1000, "new", True)
    assert type(values["runs"]) is int


@pytest.mark.parametrize(
    ("name", "value", "remedy"),
    [
        ("share", "0", "a number > 0 and ≤ 1"),
        ("share", "0,5", "a number > 0 and ≤ 1"),
        ("fixed", "nan", "a number"),
        ("runs", "2.5", "a whole number ≥ 1"),
        ("rule", "other", "one of old, new"),
        ("floor", "maybe", "true or false"),
        ("shore", "1", "share, runs, rule, floor, fixed"),
    ],
)
def test_a_bad_setting_names_the_valid_choices(name, value, remedy):
    with pytest.raises(InputError, match=f"{name}.*{remedy}"):
        read_settings([Example], {name: value}, "example")


def test_a_dataclass_checks_itself():
    with pytest.raises(InputError, match="share=2"):
        Example(share=2)
