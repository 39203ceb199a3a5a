"""Let the processes of one command share each paper, so that only the first to ask computes it.

The results lie in a scratch folder that ends with the command. Their names have a digest of the
package's code and data, so not even an edit in the meantime brings a stale one to light.
"""

import os
import pickle
from pathlib import Path
from typing import Any

from filelock import FileLock

from macromodels import Reproduction, _version
from macromodels import reproduce as _reproduce
from macromodels.files import replacing
from macromodels.registry import get_paper
from macromodels.replication.description import Paper

VARIABLE = "MACROMODELS_SHARED"


def reproduce(folder: Path, key: str) -> Reproduction:
    """A paper on bundled data. It is computed unless a process has it, or is at work on it."""
    path = folder / f"{key}.{_version.digest()}.pickle"
    with FileLock(path.with_suffix(".lock")):
        if path.exists():
            with path.open("rb") as file:
                return _Unpickler(file).load()
        done = _reproduce(key)
        _ = done.conclusions  # computed on first use, which is now, so that they are shared too
        with replacing(path) as scratch, scratch.open("wb") as file:
            _Pickler(file).dump(done)
    return done


def kernel_variables(folder: Path) -> dict[str, str]:
    """The environment in which a notebook's kernel starts with `reproduce_in_kernel`."""
    return {VARIABLE: str(folder), "PYTHONSTARTUP": str(Path(__file__).with_name("startup.py"))}


def reproduce_in_kernel(key: str, /, *data: Any, **options: Any) -> Reproduction:
    """`macromodels.reproduce`, shared where it is asked for nothing but the paper."""
    if data or options:
        return _reproduce(key, *data, **options)
    return reproduce(Path(os.environ[VARIABLE]), key)


class _Pickler(pickle.Pickler):
    """A paper's description is code, so only its key is stored."""

    def persistent_id(self, item: object) -> str | None:
        return item.key if isinstance(item, Paper) else None


class _Unpickler(pickle.Unpickler):
    def persistent_load(self, key: str) -> Paper:
        return get_paper(key)
