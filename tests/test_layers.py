"""Data flow one way: no paper imports another, and only a calibration reads published values."""

import ast

import pytest

from macromodels.registry import KEYS


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("key", KEYS)
def test_imports_of_a_paper(key, checkout):
    folder = checkout / "macromodels" / key
    others = tuple(f"macromodels.{other}" for other in KEYS if other != key)
    for path in folder.rglob("*.py"):
        names = list(imports(path))
        assert not [name for name in names if name.startswith(others)], path
        if not path.relative_to(folder).parts[0].startswith("calibration"):
            readers = ("published_values", "read_published", "read_ledger")
            assert not [name for name in names if name.endswith(readers)], path
    downstream = ("matplotlib", "macromodels.plotting", "macromodels.ledger")
    assert not [name for name in imports(folder / "model.py") if name.startswith(downstream)]
