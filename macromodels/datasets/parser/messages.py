"""Wording that the readers' messages share."""

from collections.abc import Iterable

from macromodels.errors import InputError

WAY_OUT = (
    "Save a plain table: one row of names, a first column of dates such as 1961 or 1961Q1 (not a "
    "spreadsheet's day numbers), and a column for each series. Or pass a DataFrame in Python."
)
SECOND_TABLE = "this is in a second table, with another header. Save each table apart"


class NoSeriesError(InputError):
    """Content without time series, which is harmless beside the data in a zip or workbook."""


def printable(text: str) -> str:
    """Text from a file on one line, without the characters that would steer a terminal."""
    return "".join(c for c in " ".join(text.split()) if c.isprintable())


def quote(cell: object) -> str:
    """A cell as a message shows it."""
    text = f"{cell:.10g}" if isinstance(cell, float) else str(cell)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listing(items: Iterable[str], limit: int = 80) -> str:
    """The first `limit` distinct items, and how many more there are."""
    distinct = list(dict.fromkeys(items))
    more = f" and {len(distinct) - limit} more" if len(distinct) > limit else ""
    return ", ".join(item[:160] for item in distinct[:limit]) + more
