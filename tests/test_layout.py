"""What import-linter cannot see: the papers' folders are alike, and who reads published values."""

import ast

import pytest

from macromodels.registry import KEYS

pytestmark = pytest.mark.parametrize("key", KEYS)


def modules(folder):
    found = [*folder.glob("*.py"), *(path.parent for path in folder.glob("*/__init__.py"))]
    return {path.stem for path in found} - {"__init__"}


def test_every_paper_has_the_same_files(key, checkout):
    folder = checkout / "macromodels" / key
    assert modules(folder) >= {"model", "simulation", "scenario", "running", "paper"}
    replication = {"study", "claims", "figures", "readings", "calibration", "beyond", "chapter"}
    assert modules(folder / "paper") == replication


def test_only_a_calibration_reads_published_values(key, checkout):
    readers = {"published_values", "read_published", "read_ledger"}
    for path in (checkout / "macromodels" / key / "paper").rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        names = {node.name for node in nodes if isinstance(node, ast.alias)}
        assert "calibration" in (path.stem, path.parent.name) or not names & readers, path
