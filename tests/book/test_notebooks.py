"""The stored notebooks leave nbval nothing to skip, and each chapter shows its whole paper."""

import json
import re
from collections import Counter
from pathlib import Path

import nbformat
import pytest

from macromodels.ledger import read_conclusions, read_published
from macromodels.registry import KEYS, get_paper

CHAPTERS = Path(__file__).resolve().parents[2] / "chapters"
NOTEBOOKS = sorted(path.stem for path in CHAPTERS.glob("*.ipynb"))


def cells(name, kind):
    notebook = nbformat.read(CHAPTERS / f"{name}.ipynb", as_version=4)
    return [cell for cell in notebook.cells if cell.cell_type == kind]


def outputs(cell, mime):
    return [output.data[mime] for output in cell.outputs if mime in output.get("data", {})]


def figure_names(name):
    shown = [cell for cell in cells(name, "code") if outputs(cell, "image/png")]
    return [cell.metadata.mystnb.figure.name for cell in shown]


def labels(name):
    prose = "\n".join(cell.source for cell in cells(name, "markdown"))
    tables = [cell.metadata.get("anchor") for cell in cells(name, "code")]
    return {*re.findall(r"^\((.+)\)=$", prose, re.MULTILINE), *figure_names(name), *tables}


def test_the_released_anchors_live_on(checkout):
    released = json.loads((checkout / "tests/released/anchors.json").read_text(encoding="utf-8"))
    lost = {name: set(anchors) - labels(name) for name, anchors in released.items()}
    assert not any(lost.values()), lost


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_cell_has_run_and_none_is_exempt(name):
    code = cells(name, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        assert not re.search("NBVAL|PYTEST_VALIDATE", cell.source)
        assert set(cell.metadata.get("tags", [])) <= {
            "hide-cell",
            "hide-input",
            "remove-cell",
            "remove-input",
        }
        assert all(output.get("name") != "stderr" for output in cell.outputs)
        assert not any('class="dataframe"' in html for html in outputs(cell, "text/html"))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_figure_has_a_fingerprint_a_caption_and_alt_text(name):
    for cell in cells(name, "code"):
        if outputs(cell, "image/png"):
            (text,) = outputs(cell, "text/plain")
            assert text.startswith("Panel 1") and re.search(r"\[\d+\]: x ", text)
            assert cell.metadata.mystnb.figure.caption and cell.metadata.mystnb.image.alt


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_table_has_anchors(name):
    tables = [cell for cell in cells(name, "code") if outputs(cell, "text/html")]
    ours = [cell for cell in tables if ' id="' not in "".join(outputs(cell, "text/html"))]
    anchors = [cell.metadata.get("anchor") for cell in ours]
    assert None not in anchors
    assert len(set(anchors + figure_names(name))) == len(anchors + figure_names(name))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_is_small_and_names_no_machine(name):
    stored = (CHAPTERS / f"{name}.ipynb").read_bytes()
    assert len(stored) < 2_000_000
    assert b"site-packages" not in stored and bytes(CHAPTERS.parent) + b"/" not in stored


@pytest.mark.parametrize("key", KEYS)
def test_a_chapter_shows_each_claim_once(key):
    html = "".join(text for cell in cells(key, "code") for text in outputs(cell, "text/html"))
    anchors = Counter(re.findall(r' id="([^"]+)"', html))
    conclusions = read_conclusions().query("paper == @key")["id"]
    assert anchors == Counter([*read_published(key).index, *conclusions])


@pytest.mark.parametrize("key", KEYS)
def test_a_chapter_has_an_anchor_for_each_exhibit_and_erratum(key):
    paper = get_paper(key)
    exhibits = {*read_published(key)["exhibit"], *paper.figures, "explorer", "conclusions"} - {
        "text"
    }
    errata = {f"erratum-{erratum.name}" for erratum in paper.errata}
    assert {f"{key}-{name}" for name in exhibits | errata} - labels(key) == set()
