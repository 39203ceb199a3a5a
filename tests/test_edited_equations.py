"""A reader who edits an equation in a copy of the package sees the change in `run`."""

import json
import shutil
import subprocess
import sys

import pytest

import macromodels

EDITS = {
    "kmg": ("1 + p.beta_zu * (u - 1)", "1 + 2 * p.beta_zu * (u - 1)", {"beta_zu": 0.8}),
    "nelson_winter": ("wage + p.b * (demand", "wage + p.b / 2 * (demand", {"b": 0.275}),
    "kaldor_verdoorn": ("(1 + p.phi * (E", "(1 + p.phi / 2 * (E", {"phi": 0.375}),
}
RESULTS = {
    "kmg": ({"stage": "sine"}, "relative_sd"),
    "nelson_winter": ({}, "mape"),
    "kaldor_verdoorn": ({"engine": "python"}, "productivity_growth"),
}


@pytest.mark.parametrize("key", EDITS)
def test_an_edit_does_what_the_same_change_of_a_parameter_does(key, checkout, tmp_path):
    (old, new, equivalent), (settings, result) = EDITS[key], RESULTS[key]
    for folder in ("macromodels", "data"):
        shutil.copytree(checkout / folder, tmp_path / folder)

    def run_copy():
        pairs = [f"--set={name}={value}" for name, value in settings.items()]
        command = [sys.executable, "-m", "macromodels", "run", key, "--json", *pairs]
        return json.loads(subprocess.check_output(command, cwd=tmp_path))[result]

    before = run_copy()  # which also leaves a compiled kernel that must not be served again
    model = tmp_path / "macromodels" / key / "model.py"
    model.write_text(model.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    expected = macromodels.run(key, **equivalent, **settings)[result]
    assert before != pytest.approx(expected)
    assert run_copy() == pytest.approx(expected)
