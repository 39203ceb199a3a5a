"""The ledger refuses what would make it incomplete or unexplained."""

from dataclasses import replace

import pandas as pd
import pytest

from macromodels import InputError
from macromodels.ledger.evidence import Evidence, Tuning, Variant
from macromodels.ledger.published import check_published
from macromodels.replication.judging import LedgerError, build_ledger


@pytest.fixture
def rebuild(reproduced):
    """Build Hicks's ledger after `change` has edited its results."""
    hicks = reproduced("hicks")
    results = {r.id: r for claims in hicks.paper.claims for r in claims(hicks.study)}

    def build(change, source="bundled", **evidence):
        def claims(study):
            return change(results)

        paper = replace(hicks.paper, claims=(claims,), evidence=Evidence(**evidence))
        return build_ledger(paper, None, source).set_index("id")

    return build


def editing(claim, **fields):
    return lambda results: (results | {claim: replace(results[claim], **fields)}).values()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda r: list(r.values())[1:], "without a result: hicks.text.c0$"),
        (lambda r: [*r.values(), r["text.u"]], "several results: hicks.text.u$"),
        (lambda r: [*r.values(), replace(r["text.u"], id="text.v")], "without a published value"),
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
    wrong, right = (editing("text.u", value=v, diagnosis="Context.") for v in (9.0, 0.33))
    assert rebuild(wrong).at["hicks.text.u", "note"] == "The cause is unknown. Context."
    assert rebuild(right).at["hicks.text.u", "note"] == ""
    other = rebuild(wrong, "files mine.csv")
    assert "other data" in other.at["hicks.text.u", "note"]
    claims = ["hicks.text.u", "hicks.text.solution.level", "hicks.text.other_countries"]
    assert list(other.loc[claims, "data"]) == ["files mine.csv", "", "bundled"]


def test_a_cause_is_shown_only_by_a_change_that_closes_the_gap(rebuild):
    def note(*values):
        changes = [Variant(f"u = {v}", lambda _, v=v: {"text.u": v}) for v in values]
        return rebuild(editing("text.u", value=0.37), changes=changes).at["hicks.text.u", "note"]

    assert note(0.5, 0.33).startswith("Shown cause: with u = 0.33, we get 0.33")
    assert note(0.36).startswith("The cause is unknown. These do not close the gap: u = 0.36.")


def test_fitted_spreads_to_whatever_reads_or_repeats_a_tuned_value(rebuild):
    def fitted(*claims):
        ledger = rebuild(dict.values, tunings=lambda _: [Tuning("a setting", claims)])
        return {claim.removeprefix("hicks.") for claim in ledger.query("basis == 'fitted'").index}

    assert fitted() == set()
    assert fitted("text.u") == {"text.u", "text.theory.u"}
    assert fitted("text.solution.periodic") == {"text.solution.periodic", "text.solution.stable"}
    with pytest.raises(LedgerError, match="No claim of hicks fits"):
        fitted("text.v")


def test_the_rival_is_judged_by_the_same_rule(rebuild):
    rival = Variant("a guess", lambda _: {"text.u": 0.33, "text.mpc": 0.5})
    verdicts = rebuild(dict.values, rival=rival)["rival"]
    assert verdicts[verdicts != ""].to_dict() == {
        "hicks.text.mpc": "differs",
        "hicks.text.u": "match",
    }


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"id": "other.text.x"}, "KEY.EXHIBIT.NAME"),
        ({"published": "1,5"}, "not a number"),
        ({"kind": "ratio"}, "kind"),
        ({"repeats": "key.text.later"}, "an earlier row"),
        ({"kind": "statement"}, "needs its test"),
    ],
)
def test_a_malformed_published_file_is_refused(fields, message):
    row = {"id": "key.text.x", "label": "x", "kind": "number", "published": "1.5"} | fields
    with pytest.raises(InputError, match=message):
        check_published("key", pd.DataFrame([row]))
