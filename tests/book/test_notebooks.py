"""The stored notebooks leave nbval nothing to skip, and each chapter shows its whole paper."""

import ast
import json
import pkgutil
import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import nbformat
import pytest

import macromodels
from chapters.tools.checks import stale_pictures
from chapters.tools.numbers import MARK, SOLUTION
from macromodels.ledger import read_conclusions, read_published
from macromodels.registry import KEYS, get_paper

CHAPTERS = Path(__file__).resolve().parents[2] / "chapters"
NOTEBOOKS = sorted(path.stem for path in CHAPTERS.glob("*.ipynb"))


def cells(name, kind):
    notebook = nbformat.read(CHAPTERS / f"{name}.ipynb", as_version=4)
    return [cell for cell in notebook.cells if cell.cell_type == kind]


def code_of(name):
    """A notebook's code, with that of its solutions."""
    prose = "\n".join(cell.source for cell in cells(name, "markdown"))
    solutions = re.findall(r"(?s)```python\n(.*?)```", "\n".join(SOLUTION.findall(prose)))
    return "\n".join([*(cell.source for cell in cells(name, "code")), *solutions])


def outputs(cell, mime):
    return [output.data[mime] for output in cell.outputs if mime in output.get("data", {})]


def figure_names(name):
    shown = [cell.metadata.mystnb for cell in cells(name, "code") if outputs(cell, "image/png")]
    return [picture.figure.name for picture in shown if "figure" in picture]


def labels(name):
    prose = "\n".join(cell.source for cell in cells(name, "markdown"))
    tables = [cell.metadata.get("anchor") for cell in cells(name, "code")]
    return {*re.findall(r'^<a id="(.+)"></a>$', prose, re.MULTILINE), *figure_names(name), *tables}


def test_the_released_anchors_live_on(release):
    released = json.loads((release / "anchors.json").read_text(encoding="utf-8"))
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
    every = nbformat.read(CHAPTERS / f"{name}.ipynb", as_version=4).cells
    for cell, following in zip(every, [*every[1:], every[0]], strict=True):
        if cell.cell_type == "code" and outputs(cell, "image/png"):
            (text,) = outputs(cell, "text/plain")
            assert text.startswith("Panel 1") and re.search(r"\[\d+\]: x ", text)
            picture = cell.metadata.mystnb
            assert picture.image.alt
            captioned = "caption" in following.metadata.get("tags", ()) and following.source
            assert picture.image.get("classes") == "mm-thumbnail" or captioned


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_prose_is_plain_markdown(name):
    prose = "\n".join(cell.source for cell in cells(name, "markdown"))
    assert re.findall(r"(?m)\{[a-z:]+\}`|^(?:```|:::)\{.*|^\(.+\)=$|<!--.*|QUOTED", prose) == []
    assert prose.count("data-value") == len(MARK.findall(prose))
    assert prose.count("<details") == len(SOLUTION.findall(prose))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_jupyterlab_folds_what_the_site_does(name):
    """It collapses whole cells, from one that has only the heading to one that starts with one."""
    for cell in cells(name, "markdown"):
        text = re.sub(r'(?s)```.*?```|<a id="[^"]+"></a>\s*', "", cell.source)
        assert not re.search(r"\n#+ ", text), cell.source
        if cell.metadata.get("jp-MarkdownHeadingCollapsed"):
            assert re.fullmatch(r"#+ .+", cell.source)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_cell_asserts_or_quotes(name):
    assert not re.findall(r"(?m)^\s*assert .*|quotes?\(|QUOTED", code_of(name))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_stored_picture_is_stale(name):
    stale = stale_pictures({"cells": cells(name, "code")})
    assert not stale, "\n".join([*stale, f"Run `macromodels refresh {name}`."])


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


def private_names(source):
    """What some code reaches in the package that its API reference does not list."""
    modules = re.findall(r"automodule:: (\S+)", (CHAPTERS / "api.md").read_text(encoding="utf-8"))
    public = {f"{m}.{name}" for m in modules for name in getattr(import_module(m), "__all__", ())}
    known, reached = {}, set()
    nodes = list(ast.walk(ast.parse(source)))
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            parent = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            known |= {alias.asname or alias.name: parent + alias.name for alias in node.names}
    for node in nodes:
        if isinstance(node, ast.Attribute) and node.attr == "study":
            reached.add("macromodels.Reproduction.study")
        elif isinstance(node, ast.Attribute) and known.get(ast.unparse(node.value)) in modules:
            reached.add(f"{known[node.value.id]}.{node.attr}")
    ours = {name for name in reached | set(known.values()) if name.startswith("macromodels")}
    return ours - public - set(modules)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_uses_only_public_names(name):
    assert private_names(code_of(name)) == set()


@pytest.mark.parametrize(
    "source",
    [
        "from macromodels.kmg.paper import exhibits",
        "import macromodels.replication.judging",
        "from macromodels import kmg as k; k.model",
        "paper.study",
    ],
)
def test_a_private_name_is_noticed(source):
    assert private_names(source)


@pytest.mark.parametrize("key", KEYS)
def test_a_chapter_teaches_and_shows_every_exhibit(key):
    code = "\n".join(cell.source for cell in cells(key, "code"))
    exhibits = pkgutil.resolve_name(f"macromodels.{key}.paper.exhibits:EXHIBITS")
    assert sorted(re.findall(r'paper.exhibit\("(\w+)"\)', code)) == sorted(exhibits)
    assert "diagram" in exhibits and "paper.code(" in code
    assert code.count("macromodels.simulate(") >= 3


def test_code_is_shown_from_the_source_and_a_wrong_name_is_explained(reproduced, checkout):
    paper = reproduced("kmg")
    shown = repr(paper.code("bond_rate"))
    assert shown.startswith("def bond_rate")
    assert shown in (checkout / "macromodels/kmg/model.py").read_text(encoding="utf-8")
    for wrong, message in ((paper.code, "no equation"), (paper.exhibit, "Choose from: diagram")):
        with pytest.raises(macromodels.InputError, match=message):
            wrong("nothing")
