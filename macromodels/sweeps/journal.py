"""Finished points on disk, so that an interrupted sweep can go on.

A journal lies beside the sweep's file, with a line of JSON for each point. Its name has a digest of
the sweep and of the package, so that it is never taken for another's.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from macromodels import _version
from macromodels.errors import InputError

Rows = list[dict[str, Any]]

_LIBRARIES = ("numba", "numpy", "pandas", "scipy")


class Journal:
    """The points of the sweep that `description` fixes, on their way to the file `out`."""

    def __init__(self, out: Path, description: object) -> None:
        from importlib.metadata import version  # slow to import

        digest = _version.digest(description, [version(name) for name in _LIBRARIES])
        self.stem = out.name[:200]
        self.path = out.with_name(f"{self.stem}.{digest}.partial")

    def read(self) -> Iterator[tuple[int, Rows]]:
        """The number and the rows of each finished point, except from a line that was cut off."""
        if self.path.exists():
            with self.path.open("rb") as lines:
                for line in lines:
                    try:
                        number, rows = json.loads(line)
                    except (ValueError, TypeError):
                        continue
                    yield number, rows

    def add(self, number: int, rows: Rows) -> None:
        """Write one point through to the system. Its line starts afresh, whatever came before."""
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("a", encoding="ascii") as stream:
                stream.write("\n" + json.dumps([number, rows]))
        except OSError as error:
            raise InputError(f"Cannot write {self.path}: {error.strerror}.") from error

    def remove(self, others: bool = False) -> None:
        """Delete the journal, and with `others` those of earlier sweeps to the same file."""
        self.path.unlink(missing_ok=True)
        for path in self.path.parent.iterdir() if others else ():
            if re.fullmatch(rf"{re.escape(self.stem)}\.[0-9a-f]{{16}}\.partial", path.name):
                path.unlink(missing_ok=True)
