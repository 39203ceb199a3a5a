"""What each release offered still works: its API reference, and the cells of its chapters.

Each has a folder. ``cells.json`` has its code cells. ``names.json`` has each name that they, the
API reference or "Adding a sixth paper" reach, with its parameters.
"""

import inspect
import json
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import macromodels
from macromodels._retired.forwards import FORWARDS, homes


def released(name):
    """That file of each release, oldest first."""
    paths = sorted(Path(__file__).parent.glob(f"*/{name}.json"))
    return {path.parent.name: json.loads(path.read_text(encoding="utf-8")) for path in paths}


CELLS, NAMES = released("cells"), released("names")

# These lines assert results that were wrong: that only the fragile signs of Kaldor-Verdoorn's
# Table 2 are fitted, and statuses from a vote over options that the authors did not use.
CORRECTED = re.compile(
    r"assert (robust \+ fitted == len\(signs\)|holds \+ depends == len\(statuses\)"
    r'|status\[.*\] == "depends")'
)


def parameters(function):
    """Each as ``KIND name``, with its default where that is a plain value."""
    for p in inspect.signature(function).parameters.values():
        plain = isinstance(p.default, int | float | str | None)
        default = "" if p.default is p.empty else f"={p.default!r}" if plain else "=…"
        yield f"{p.kind.name} {p.name}{default}"


@pytest.mark.parametrize(("release", "name"), [(r, name) for r in NAMES for name in NAMES[r]])
def test_a_released_name_takes_the_same_arguments(release, name):
    module, _, path = name.partition(":")
    owner, _, last = path.rpartition(".")
    parent = pkgutil.resolve_name(f"{module}:{owner}")
    if last in getattr(parent, "__dataclass_fields__", ()):
        return
    found, old = getattr(parent, last), NAMES[release][name]
    if old is not None:
        new = list(parameters(found))
        positional = [p for p in old if p.startswith("POSITIONAL")]
        assert new[: len(positional)] == positional
        assert set(old) <= set(new)
        assert all("=" in p or p.startswith("VAR") for p in set(new) - set(old))


@pytest.mark.parametrize("chapter", sorted({name for book in CELLS.values() for name in book}))
def test_a_readers_copy_of_a_chapter_runs(chapter, reproduced, monkeypatch):
    anew = macromodels.reproduce

    def reproduce(key, *data, **options):
        return anew(key, *data, **options) if data or options else reproduced(key)

    monkeypatch.setattr(macromodels, "reproduce", reproduce)
    earlier = {}  # what each cell of an earlier release defined, so that a shared cell runs once
    for release, book in CELLS.items():
        scope, defined = {}, {}
        for number, cell in enumerate(book.get(chapter, ())):
            if cell in earlier:
                scope |= earlier[cell]
                continue
            before, place = dict(scope), f"{chapter} of {release}, cell {number}"
            exec(compile(CORRECTED.sub("pass", cell), place, "exec"), scope)
            defined[cell] = {n: x for n, x in scope.items() if before.get(n, before) is not x}
        earlier |= defined


@pytest.mark.parametrize("old", FORWARDS)
def test_an_old_module_leads_to_its_new_homes(old):
    module = import_module(f"macromodels.{old}")
    first, *others = map(import_module, homes(f"macromodels.{old}"))
    assert set(dir(module)) == {name for home in (first, *others) for name in dir(home)}
    assert not hasattr(module, "no_such_name")


def test_an_old_module_runs_as_a_program():
    command = [sys.executable, "-m", "macromodels.nelson_winter.calibration", "--help"]
    assert "Calibrate the Nelson-Winter model" in subprocess.check_output(command, text=True)


def test_a_subpackage_is_at_hand_after_importing_the_package_alone():
    code = "import macromodels as m; m.datasets.read, m.ledger.read_ledger, m.paper"
    subprocess.run([sys.executable, "-c", code], check=True)
    assert not hasattr(macromodels, "no_such_name")


def test_a_setting_under_an_old_name_reaches_its_reader(monkeypatch):
    monkeypatch.setattr("macromodels.address.REPOSITORY", "https://github.com/OWNER/NAME")
    assert import_module("macromodels.citations").cite("hicks.text.u").sentence.count("owner") == 1
