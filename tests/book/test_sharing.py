"""One command computes a paper once, and never takes a result of other code or data."""

import base64
import json
import os
import subprocess
import sys

import nbformat
import pandas as pd
import pytest

import macromodels
from chapters.tools import sharing
from chapters.tools.notebooks import run_notebooks
from chapters.tools.results import write_results
from macromodels.plotting.figure import bundle
from macromodels.replication import reproduction

PROGRAM = """
import json, pathlib, sys
from chapters.tools import sharing
from macromodels.replication import reproduction as r
build, calls = r.build_ledger, []
r.build_ledger = lambda *given: calls.append(1) or build(*given)
r.Reproduction.conclusions = None  # the ledger shows whether the paper was computed
ledger = sharing.reproduce(pathlib.Path(sys.argv[1]), "hicks").ledger
row = ledger.set_index("id").loc["hicks.text.mpc"]
print(json.dumps([len(calls), row["published"], row["label"], row["reproduced"]]))
"""


def test_a_shared_reproduction_is_the_plain_one(tmp_path, monkeypatch):
    plain = macromodels.reproduce("hicks")
    sharing.reproduce(tmp_path, "hicks")
    monkeypatch.setattr(reproduction, "build_ledger", pytest.fail)
    monkeypatch.setattr(reproduction.questions, "ask", pytest.fail)
    again = sharing.reproduce(tmp_path, "hicks")
    conclusions = again.conclusions
    monkeypatch.undo()
    pd.testing.assert_frame_equal(again.ledger, plain.ledger)
    pd.testing.assert_frame_equal(conclusions, plain.conclusions)


def test_a_kernel_shares_only_the_paper_itself(tmp_path):
    code = (
        "import macromodels as m; m.reproduce('hicks'); m.reproduce('hicks', country='FRA').source"
    )
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), tmp_path / "a.ipynb"
    )
    ((_, notebook),) = run_notebooks([tmp_path / "a.ipynb"], sharing.kernel_variables(tmp_path))
    assert "FRA" in notebook.cells[-1].outputs[0].data["text/plain"]
    assert len(list(tmp_path.glob("*.pickle"))) == 1
    assert sharing.reproduce(tmp_path, "hicks").source == "bundled"


def test_an_edit_of_code_or_of_data_is_noticed(package_copy, checkout, tmp_path):
    def ask():
        command = [sys.executable, "-c", PROGRAM, tmp_path]
        tools = os.environ | {"PYTHONPATH": str(checkout)}
        return json.loads(subprocess.check_output(command, cwd=package_copy, env=tools))

    def edit(name, old, new):
        path = package_copy / name
        path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")

    computed, *first = ask()
    assert computed == 1 and ask() == [0, *first]
    edit("data/published/hicks.csv", first[1], "Edited")
    assert ask() == [1, first[0], "Edited", first[2]]
    edit("macromodels/replication/judging.py", ".7g", ".3g")
    assert ask() == [1, first[0], "Edited", first[2][:5]]


def test_the_results_take_a_notebooks_picture_only_if_it_shows_the_same(
    reproduced, shared, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("chapters.tools.results.KEYS", ["uzawa_lucas"])
    same, changed = map(reproduced("uzawa_lucas").figure, ("cycles", "responses"))
    changed.axes[0].set_ylabel("Another label")
    outputs = [nbformat.v4.new_output("display_data", bundle(one)) for one in (same, changed)]
    cell = nbformat.v4.new_code_cell(outputs=outputs)
    write_results(shared, [nbformat.v4.new_notebook(cells=[cell])])
    written = {path.stem: path.read_bytes() for path in tmp_path.rglob("*.png")}
    shown = [base64.b64decode(output.data["image/png"]) for output in outputs]
    assert {name: picture in shown for name, picture in written.items()} == {
        "cycles": True,
        "responses": False,
        "correlograms": False,
    }
