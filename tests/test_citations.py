import re
import shutil
import string
import subprocess

import pytest
from pybtex.database import parse_string

import macromodels
from macromodels.ledger import read_conclusions
from macromodels.ledger.conclusions import in_words
from macromodels.replication.citations import TITLE, citable, citation, cite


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


def test_a_conclusion_is_cited_with_its_answers_and_finding(cli):
    row = read_conclusions().set_index("id").loc["kaldor_verdoorn.conclusion.law_fades"]
    code, out, _ = cli("cite", row.name)
    assert code == 0
    for part in ("Lorentz", row["conclusion"], in_words(row), row["finding"], TITLE, row.name):
        assert part in out


def test_several_ids_give_each_entry_once_and_a_wrong_one_gives_none(cli):
    ids = ["hicks.text.mpc", "kmg.conclusion.limit_cycle", "hicks.text.u", "hicks.text.mpc"]
    entries = parse_string(cli("cite", *ids, "--bibtex")[1], "bibtex").entries
    assert list(entries) == [*(f"macromodels:{one}" for one in ids[:3]), "hicks", "kmg"]
    assert cli("cite", *ids)[1].strip().split("\n\n") == [cite(one).sentence for one in ids[:3]]
    assert cli("cite", *ids, "nothing")[:2] == (2, "")


PROSE = {"label", "published", "conclusion", "finding"}
PREAMBLES = {
    "bibtex": r"\usepackage{natbib,url}",
    "biber": r"\usepackage{biblatex}\addbibresource{cited.bib}",
}
LISTS = {
    "bibtex": r"\bibliographystyle{plainnat}\bibliography{cited}",
    "biber": r"\printbibliography",
}


@pytest.mark.parametrize("program", PREAMBLES)
def test_entries_typeset(program, cli, tmp_path, monkeypatch):
    """Between them, the chosen entries have every symbol of the record, and every paper."""
    if not (shutil.which(program) and shutil.which("pdflatex")):
        pytest.skip(f"{program} or pdflatex is not installed")
    monkeypatch.setattr(
        "macromodels.replication.address.REPOSITORY", "https://github.com/OWNER/NAME"
    )
    marks = {
        row["id"]: {row["paper"], *"".join(map(row.get, PROSE & set(row)))} for row in citable()
    }
    ids, left = [], set().union(*marks.values()) - set(string.ascii_letters + string.digits)
    while left:
        ids.append(max(marks, key=lambda one: len(marks[one] & left)))
        left -= marks[ids[-1]]
    (tmp_path / "cited.bib").write_text(cli("cite", *ids, "--bibtex")[1], encoding="utf-8")
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{article}}{PREAMBLES[program]}\showoutput"
        r"\hfuzz=\maxdimen\hbadness=10000\pagestyle{empty}"
        rf"\begin{{document}}\nocite{{*}}{LISTS[program]}\end{{document}}"
    )
    latex = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode"]
    for command in (latex, [program], latex):
        done = subprocess.run([*command, "paper"], cwd=tmp_path, capture_output=True)
        assert done.returncode == 0, done.stdout[-2000:].decode(errors="replace")
    log = (tmp_path / "paper.log").read_text(encoding="latin-1")
    letters = "".join(re.findall(r"(?m)^\.+\\OT1/\S+ (.)$", log))  # \showoutput lists each
    assert "Missing character" not in log
    version = macromodels.__version__
    for part in (TITLE.replace(" ", ""), f"macromodels{version}", f"/v{version}/chapters/"):
        assert letters.replace("-", "").count(part) == len(ids), part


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
        sign = "our reading was chosen" if "status" in row else "not a reproduction"
        assert (sign in one.sentence) == (row["basis"] == "fitted")


@pytest.mark.parametrize(
    ("claim", "offer"),
    [("hicks.text.mcp", "hicks.text.mpc"), ("hicks.figure5", "hicks.figure5.correlation")],
)
def test_an_unknown_id_gets_a_suggestion(cli, claim, offer):
    code, _, err = cli("cite", claim)
    assert code == 2 and offer in err
