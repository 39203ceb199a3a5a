"""What release 0.1.0 offered still works: its API reference, and the cells of its chapters.

``cells.json`` has the code cells as released. ``names.json`` has each name that they or the API
reference reach, with its parameters.
"""

import inspect
import json
import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import macromodels
from macromodels._forwards import FORWARDS, homes

CELLS, NAMES = (
    json.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))
    for name in ("cells.json", "names.json")
)

# This line asserts a result that was wrong: that only the fragile signs of Table 2 are fitted.
CORRECTED = "assert robust + fitted == len(signs)"


def parameters(function):
    """Each as ``KIND name``, with its default where that is a plain value."""
    for p in inspect.signature(function).parameters.values():
        plain = isinstance(p.default, int | float | str | None)
        default = "" if p.default is p.empty else f"={p.default!r}" if plain else "=…"
        yield f"{p.kind.name} {p.name}{default}"


@pytest.mark.parametrize("name", NAMES)
def test_a_released_name_takes_the_same_arguments(name):
    module, _, path = name.partition(":")
    owner, _, last = path.rpartition(".")
    parent = pkgutil.resolve_name(f"{module}:{owner}")
    if last in getattr(parent, "__dataclass_fields__", ()):
        return
    found, old = getattr(parent, last), NAMES[name]
    if old is not None:
        new = list(parameters(found))
        positional = [p for p in old if p.startswith("POSITIONAL")]
        assert new[: len(positional)] == positional
        assert set(old) <= set(new)
        assert all("=" in p or p.startswith("VAR") for p in set(new) - set(old))


@pytest.mark.parametrize("chapter", CELLS)
def test_a_readers_copy_of_a_chapter_runs(chapter, reproduced, monkeypatch):
    anew = macromodels.reproduce

    def reproduce(key, **options):
        return anew(key, **options) if options else reproduced(key)

    monkeypatch.setattr(macromodels, "reproduce", reproduce)
    scope = {}
    for number, cell in enumerate(CELLS[chapter]):
        exec(compile(cell.replace(CORRECTED, ""), f"{chapter}, cell {number}", "exec"), scope)


@pytest.mark.parametrize("old", FORWARDS)
def test_an_old_module_leads_to_its_new_homes(old):
    module = import_module(f"macromodels.{old}")
    first, *others = map(import_module, homes(module.__name__))
    assert set(dir(module)) == {name for home in (first, *others) for name in dir(home)}
    assert not hasattr(module, "no_such_name")


def test_an_old_module_runs_as_a_program():
    command = [sys.executable, "-m", "macromodels.nelson_winter.calibration", "--help"]
    assert "Calibrate the Nelson-Winter model" in subprocess.check_output(command, text=True)
