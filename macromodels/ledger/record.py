"""Ledger files: reading, writing, and comparing a fresh ledger with the one of record."""

import math
from os import PathLike
from pathlib import Path

import pandas as pd

from macromodels._files import check_destination, replacing
from macromodels.errors import InputError
from macromodels.paths import RECORD

FORMAT_VERSION = 1
COLUMNS = [
    "id", "paper", "exhibit", "label", "published", "reproduced", "standard_error", "verdict",
    "basis", "as_printed", "note", "kind", "test", "erratum", "data", "function", "format_version",
]  # fmt: skip

# Room for rounding on other processors. It decides whether a result has moved, never a verdict.
_DRIFT = {"rel_tol": 1e-5, "abs_tol": 1e-9}
_COMPUTED = ("reproduced", "standard_error", "as_printed")


def read_ledger(path: str | PathLike[str] = RECORD) -> pd.DataFrame:
    """Read a ledger file, by default the one of record. Every column is text."""
    try:
        ledger = pd.read_csv(path, dtype=str, keep_default_na=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read the ledger {path}: {error}") from error
    missing = [column for column in COLUMNS if column not in ledger]
    if missing:
        raise InputError(f"{path} is not a ledger: it lacks the columns {', '.join(missing)}.")
    unknown = set(ledger["format_version"]) - {str(FORMAT_VERSION)}
    if unknown:
        raise InputError(
            f"{path} has format version {min(unknown)!r}, and this release reads version "
            f"{FORMAT_VERSION}. Upgrade macromodels."
        )
    return ledger


def write_ledger(ledger: pd.DataFrame, path: str | PathLike[str]) -> None:
    """Write a ledger as UTF-8 CSV, anywhere but over the one of record."""
    check_destination(Path(path))
    _write(ledger, Path(path))


def update_record(fresh: pd.DataFrame, keys: tuple[str, ...], path: Path = RECORD) -> None:
    """Replace the record's rows for the papers in `fresh`, keeping the order of `keys`."""
    old = read_ledger(path) if path.exists() else fresh
    parts = [fresh if (fresh["paper"] == key).any() else old for key in keys]
    rows = [part[part["paper"] == key] for key, part in zip(keys, parts, strict=True)]
    _write(pd.concat(rows), path)


def movements(record: pd.DataFrame, fresh: pd.DataFrame) -> list[str]:
    """A line for each way in which `fresh` departs from `record`."""
    old, new = (ledger.set_index("id").to_dict("index") for ledger in (record, fresh))
    lines = [f"{claim}: no longer computed" for claim in old if claim not in new]
    for claim, row in new.items():
        if claim not in old:
            lines.append(f"{claim}: not in the record")
            continue
        lines += [
            f"{claim}: {column} moved from {old[claim][column]!r} to {value!r}"
            for column, value in row.items()
            if not _same(column, old[claim][column], value)
        ]
    return lines


def _same(column: str, old: str, new: str) -> bool:
    if old == new or column not in _COMPUTED:
        return old == new
    try:
        return math.isclose(float(old), float(new), **_DRIFT)
    except ValueError:
        return False


def _write(ledger: pd.DataFrame, path: Path) -> None:
    with replacing(path) as scratch:
        ledger.to_csv(scratch, index=False, encoding="utf-8", lineterminator="\n")
