"""Where the bundled files are, and how any file is written: whole or not at all."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from macromodels.errors import InputError

_PACKAGE = Path(__file__).resolve().parent

DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent / "data"
RECORD = DATA / "ledger.csv"
CONCLUSIONS = DATA / "conclusions.csv"
REFERENCES = DATA / "references.bib"


def check_destination(path: Path, inputs: Iterable[str | os.PathLike[str]] = ()) -> None:
    """Refuse, before any long work, a file that must not or cannot be written."""
    try:
        folder = next(parent for parent in path.resolve().parents if parent.exists())
        # A name that is too long shows only in a folder that exists.
        for part in path.resolve().relative_to(folder).parts:
            with suppress(FileNotFoundError, NotADirectoryError):
                (folder / part).stat()
    except OSError as error:
        raise _unwritable(path, error) from error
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
    scratch = path.with_name(f".{path.stem[:40]}.{os.getpid()}{path.suffix}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from error


def write_all(files: Mapping[Path, bytes]) -> None:
    """Write several files, and replace none of the old ones unless all could be written."""
    with ExitStack() as stack:
        for path, content in files.items():
            stack.enter_context(replacing(path)).write_bytes(content)


def write_csv(table: Any, file: Path | BinaryIO) -> None:
    """Write a DataFrame without its index, in the same bytes on every system."""
    table.to_csv(file, index=False, encoding="utf-8", lineterminator="\n")


def _unwritable(path: Path, error: OSError) -> InputError:
    name = str(path) if len(str(path)) <= 120 else f"{str(path)[:60]}…{str(path)[-40:]}"
    return InputError(f"Cannot write {name}: {error.strerror or error}.")
