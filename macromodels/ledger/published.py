"""What each paper prints, as printed: ``data/published/KEY.csv``."""

import re
from fnmatch import fnmatchcase

import pandas as pd

from macromodels.errors import InputError
from macromodels.files import DATA
from macromodels.ledger.rules import KINDS

IDENTITY = "identity"

_COLUMNS = ["id", "label", "kind", "published", "test", "panel", "row", "column", "repeats"]
_ID = r"\.(table\d+|figure\d+|text)(\.[a-z0-9_]+)+"
_NUMBER = re.compile(r"[+-]?\d*\.?\d+(e[+-]?\d+)?")


def read_published(key: str) -> pd.DataFrame:
    """A paper's published values as text, indexed by claim id.

    `kind` selects the verdict rule. A statement has its gist in `published` and its stated
    test in `test`. `panel`, `row` and `column` place a cell in the paper's table. `repeats` is
    the id of an earlier row that states the same quantity, or ``identity``.
    """
    path = DATA / "published" / f"{key}.csv"
    if not path.is_file():
        raise InputError(f"There are no published values for '{key}'.")
    table = pd.read_csv(path, dtype=str, keep_default_na=False)
    return check_published(key, table)


def check_published(key: str, table: pd.DataFrame) -> pd.DataFrame:
    """Refuse a malformed table of published values, and index a sound one by id."""
    table = table.reindex(columns=_COLUMNS, fill_value="")
    statement = table["kind"] == "statement"
    originals = {row.id: row.Index for row in table.itertuples() if not row.repeats}
    late = [
        row.repeats not in ("", IDENTITY) and not originals.get(row.repeats, row.Index) < row.Index
        for row in table.itertuples()
    ]
    faults = {
        "the id is not KEY.EXHIBIT.NAME in lower case": ~table["id"].str.fullmatch(key + _ID),
        "the id is repeated": table["id"].duplicated(),
        "the label is empty": table["label"] == "",
        f"the kind is not one of {', '.join(KINDS)}": ~table["kind"].isin(KINDS),
        "the value is not a number": ~statement & ~table["published"].str.fullmatch(_NUMBER),
        "a statement needs its test": statement & (table["test"] == ""),
        "it must repeat an earlier row that is no repeat": pd.Series(late, table.index),
    }
    for fault, rows in faults.items():
        if rows.any():
            raise InputError(f"{key}.csv, claim {table['id'][rows].iloc[0]}: {fault}.")
    return table.assign(exhibit=table["id"].str.split(".").str[1]).set_index("id")


def published_values(key: str) -> pd.Series:
    """A paper's published numbers as floats, indexed by claim id without the key."""
    table = read_published(key)
    numbers = table.loc[table["kind"] != "statement", "published"].astype(float)
    return numbers.rename(lambda claim: claim.removeprefix(f"{key}."))


def fits(claim: str, *patterns: str) -> bool:
    """Whether a pattern is the claim's id, or its start up to a dot. ``*`` is a wildcard."""
    return any(fnmatchcase(f"{claim}.", f"{pattern}.*") for pattern in patterns)
