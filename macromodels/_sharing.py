"""Let the processes of one command share a result, so that only the first to ask computes it.

The results lie in a scratch folder that ends with the command. Their names have a digest of the
package's code and data, so not even an edit in the meantime brings a stale one to light.
"""

import os
import pickle
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from macromodels import _edition
from macromodels._files import replacing

T = TypeVar("T")

VARIABLE = "MACROMODELS_SHARED"


@contextmanager
def sharing() -> Iterator[Path]:
    """Share results with every process that starts inside the block. Yields the folder."""
    before = os.environ.get(VARIABLE)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ[VARIABLE] = before or folder
        try:
            yield Path(folder)
        finally:
            if not before:
                del os.environ[VARIABLE]


def is_on() -> bool:
    """Whether this process belongs to a command that shares its results."""
    return Path(os.environ.get(VARIABLE) or os.devnull).is_dir()


def once(name: str, compute: Callable[[], T]) -> T:
    """What `compute` gives, unless another process has it, or is at work on it."""
    from filelock import FileLock  # comes with the book's tools

    path = Path(os.environ[VARIABLE], f"{name}.{_edition.digest()}.pickle")
    with FileLock(path.with_suffix(".lock")):
        if path.exists():
            return pickle.loads(path.read_bytes())
        result = compute()
        with replacing(path) as scratch:
            scratch.write_bytes(pickle.dumps(result))
    return result
