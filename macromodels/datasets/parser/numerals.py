"""Read numbers, with either decimal mark and with thousands separators."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence

from macromodels.datasets.parser.messages import quote
from macromodels.datasets.parser.sheet import Cell, as_text

_MISSING = {
    "", ".", "..", "...", "…", "-", "--", "---", "–", "—", ":", "/", "x",
    "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "no data", "(na)", "(d)",
}  # fmt: skip
# Letters such as p for provisional, apart from those that could mean millions or billions.
_FLAGGED = re.compile(
    r"(?P<value>.*[\d:])(?: +(?!bn|mn|m$|bil|mil)(?P<a>[bcdefimnprsuz]{1,3}|@c)"
    r"| *[(\[](?P<b>[bcefpr])[)\]]|(?P<c>[efpr])| *(?P<d>[*†]+))",
    re.IGNORECASE,
)
_SIGNS = str.maketrans(dict.fromkeys("\u00a0\u202f\u2009'’", " ") | dict.fromkeys("−–", "-"))
_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}
_GRAMMAR = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}([{other} ])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][-+]?\d+)?"
    )
    for mark, other in _OTHER.items()
}


def split_flag(cell: Cell) -> tuple[Cell, str]:
    """A cell without the flag after its value, as in ``3.1 p``, and that flag."""
    if isinstance(cell, str) and not cell[-1:].isdigit() and (found := _FLAGGED.fullmatch(cell)):
        return found["value"], found[found.lastgroup or 0].lower()
    return cell, ""


def is_missing(cell: Cell) -> bool:
    """Whether a cell is empty or holds a usual sign for no value."""
    return as_text(split_flag(cell)[0]).lower() in _MISSING


def is_number(cell: Cell) -> bool:
    """Whether a cell is a number under either decimal mark."""
    return bool(_readings(cell))


def _readings(cell: Cell) -> dict[str, float]:
    """The value of a cell under each decimal mark that suits it."""
    if not isinstance(cell, str):
        return dict.fromkeys(_OTHER, cell) if math.isfinite(cell) else {}
    text = as_text(split_flag(cell)[0]).translate(_SIGNS)
    readings = {
        mark: float(text.replace(" ", "").replace(other, "").replace(mark, "."))
        for mark, other in _OTHER.items()
        # A mantissa has no thousands, so 1.234E+03 is not in doubt.
        if _GRAMMAR[mark].fullmatch(text) and not (other in text and "e" in text.lower())
    }
    return {mark: value for mark, value in readings.items() if math.isfinite(value)}


def decimal_marks(cells: Iterable[Cell]) -> Counter[str]:
    """How many cells can be read only with a decimal point, and how many only with a comma."""
    return Counter(mark for found in map(_readings, cells) if len(found) == 1 for mark in found)


def column_mark(cells: Sequence[Cell]) -> str | None:
    """The decimal mark that a column's own numbers show, if they show one."""
    if marks := decimal_marks(cells):
        return marks.most_common(1)[0][0]
    # A series that goes from 987 to 1.012 has passed a thousand.
    texts = [cell.lstrip("-") for cell in cells if isinstance(cell, str) and is_number(cell)]
    if any(len(text) == 3 and text.isdecimal() for text in texts):
        for separator, mark in _OTHER.items():
            positions = {text.index(separator) for text in texts if separator in text}
            if positions and min(positions) == 1:
                return mark
    return None


def usual_mark(series: Sequence[Sequence[Cell]], delimiter: str | None) -> str | None:
    """The decimal mark of a table, if some of its series agree on one."""
    marks = {mark for cells in series for mark in decimal_marks(cells)}
    marks = marks or {mark for mark in map(column_mark, series) if mark}
    if marks:
        return marks.pop() if len(marks) == 1 else None
    # Where commas part the cells and no number holds one, a point is a decimal point.
    commas = any("," in as_text(c) and is_number(c) for cells in series for c in cells)
    return "." if delimiter == "," and not commas else None


def has_stray_mark(cells: Sequence[Cell], mark: str) -> bool:
    """Whether `mark` would put a number far above the rest, as 13,125 between 12.5 and 14.5."""
    readings = [found for found in map(_readings, cells) if mark in found]
    certain = [abs(found[mark]) for found in readings if len(set(found.values())) == 1]
    largest = max((abs(found[mark]) for found in readings), default=0)
    return bool(certain) and max(certain) < 100 and largest >= 1000


def to_number(cell: Cell, mark: str | None) -> float:
    """The value of a cell, given the decimal mark if it is known.

    Raises
    ------
    ValueError
        With the cause and the remedy, for the caller to add the place.
    """
    readings = _readings(cell)
    if not readings:
        raise ValueError(
            f"{quote(cell)} is not a number. Write the number alone, without a unit or footnote."
        )
    if mark is None:
        values = sorted(set(readings.values()), key=abs)
        if len(values) > 1:
            raise ValueError(
                f"{quote(cell)} could be {values[0]:g} or {values[1]:.0f}, and no other number "
                f"shows which. For the first, write {cell}0 in this one cell; for the second, "
                "save the file without thousands separators."
            )
        return values[0]
    if mark not in readings:
        raise ValueError(
            f"{quote(cell)} does not suit the decimal {_NAMES[mark]} of the other numbers. "
            "Use one decimal mark throughout."
        )
    return readings[mark]
