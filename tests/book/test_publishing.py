"""What one setting of the repository's address turns on, and what a missing tool says."""

import json
import os
import subprocess
import sys

import nbformat
import pytest
import yaml
from bs4 import BeautifulSoup

import macromodels
from chapters.tools.build import offer_pdf
from chapters.tools.notebooks import refresh_notebook, set_colab_cell
from macromodels import InputError, address
from macromodels.files import REFERENCES
from macromodels.replication.citations import TITLE, YEAR, cite

EXAMPLE = "https://github.com/OWNER/NAME"
TAG = f"v{macromodels.__version__}"


@pytest.fixture
def notebook():
    cells = [nbformat.v4.new_markdown_cell("# Page"), nbformat.v4.new_code_cell("1 + 1")]
    return nbformat.v4.new_notebook(cells=cells)


@pytest.mark.parametrize("repository", ["", f"{EXAMPLE}.git"])
def test_the_buttons_follow_the_address(checkout, notebook, tmp_path, monkeypatch, repository):
    monkeypatch.setattr(address, "REPOSITORY", repository)
    nbformat.write(notebook, tmp_path / "page.ipynb")
    refresh_notebook(tmp_path / "page.ipynb")
    config = yaml.safe_load((checkout / "_config.yml").read_text(encoding="utf-8"))
    config |= {"execute": {"execute_notebooks": "off"}, "bibtex_bibfiles": [str(REFERENCES)]}
    (tmp_path / "_config.yml").write_text(yaml.safe_dump(config))
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: page\nchapters: [{file: code}]\n")
    (tmp_path / "code.md").write_text("# Code\n\n% generated: code\n")
    program = (
        f"from macromodels.replication import address; address.REPOSITORY = {repository!r}\n"
        "from jupyter_book.cli.main import main; main()"
    )
    subprocess.run([sys.executable, "-c", program, "build", tmp_path, "-W"], check=True)

    site = tmp_path / "_build" / "html"
    page = (site / "page.html").read_text(encoding="utf-8")
    text = BeautifulSoup((site / "code.html").read_text(encoding="utf-8"), "html.parser").text
    signs = [
        f"https://mybinder.org/v2/gh/OWNER/NAME/{TAG}?urlpath=lab/tree/page.ipynb" in page,
        f"https://colab.research.google.com/github/OWNER/NAME/blob/{TAG}/page.ipynb" in page,
        f"git+{repository}@{TAG}" in (tmp_path / "page.ipynb").read_text(),
        f"git clone --branch {TAG} {EXAMPLE} " in text,
        f'rel="canonical" href="https://owner.github.io/NAME/{TAG}/page.html"' in page,
        'href="https://owner.github.io/NAME/versions.html"' in page,
        f"https://owner.github.io/NAME/{TAG}/chapters/hicks.html#hicks.text.u"
        in cite("hicks.text.u").sentence,
    ]
    assert signs == [bool(repository)] * len(signs)
    assert "./reproduce.sh" in text and f"Version {macromodels.__version__}" in text

    def offers_pdf():
        offer_pdf(tmp_path)
        page = BeautifulSoup((site / "page.html").read_text(encoding="utf-8"), "html.parser")
        return bool(page.select("a[href='macromodels.pdf']")), (site / "macromodels.pdf").exists()

    (pdf := tmp_path / "_build" / "latex" / "macromodels.pdf").parent.mkdir()
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "ledger.csv").touch()
    assert offers_pdf() == (False, False)
    pdf.touch()
    os.utime(pdf, (0, 0))  # older than the record
    assert offers_pdf() == (False, False)
    pdf.touch()
    assert offers_pdf() == (True, True)


def test_the_stored_notebooks_agree_with_the_address(checkout):
    for path in checkout.glob("chapters/*.ipynb"):
        stored = nbformat.read(path, as_version=4)
        before = [cell.source for cell in stored.cells]
        set_colab_cell(stored)
        assert [cell.source for cell in stored.cells] == before, "run `macromodels refresh`"


def test_a_malformed_address_is_named(monkeypatch):
    monkeypatch.setattr(address, "REPOSITORY", "OWNER/NAME")
    with pytest.raises(InputError, match="must read"):
        address.site()


def test_a_failing_cell_leaves_the_notebook_as_it_was(notebook, tmp_path):
    notebook.cells[1].source = "1 / 0"
    nbformat.write(notebook, path := tmp_path / "page.ipynb")
    before = path.read_bytes()
    with pytest.raises(InputError, match="ZeroDivisionError"):
        refresh_notebook(path)
    assert path.read_bytes() == before


def test_the_pdf_names_what_to_install(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    code, _, err = cli("book", "--pdf")
    assert code == 2 and "xelatex" in err and "apt install texlive-xetex" in err


def test_the_citation_file_has_this_version_and_one_licence_for_each_work(checkout):
    code = yaml.safe_load((checkout / "CITATION.cff").read_text(encoding="utf-8"))
    book = code["preferred-citation"]
    assert code["version"] == book["version"] == macromodels.__version__
    assert code["date-released"].startswith(f"{YEAR}-") and book["year"] == YEAR
    assert book["notes"] == f"Version {macromodels.__version__}"
    assert book.get("url", "") == address.edition()
    assert (
        book["title"] == TITLE == yaml.safe_load((checkout / "_config.yml").read_bytes())["title"]
    )
    assert (code["license"], book["license"]) == ("MIT", "CC-BY-4.0")


@pytest.mark.parametrize(
    ("schema", "pattern"),
    [("citation-file-format", "CITATION.cff"), ("github-workflows", ".github/workflows/*.yml")],
)
def test_a_file_for_other_programs_fits_their_schema(checkout, tmp_path, schema, pattern):
    files = sorted(checkout.glob(pattern))
    (spoilt := tmp_path / files[0].name).write_text(files[0].read_text() + "unknown: 1\n")
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", f"vendor.{schema}"]
    done = subprocess.run([*command, "-o", "json", spoilt, *files], capture_output=True)
    assert {error["filename"] for error in json.loads(done.stdout)["errors"]} == {str(spoilt)}
