"""Write a file whole or not at all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from macromodels.errors import InputError
from macromodels.paths import CONCLUSIONS, RECORD


def check_destination(path: Path, inputs: Iterable[str | os.PathLike[str]] = ()) -> None:
    """Refuse, before any long work, a file that must not or cannot be written."""
    folder = next(parent for parent in path.resolve().parents if parent.exists())
    if path.is_dir():
        raise InputError(f"Cannot write {path}: it is a folder.")
    if not (folder.is_dir() and os.access(folder, os.W_OK)):
        raise InputError(f"Cannot write {path}: {folder} is not a folder that you may write to.")
    if any(path.resolve() == Path(file).resolve() for file in inputs):
        raise InputError(f"{path} is one of your data files. Choose another destination.")
    if path.resolve() in (RECORD.resolve(), CONCLUSIONS.resolve()):
        raise InputError(
            f"{path} is part of the ledger of record, which only `macromodels refresh` rewrites. "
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
