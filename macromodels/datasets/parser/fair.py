"""Ray Fair's databases: ``SMPL first last ;`` and blocks from ``LOAD name ;`` to ``'END'``."""

import re
from functools import partial
from itertools import islice

from macromodels.datasets.parser.decoding import Lines
from macromodels.datasets.parser.messages import printable
from macromodels.datasets.parser.series import Observations, Series
from macromodels.datasets.periods import QUARTERLY, Periods, span_label
from macromodels.errors import InputError

_SAMPLE = re.compile(r"SMPL\s+(\d{4})\.([1-4])\s+(\d{4})\.([1-4])\s*;", re.IGNORECASE)
_LOAD = re.compile(r"LOAD\s+(\w+)\s*;", re.IGNORECASE)
_END = re.compile(r"'?END'?\s*;?", re.IGNORECASE)
_MISSING = re.compile(r"-(0?\.990*E\+02|99(\.0*)?)", re.IGNORECASE)  # -99


def read(file: str, lines: Lines) -> list[Series]:
    """The series of a file in Fair's layout; none if it has another."""
    if not any(map(_SAMPLE.search, islice(lines(), 100))):
        return []
    found = []
    span = range(0)
    block: list[tuple[int, str]] | None = None
    for number, line in enumerate(map(str.strip, lines()), 1):
        if match := _SAMPLE.match(line):
            year, quarter, last_year, last_quarter = map(int, match.groups())
            span = range(4 * year + quarter - 1, 4 * last_year + last_quarter)
            block = None
        elif match := _LOAD.fullmatch(line):
            name, block = printable(match[1]), []
            load = partial(_observations, f"{file}, line {number}: {name}", span, block)
            found.append(Series(name, file, "fair", load))
        elif _END.fullmatch(line):
            if block is not None:
                block.append((number, "END"))
            block = None
        elif block is not None and line:
            block.append((number, line))
    return found


def _observations(place: str, span: range, block: list[tuple[int, str]], _: int) -> Observations:
    remedy = "The file is cut off or was edited; download it again."
    if not block or block[-1][1] != "END":
        raise InputError(f"{place} is not closed by 'END'. {remedy}")
    words = [(number, word) for number, line in block[:-1] for word in line.split()]
    if len(words) != len(span):
        raise InputError(
            f"{place} has {len(words)} values, but the SMPL line "
            f"({span_label(span, QUARTERLY)}) calls for {len(span)}. {remedy}"
        )
    return Observations(
        Periods(QUARTERLY, list(span)),
        ["" if _MISSING.fullmatch(word) else word for _, word in words],
        [f"line {number}" for number, _ in words],
        ".",
    )
