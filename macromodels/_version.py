"""Which version, code and data a process computes with."""

import functools
import hashlib
import time
from collections.abc import Callable

__version__ = "0.3.0"

LOADED = time.time()


def lister() -> Callable[[], dict[str, str]]:
    """A function that gives the package's version and a digest of each file behind its results.

    It is nested so that it is sent whole to other machines, whose package may not have it.
    """

    def manifest() -> dict[str, str]:
        import hashlib
        import sys
        from importlib import import_module
        from pathlib import Path

        root = import_module("macromodels")
        package = Path(root.__path__[0])
        data = package / "data" if (package / "data").is_dir() else package.parent / "data"
        loaded = getattr(sys.modules.get("macromodels._version"), "LOADED", float("inf"))
        files = {path.relative_to(package).as_posix(): path for path in package.rglob("*.py")}
        files = {n: path for n, path in files.items() if not n.startswith("data/")}
        for path in data.glob("*/*.*"):
            if path.suffix != ".py" and path.parent.name != "__pycache__":
                files[f"data/{path.relative_to(data).as_posix()}"] = path
        found = {"version": root.__version__}
        for name, path in sorted(files.items()):
            digest = hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()[:16]
            # A process may still run what a file held before it was edited.
            found[name] = f"{digest} since it started" if path.stat().st_mtime > loaded else digest
        return found

    return manifest


@functools.cache
def manifest() -> dict[str, str]:
    """That of this process."""
    return lister()()


def digest(*more: object) -> str:
    """A short name for this process's code and data, and for `more`."""
    return hashlib.sha256(repr([manifest(), *more]).encode()).hexdigest()[:16]
