"""One command computes a paper once, and never takes a result of other code or data."""

import json
import os
import subprocess
import sys

import pandas as pd
import pytest

import macromodels
from macromodels import _sharing, reproduction

PROGRAM = """
import json, macromodels, macromodels.reproduction as r
build, calls = r.build_ledger, []
r.build_ledger = lambda *given: calls.append(1) or build(*given)
row = macromodels.reproduce("hicks").ledger.set_index("id").loc["hicks.text.mpc"]
print(json.dumps([len(calls), row["published"], row["label"], row["reproduced"]]))
"""


def test_a_shared_reproduction_is_the_plain_one_and_ends_with_its_command(monkeypatch):
    plain = macromodels.reproduce("hicks")
    with _sharing.sharing() as folder:
        macromodels.reproduce("hicks")
        other_sample = macromodels.reproduce("hicks", country="FRA")
        monkeypatch.setattr(reproduction, "build_ledger", pytest.fail)
        monkeypatch.setattr(reproduction, "weigh", pytest.fail)
        again = macromodels.reproduce("hicks")
        conclusions = again.conclusions
    monkeypatch.undo()
    pd.testing.assert_frame_equal(again.ledger, plain.ledger)
    pd.testing.assert_frame_equal(conclusions, plain.conclusions)
    assert "FRA" in other_sample.source
    assert not folder.exists() and _sharing.VARIABLE not in os.environ


def test_an_edit_of_code_or_of_data_is_noticed(package_copy):
    def ask():
        return json.loads(
            subprocess.check_output([sys.executable, "-c", PROGRAM], cwd=package_copy)
        )

    def edit(name, old, new):
        path = package_copy / name
        path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")

    with _sharing.sharing():
        computed, *first = ask()
        assert computed == 1 and ask() == [0, *first]
        edit("data/published/hicks.csv", first[1], "Edited")
        assert ask() == [1, first[0], "Edited", first[2]]
        edit("macromodels/judging.py", ".7g", ".3g")
        assert ask() == [1, first[0], "Edited", first[2][:5]]
