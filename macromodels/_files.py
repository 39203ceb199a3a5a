"""Write a file whole or not at all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from macromodels.errors import InputError
from macromodels.paths import RECORD


def protect_record(path: Path, inputs: Iterable[str | os.PathLike[str]] = ()) -> None:
    """Refuse a destination that is the ledger of record, or one of the reader's own files."""
    if any(path.resolve() == Path(file).resolve() for file in inputs):
        raise InputError(f"{path} is one of your data files. Choose another destination.")
    if path.resolve() == RECORD.resolve():
        raise InputError(
            f"{path} is the ledger of record, which only `macromodels refresh` rewrites. "
            "Choose another destination."
        )


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` only if the block succeeds."""
    scratch = path.with_name(f".{path.stem}.{os.getpid()}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error
