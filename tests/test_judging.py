"""The ledger refuses what would make it incomplete or unexplained."""

from dataclasses import replace

import pandas as pd
import pytest

from macromodels import InputError
from macromodels.judging import LedgerError, build_ledger
from macromodels.ledger.published import check_published


@pytest.fixture
def rebuild(reproduced):
    """Build Hicks's ledger after `change` has edited its results."""
    hicks = reproduced("hicks")
    results = {r.id: r for claims in hicks.paper.claims for r in claims(hicks.study)}

    def build(change, source="bundled"):
        def claims(study):
            return change(results)

        return build_ledger(replace(hicks.paper, claims=(claims,)), None, source).set_index("id")

    return build


def editing(claim, **fields):
    return lambda results: (results | {claim: replace(results[claim], **fields)}).values()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda r: list(r.values())[1:], "without a result: hicks.text.c0$"),
        (lambda r: [*r.values(), r["text.u"]], "several results: hicks.text.u$"),
        (lambda r: [*r.values(), replace(r["text.u"], id="text.v")], "without a published value"),
        (editing("text.solution.level", value=1.0, note=""), "is 'differs' and has no note"),
        (editing("text.u", value=None), "'not_computable' and has no note"),
        (editing("text.u", value=True), "is a number"),
        (editing("text.u", erratum="eq9"), "as-printed value"),
        (editing("text.u", erratum="none", as_printed=1.0), "unknown erratum"),
    ],
)
def test_refusals(rebuild, change, message):
    with pytest.raises(LedgerError, match=message):
        rebuild(change)


def test_a_diagnosis_is_given_only_where_it_applies(rebuild):
    wrong, right = (editing("text.u", value=v, diagnosis="The cause.") for v in (9.0, 0.33))
    assert rebuild(wrong).at["hicks.text.u", "note"] == "The cause."
    assert rebuild(right).at["hicks.text.u", "note"] == ""
    other = rebuild(wrong, "files mine.csv")
    assert "other data" in other.at["hicks.text.u", "note"]
    claims = ["hicks.text.u", "hicks.text.solution.level", "hicks.text.other_countries"]
    assert list(other.loc[claims, "data"]) == ["files mine.csv", "", "bundled"]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"id": "other.text.x"}, "KEY.EXHIBIT.NAME"),
        ({"published": "1,5"}, "not a number"),
        ({"kind": "ratio"}, "kind"),
        ({"kind": "statement"}, "needs its test"),
    ],
)
def test_a_malformed_published_file_is_refused(fields, message):
    row = {"id": "key.text.x", "label": "x", "kind": "number", "published": "1.5"} | fields
    with pytest.raises(InputError, match=message):
        check_published("key", pd.DataFrame([row]))
