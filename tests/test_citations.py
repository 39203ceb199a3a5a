import pytest
from pybtex.database import parse_string

import macromodels
from macromodels.replication.citations import citable, citation


def test_the_sentence_has_both_values_the_verdict_the_basis_and_the_credits(cli):
    code, out, _ = cli("cite", "hicks.text.mpc")
    assert code == 0
    for part in (
        "0.82",
        "0.815",
        "match",
        "fitted",
        macromodels.__version__,
        "Michaelides",
    ):
        assert part in out


def test_a_conclusion_is_cited_with_its_status_and_readings(cli):
    code, out, _ = cli("cite", "kaldor_verdoorn.conclusion.law_fades")
    assert code == 0 and "Lorentz" in out and "of 96 readings" in out and "status: depends" in out


def test_the_bibtex_has_an_entry_for_the_claim_and_one_for_the_paper(cli):
    entries = parse_string(cli("cite", "hicks.text.mpc", "--bibtex")[1], "bibtex").entries
    assert list(entries) == ["macromodels:hicks.text.mpc", "hicks"]
    assert "0.815" in entries["macromodels:hicks.text.mpc"].fields["note"]


def test_every_claim_has_valid_ascii_bibtex_and_a_fitted_one_says_so():
    rows = citable()
    cited = [citation(row) for row in rows]
    entries = "\n".join(one.entry for one in cited)
    assert {letter for letter in entries if not letter.isascii()} == set()
    assert len(parse_string(entries, "bibtex").entries) == len(rows)
    for row, one in zip(rows, cited, strict=True):
        assert ("not a reproduction" in one.sentence) == (row.get("basis") == "fitted")


@pytest.mark.parametrize(
    ("claim", "offer"),
    [("hicks.text.mcp", "hicks.text.mpc"), ("hicks.figure5", "hicks.figure5.correlation")],
)
def test_an_unknown_id_gets_a_suggestion(cli, claim, offer):
    code, _, err = cli("cite", claim)
    assert code == 2 and offer in err
