"""A reader who edits an equation in a copy of the package sees the change in `run`."""

import json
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


def run_in(folder, key, **settings):
    pairs = [f"--set={name}={value}" for name, value in settings.items()]
    command = [sys.executable, "-m", "macromodels", "run", key, "--json", *pairs]
    return json.loads(subprocess.check_output(command, cwd=folder))


def edit(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


@pytest.mark.parametrize("key", EDITS)
def test_an_edit_does_what_the_same_change_of_a_parameter_does(key, package_copy):
    (old, new, equivalent), (settings, result) = EDITS[key], RESULTS[key]
    # This also leaves a compiled kernel that must not be served again.
    before = run_in(package_copy, key, **settings)[result]
    edit(package_copy / "macromodels" / key / "model.py", old, new)
    expected = macromodels.run(key, **equivalent, **settings)[result]
    assert before != pytest.approx(expected)
    assert run_in(package_copy, key, **settings)[result] == pytest.approx(expected)


def test_an_edit_of_the_random_numbers_reaches_a_compiled_kernel(package_copy):
    before = run_in(package_copy, "kaldor_verdoorn")["productivity_growth"]
    # Every draw becomes its opposite, which leaves the keys that Python hands the kernel alone.
    draw = "bits.view(np.float64) - (1 - 2.0**-53)"
    edit(package_copy / "macromodels" / "seeding.py", draw, f"1 - ({draw})")
    assert run_in(package_copy, "kaldor_verdoorn")["productivity_growth"] != before
