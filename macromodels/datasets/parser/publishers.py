"""The little that must be known of a publisher, beyond the shape of its table."""

import re
from collections.abc import Iterable, Sequence

from macromodels.datasets.parser.sheet import Cell, Row, as_text

AMECO_NAME = re.compile(r"\w+(\.\d+){4}\.\w+", re.ASCII)
AMECO_FORECASTS = 2  # years at the end of every release, which the files do not mark
AMECO_EARLIEST = 2010  # a file that ends before this was cut, and has lost its forecasts


def layout(headings: Sequence[str], first: Iterable[Cell]) -> str:
    """Whose table this is, by its headings and one of its rows."""
    lower = {heading.lower().replace(" ", "_") for heading in headings}
    if "SMPL" in headings:
        return "fair"
    if "country" in lower and any(AMECO_NAME.fullmatch(as_text(cell)) for cell in first):
        return "ameco"
    if lower >= {"statistics_code", "time", "value"} or lower >= {"statistik_code", "zeit"}:
        return "destatis"
    codes = "DATE" in headings and all(re.fullmatch(r"[A-Z0-9_]*", name) for name in headings)
    return "fred" if codes or "observation_date" in lower else "table"


def decimal_mark(layout: str, cells: Sequence[Cell], row: Row) -> str | None:
    """The publisher's own mark, for a series whose numbers do not show it."""
    texts = "".join(as_text(cell).strip(".") for cell in cells)
    if layout == "ameco":
        return None if "," in texts else "."
    # GENESIS writes no thousands separators, and the decimal mark of the export's language.
    in_german = not {"Jahr", "Stichtag"}.isdisjoint(row.cells)
    return "," if "." not in texts else None if in_german else "."
