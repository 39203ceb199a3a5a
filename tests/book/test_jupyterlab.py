"""Notebooks in a real JupyterLab with no extension, served to this machine alone."""

import html
import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
from collections import Counter

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from chapters.tools.extension.plain import COLLAPSED
from chapters.tools.notebooks import refresh_notebook
from chapters.tools.numbers import MARK, SOLUTION

PATIENCE = 60_000  # milliseconds, for a busy machine

EXPLORER = """import pandas as pd
from macromodels.plotting import Explorer, View

def view(slope):
    return View({"Line": pd.Series([0, slope, None, 3 * slope])}, f'The <slope> is "{slope}".')

Explorer(view, {"Slope": [1, 2, 3]}, [1], "x", "y", (0, 10))"""

SETTINGS = {
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
    # By default only the cells in view are on the page.
    "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def lab(browser, folder, tmp_path_factory):
    """``lab(name)`` opens that notebook of `folder`."""
    home, token = tmp_path_factory.mktemp("home"), secrets.token_hex()
    for plugin, values in SETTINGS.items():
        path = home / "lab/user-settings" / f"{plugin.replace(':', '/')}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    names = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    variables = os.environ | dict.fromkeys(names, str(home)) | {"JUPYTER_TOKEN": token}
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LanguageServerManager.autodetect=False",
    ]
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=folder, env=variables) as server:
        try:
            root = address_of(server, home)
            with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
                context.set_default_timeout(PATIENCE)
                context.route(
                    re.compile(r"^https?://(?!127\.0\.0\.1)"), lambda route: route.abort()
                )
                page = context.new_page()

                def open_notebook(name):
                    page.goto(f"{root}lab/workspaces/{name}/tree/{name}.ipynb?token={token}")
                    page.wait_for_selector(".jp-Notebook .jp-Cell")
                    return page

                yield open_notebook
        finally:
            server.terminate()


def address_of(server, home):
    """The server writes it into a file once it listens."""
    while server.poll() is None:
        for path in home.glob("jpserver-*.json"):
            if found := re.search(r'"url": "(.+)"', path.read_text()):
                return found[1]
        time.sleep(0.2)
    pytest.fail("JupyterLab did not start")


def test_a_stored_chapter_reads_well_before_it_is_run(lab, folder, checkout):
    cells = nbformat.read(shutil.copy(checkout / "chapters" / "hicks.ipynb", folder), 4).cells
    page = lab("hicks")
    shown = page.locator(".jp-Notebook .jp-Cell")
    prose = shown.locator(".jp-MarkdownOutput")
    sources = [cell.source for cell in cells if cell.cell_type == "markdown"]
    expect(prose).to_have_count(len(sources), timeout=PATIENCE)
    expect(prose.last).to_contain_text(re.compile(r"\w"), timeout=PATIENCE)

    hidden = folded(cells)
    assert any(hidden) and not all(hidden)
    expect(shown.filter(visible=True)).to_have_count(hidden.count(False), timeout=PATIENCE)
    assert shown.evaluate_all("all => all.map((cell) => !cell.checkVisibility())") == hidden

    seen = Counter()
    for cell, is_hidden, box in zip(cells, hidden, shown.all(), strict=True):
        if is_hidden or cell.cell_type == "code":
            continue
        values = [html.unescape(value) for _, value in MARK.findall(SOLUTION.sub("", cell.source))]
        if values or "caption" in cell.metadata.get("tags", ()):
            box.scroll_into_view_if_needed()
            text = box.locator(".jp-MarkdownOutput").inner_text()
            assert text.strip() and all(value in text for value in values), cell.source
            seen.update(numbers=len(values), captions="caption" in cell.metadata.get("tags", ()))
    assert seen["numbers"] and seen["captions"]

    solutions = prose.locator("details")
    assert solutions.count() == len(SOLUTION.findall("\n".join(sources))) > 0
    assert prose.locator("details[open]").count() == 0
    expect(solutions.first.locator("p").first).to_be_hidden()
    solutions.first.locator("summary").click()
    expect(solutions.first.locator("p").first).to_be_visible()

    text = re.sub(r"(?s)\$\$.+?\$\$|\$.+?\$", "", "\n".join(prose.evaluate_all(WITHOUT_CODE)))
    assert re.findall(r"(?m)\{[a-z:]+\}|^\(.+\)=$|\*\*|\]\(|```|</?[a-z]+\b|data-value", text) == []


WITHOUT_CODE = """(all) => all.map((cell) => {
  const copy = cell.cloneNode(true);
  copy.querySelectorAll("pre, code, mjx-container").forEach((node) => node.remove());
  return copy.textContent;
})"""


def folded(cells):
    """Whether each cell stands under a collapsed heading."""
    hidden, fold = [], 0
    for cell in cells:
        heading = cell.cell_type == "markdown" and re.search(
            r"(?m)\A(?:<a .*\s+)*(#+) ", cell.source
        )
        if heading and len(heading[1]) <= fold:
            fold = 0
        hidden.append(fold > 0)
        if not fold and cell.metadata.get(COLLAPSED):
            fold = len(heading[1])
    return hidden


def test_a_stored_explorer_is_a_still_and_its_sliders_move_after_run_all(lab, folder):
    cells = [new_code_cell(EXPLORER), new_code_cell(EXPLORER)]
    nbformat.write(new_notebook(cells=cells), path := folder / "sliders.ipynb")
    refresh_notebook(path)
    assert set(nbformat.read(path, 4).cells[0].outputs[0].data) == {"image/png", "text/plain"}

    page = lab("sliders")
    expect(page.locator(".jp-OutputArea img").first).to_be_visible(timeout=PATIENCE)
    page.get_by_text("| Idle").wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    expect(page.locator("mm-explorer input")).to_have_count(2, timeout=PATIENCE)

    explorer = page.locator("mm-explorer").first
    slider, line = explorer.locator("input"), explorer.locator("path")
    expect(explorer.locator("img")).to_be_hidden()
    slider.scroll_into_view_if_needed()
    first = rise(line)
    slider.click(position={"x": slider.bounding_box()["width"] - 3, "y": 10})
    expect(explorer.locator("p")).to_have_text('The <slope> is "3".')
    assert rise(line) == pytest.approx(3 * first, rel=0.01)
    page.keyboard.press("ArrowLeft")
    expect(explorer.locator("output")).to_have_text("2")
    assert rise(line) == pytest.approx(2 * first, rel=0.01)
    assert line.get_attribute("d").count("M") == 2  # the missing value breaks the line
    expect(page.locator("mm-explorer output").last).to_have_text("1")


def rise(line):
    return line.evaluate("path => path.getBBox().height")
