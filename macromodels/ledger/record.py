"""Files of claims and of conclusions: reading, writing, and comparing them with the record."""

import csv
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

# What a file of format 1 lacks. Only release 0.1.0 wrote such ledgers, and 0.2.0 such conclusions.
_OLD_LEDGER = {"repeats": "", "rival": "", "version": "0.1.0"}
_OLD_CONCLUSIONS = dict.fromkeys(["robust", "new_data", "rival", "basis", "finding"], "")
_OLD_CONCLUSIONS |= {"format_version": "1", "version": "0.2.0"}

# Room for rounding on other processors. It decides whether a result has moved, never a verdict.
_DRIFT = {"rel_tol": 1e-5, "abs_tol": 1e-9}
_COMPUTED = ("reproduced", "standard_error", "as_printed")
_NUMBERS = ("published", *_COMPUTED, "holds", "readings", "format_version")


def read_ledger(path: str | PathLike[str] = RECORD) -> pd.DataFrame:
    """Read a ledger file, by default the one of record. Every column is text.

    A file of format 1 gains the columns that it lacks, with ``repeats`` and ``rival`` empty. One
    that a spreadsheet saved may have semicolons, tabs, decimal commas, UTF-16 or Windows-1252.
    """
    return _open(path, COLUMNS, FORMAT_VERSION, _OLD_LEDGER)


def read_conclusions(path: str | PathLike[str] = CONCLUSIONS) -> pd.DataFrame:
    """Read a file of conclusions, by default the one of record, as `read_ledger` does a ledger.

    In a file of format 1, the answers that it lacks are empty.
    """
    return _open(path, CONCLUSION_COLUMNS, CONCLUSIONS_FORMAT, _OLD_CONCLUSIONS)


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


def _open(path: str | PathLike[str], columns: list[str], newest: int, old: dict) -> pd.DataFrame:
    table = _with_plain_numbers(_read(path), path)
    required = table.filter(["format_version", "readings"]).stack()
    for row, column in required.index[required == ""]:
        raise InputError(f"{path}: row {row + 2} has no {column}, so it is no result. Delete it.")
    versions = set(table.get("format_version", ()))
    if unknown := versions - {"1", str(newest)}:
        raise InputError(
            f"{path} has format version {min(unknown)!r}, and this release reads up to version "
            f"{newest}. Upgrade macromodels, unless a spreadsheet changed that column."
        )
    lacking = {c: v for c, v in old.items() if c not in table} if versions <= {"1"} else {}
    if missing := [column for column in columns if column not in [*table, *lacking]]:
        raise InputError(
            f"{path} is another kind of file: it lacks the columns {', '.join(missing)}. "
            f"Its first row, which must name them, starts with {table.columns[0][:40]!r}."
        )
    return table.assign(**lacking).reset_index(drop=True)


def _read(path: str | PathLike[str]) -> pd.DataFrame:
    """The rows that are not empty. The first row shows the delimiter."""
    options = {"sep": None, "engine": "python", "dtype": str, "keep_default_na": False}
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        try:
            table = pd.read_csv(path, encoding=encoding, index_col=False, **options).fillna("")
        except UnicodeError:
            continue
        except (OSError, ValueError, csv.Error) as error:
            raise InputError(f"Cannot read {path} as a CSV file: {error}") from error
        return table[(table != "").any(axis=1)]
    raise InputError(f"{path} is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8 CSV.")


def _with_plain_numbers(table: pd.DataFrame, path: str | PathLike[str]) -> pd.DataFrame:
    """Undo decimal commas, and refuse a number that became a date or gained separators."""
    cells = table.filter(_NUMBERS)
    if "kind" in table and "published" in table:  # a statement's is no number
        cells = cells.assign(published=table["published"].mask(table["kind"] == "statement", ""))
    cells = cells.stack().astype(str)
    numbers = cells[cells.str.contains(r"\d")]
    if not numbers.str.contains(".", regex=False).any():
        numbers = numbers.str.replace(",", ".")
    for row, column in numbers.index[pd.to_numeric(numbers, errors="coerce").isna()]:
        raise InputError(
            f"{path}: {column} in row {row + 2} is {cells[row, column]!r}, which a spreadsheet may "
            "have reformatted. Import the original again, with every column as text."
        )
    table.update(numbers.unstack())
    return table


def _write(ledger: pd.DataFrame, path: Path) -> None:
    with replacing(path) as scratch:
        write_csv(ledger, scratch)
