"""Files of claims and of conclusions: reading, writing, and comparing them with the record."""

import math
from os import PathLike
from pathlib import Path

import pandas as pd

from macromodels.errors import InputError
from macromodels.files import CONCLUSIONS, RECORD, check_destination, replacing, write_csv

FORMAT_VERSION = 2
COLUMNS = [
    "id", "paper", "exhibit", "label", "published", "reproduced", "standard_error", "verdict",
    "basis", "as_printed", "note", "kind", "test", "erratum", "data", "function", "format_version",
    "repeats", "rival", "version",
]  # fmt: skip

CONCLUSIONS_FORMAT = 2
CONCLUSION_COLUMNS = [
    "id", "paper", "conclusion", "test", "status", "holds", "readings", "depends_on", "robust",
    "new_data", "rival", "basis", "finding", "format_version", "version",
]  # fmt: skip

# What a file of format 1 lacks. Only release 0.1.0 wrote such files.
_SINCE_FORMAT_1 = {"repeats": "", "rival": "", "version": "0.1.0"}

# Room for rounding on other processors. It decides whether a result has moved, never a verdict.
_DRIFT = {"rel_tol": 1e-5, "abs_tol": 1e-9}
_COMPUTED = ("reproduced", "standard_error", "as_printed")


def read_ledger(path: str | PathLike[str] = RECORD) -> pd.DataFrame:
    """Read a ledger file, by default the one of record. Every column is text.

    A file of format 1 gains the columns that it lacks, with ``repeats`` and ``rival`` empty.
    """
    ledger = _read(path)
    versions = set(ledger.get("format_version", ()))
    if "" in versions:
        row = list(ledger["format_version"]).index("") + 2
        raise InputError(f"{path}: row {row} has no format_version, so it is no claim. Delete it.")
    if unknown := versions - {"1", str(FORMAT_VERSION)}:
        raise InputError(
            f"{path} has format version {min(unknown)!r}, and this release reads up to version "
            f"{FORMAT_VERSION}. Upgrade macromodels."
        )
    if versions <= {"1"}:
        ledger = ledger.assign(**{c: v for c, v in _SINCE_FORMAT_1.items() if c not in ledger})
    if missing := [column for column in COLUMNS if column not in ledger]:
        raise InputError(f"{path} is not a ledger: it lacks the columns {', '.join(missing)}.")
    return ledger


def read_conclusions() -> pd.DataFrame:
    """The conclusions of record. Every column is text."""
    return _read(CONCLUSIONS)


def write_ledger(ledger: pd.DataFrame, path: str | PathLike[str]) -> None:
    """Write a ledger as UTF-8 CSV, anywhere but over the one of record."""
    check_destination(Path(path))
    _write(ledger, Path(path))


def update_record(fresh: pd.DataFrame, keys: tuple[str, ...], path: Path = RECORD) -> list[str]:
    """Replace a record's rows for the papers in `fresh`, in the order of `keys`. Say what moved."""
    old = _read(path) if path.exists() else fresh
    parts = [fresh if (fresh["paper"] == key).any() else old for key in keys]
    rows = [part[part["paper"] == key] for key, part in zip(keys, parts, strict=True)]
    _write(pd.concat(rows), path)
    return movements(old[old["paper"].isin(fresh["paper"])], fresh)


def movements(record: pd.DataFrame, fresh: pd.DataFrame) -> list[str]:
    """A line for each way in which `fresh` departs from `record`."""
    old, new = (ledger.set_index("id").to_dict("index") for ledger in (record, fresh))
    lines = [f"{claim}: no longer computed" for claim in old if claim not in new]
    for claim, row in new.items():
        if claim not in old:
            lines.append(f"{claim}: not in the record")
            continue
        lines += [
            f"{claim}: {column} moved from {old[claim].get(column)!r} to {value!r}"
            for column, value in row.items()
            if not _same(column, old[claim].get(column, ""), value)
        ]
    return lines


def _same(column: str, old: str, new: str) -> bool:
    if old == new or column not in _COMPUTED:
        return old == new
    try:
        return math.isclose(float(old), float(new), **_DRIFT)
    except ValueError:
        return False


def _read(path: str | PathLike[str]) -> pd.DataFrame:
    try:
        return pd.read_csv(path, dtype=str, keep_default_na=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read the ledger {path}: {error}") from error


def _write(ledger: pd.DataFrame, path: Path) -> None:
    with replacing(path) as scratch:
        write_csv(ledger, scratch)
