"""Each change that a reader would see must fail, with the figure's name and what changed."""

import base64
import io
import re
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import nbformat
import pytest
from PIL import Image, PngImagePlugin

from chapters.tools.checks import stale_pictures
from chapters.tools.notebooks import refresh_notebook
from macromodels.plotting import style
from macromodels.plotting.fingerprint import fingerprint

SETUP = """
import numpy as np, pandas as pd
from macromodels.plotting import Explorer, View, subplots
def draw():
    figure, ax = subplots(height=1.5)
    ax.plot([0, 1, 2], [1, 3, 2], label="model")
    ax.plot([0, 1, 2], [2, 2, 4], label="data")
    ax.annotate("peak", (1, 3))
    ax.set(xlabel="Year", ylim=(0, 5))
    ax.legend()
    return figure, ax
CHANGED = False
"""
# The change, and what the message must say of it.
CHANGES = {
    "swapped-legend": ("ax.legend(ax.lines, ['data', 'model'])", "now: Panel 1, legend 'data'"),
    "misnamed-legend": ("ax.get_legend().texts[0].set_text('modem')", "now: .* legend 'modem'"),
    "no-legend": ("ax.get_legend().remove()", "was: .* legend 'model'"),
    "inverted-axis": ("ax.invert_yaxis()", "now: .* y axis .* from 5 to 0"),
    "cropped-axis": ("ax.set_ylim(0, 3)", "now: .* y axis .* from 0 to 3"),
    "log-axis": ("ax.set_xscale('symlog')", "now: .* x axis 'Year': symlog"),
    "renamed-axis": ("ax.set_xlabel('Month')", "now: .* x axis 'Month'"),
    "ticks": ("ax.set_xticks([0, 2], ['low', 'high'])", "now: .* ticks low; high"),
    "colour": ("ax.lines[0].set_color('#00ff00')", "now: .* line model .* #00ff00"),
    "dashes": ("ax.lines[1].set_linestyle(':')", "now: .* line data"),
    "hidden-line": ("ax.lines[1].set_visible(False)", "now: .* line data .* hidden"),
    "moved-label": ("ax.texts[0].set_position((2, 4))", "now: .* label 'peak' .* 2, 4"),
    "remark": ("", "now: Explorer, remark at 1: explodes"),
}
EXPLORER = """
def view(i):
    return View({"z": pd.Series([i, 1.0])}, "explodes" if CHANGED and i else "settles")
Explorer(view, {"i": [0, 1]}, [0], "x", "y")
"""


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """A notebook with a figure for each change, stored before any was made."""
    path = tmp_path_factory.mktemp("figures") / "page.ipynb"
    cells = [nbformat.v4.new_code_cell(SETUP)]
    for name, (change, _) in CHANGES.items():
        source = f"figure, ax = draw()\nif CHANGED: {change}\nfigure" if change else EXPLORER
        metadata = {"mystnb": {"figure": {"name": name}}}
        cells.append(nbformat.v4.new_code_cell(source, metadata=metadata))
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)
    refresh_notebook(path)
    return path


def test_nbval_names_the_figure_and_the_change(stored, tmp_path):
    notebook = nbformat.read(stored, as_version=4)
    notebook.cells[0].source = SETUP.replace("CHANGED = False", "CHANGED = True")
    nbformat.write(notebook, tmp_path / "page.ipynb")
    options = [
        "--assert=plain",
        "--nbval",
        "--nbval-current-env",
        "-pchapters.tools.checks",
        "--junitxml=r.xml",
    ]
    subprocess.run([sys.executable, "-m", "pytest", *options], cwd=tmp_path, capture_output=True)
    first, *cases = ElementTree.parse(tmp_path / "r.xml").iter("testcase")
    assert first.find("failure") is None
    for case, (name, (_, words)) in zip(cases, CHANGES.items(), strict=True):
        message = case.findtext("failure", "it passed")
        assert f"The figure {name} in page.ipynb has changed" in message, name
        assert re.search(words, message), message


def test_a_stale_or_edited_picture_is_named(stored):
    notebook = nbformat.read(stored, as_version=4)
    assert stale_pictures(notebook) == []
    first, second, *_, last = (cell.outputs[0].data for cell in notebook.cells[1:])
    first["image/png"] = last["image/png"]

    image = Image.open(io.BytesIO(base64.b64decode(second["image/png"])))
    stamp, edited = PngImagePlugin.PngInfo(), io.BytesIO()
    for key, text in image.text.items():
        stamp.add_itxt(key, text)
    image.transpose(Image.Transpose.FLIP_TOP_BOTTOM).save(edited, "png", pnginfo=stamp)
    second["image/png"] = base64.b64encode(edited.getvalue()).decode()

    stale, flipped = stale_pictures(notebook)
    assert "swapped-legend" in stale and "now: Panel 1, line model" in stale
    assert "misnamed-legend" in flipped and "was edited" in flipped


@pytest.mark.parametrize("key", ["hicks", "kmg"])
def test_another_font_changes_no_fingerprint(reproduced, monkeypatch, key):
    def prints():
        paper = reproduced(key)
        return [fingerprint(paper.figure(name)) for name in [*paper.paper.figures, "readings"]]

    usual = prints()
    monkeypatch.setitem(style.SETTINGS, "font.family", "DejaVu Sans Mono")
    monkeypatch.setitem(style.SETTINGS, "font.size", 13)
    with matplotlib.rc_context({"text.hinting": "none"}):
        assert prints() == usual
