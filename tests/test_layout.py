"""What import-linter cannot see: the papers' folders, who reads published values, what loads."""

import ast
import subprocess
import sys

import pytest

from macromodels.registry import KEYS

pytestmark = pytest.mark.parametrize("key", KEYS)


def modules(folder):
    found = [*folder.glob("*.py"), *(path.parent for path in folder.glob("*/__init__.py"))]
    return {path.stem for path in found} - {"__init__"}


def test_every_paper_has_the_same_files(key, checkout):
    folder = checkout / "macromodels" / key
    assert modules(folder) >= {"model", "simulation", "interface", "paper"}
    replication = {"study", "claims", "figures", "evidence", "calibration", "exhibits"}
    assert modules(folder / "paper") - {"cases", "checks"} == replication


def test_only_a_calibration_reads_published_values(key, checkout):
    readers = {"published_values", "read_published", "read_ledger"}
    for path in (checkout / "macromodels" / key / "paper").rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        names = {node.name for node in nodes if isinstance(node, ast.alias)}
        assert "calibration" in (path.stem, path.parent.name) or not names & readers, path


PROGRAM = """
import sys, macromodels
{}
print(*(name for name in sys.modules if name.startswith("macromodels")), file=sys.stderr)
"""


def loaded(code):
    command = [sys.executable, "-c", PROGRAM.format(code)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()


def beyond_the_library(names):
    parts = {"paper", "replication", "ledger", "parser", "plotting"}
    return [name for name in names if parts & set(name.split("."))]


def test_a_path_and_a_run_load_only_the_library(key):
    names = loaded(f"macromodels.simulate({key!r}); macromodels.run({key!r})")
    assert len(names) <= 40 and beyond_the_library(names) == []


def test_their_commands_load_no_more_of_it(key):
    code = f"from macromodels.cli import main; main(['simulate', {key!r}]); main(['run', {key!r}])"
    assert beyond_the_library(loaded(code)) == []
