"""The stored notebooks in nbconvert's plain HTML, which stands in for GitHub's preview."""

import html
import re
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbconvert import HTMLExporter

from chapters.tools.numbers import MARK, SOLUTION

NOTEBOOKS = sorted(Path(__file__).resolve().parents[2].glob("chapters/*.ipynb"))
RAW = r"\{[a-z:]+\}`?|(?m:^\(.+\)=$)|\*\*|\]\(|```|</?(?:span|details|summary|a)\b|(?m:^#+ )"


@pytest.fixture(scope="module")
def exporter():
    return HTMLExporter(template_name="basic")


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_numbers_captions_and_shut_solutions_show_without_raw_markup(exporter, path):
    notebook = nbformat.read(path, as_version=4)
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    prose = "\n".join(cell.source for cell in notebook.cells)
    page = BeautifulSoup(exporter.from_notebook_node(notebook)[0], "html.parser")

    values = [html.unescape(value) for _, value in MARK.findall(prose)]
    assert [span.text for span in page.select("span[data-value]")] == values
    assert len(page.select("details:not([open]) > summary")) == len(SOLUTION.findall(prose))
    cells = page.select(".text_cell_render")
    assert len(cells) == len(notebook.cells) and all(cell.text.strip() for cell in cells)
    for code in page.select("pre, code"):
        code.extract()
    text = re.sub(r"(?s)\$\$.+?\$\$|\$.+?\$", "", page.text)  # the browser sets the maths
    assert re.findall(f".{{0,30}}(?:{RAW}).{{0,30}}", text) == []
