"""Ray Fair's databases: ``SMPL first last ;`` and blocks from ``LOAD name ;`` to ``'END'``."""

import re
from itertools import islice

from macromodels.datasets.parser.decoding import Lines
from macromodels.datasets.parser.sheet import Record, Sheet
from macromodels.datasets.periods import QUARTERLY, label

_SAMPLE = re.compile(r"SMPL\s+(\d{4})\.([1-4])\s+(\d{4})\.([1-4])\s*;", re.IGNORECASE)
_LOAD = re.compile(r"LOAD\s+(\w+)\s*;", re.IGNORECASE)
_END = re.compile(r"'?END'?\s*;?", re.IGNORECASE)
_MISSING = re.compile(r"-(0?\.990*E\+02|99(\.0*)?)", re.IGNORECASE)  # -99


def read(file: str, lines: Lines, refusals: list[str]) -> Sheet | None:
    """A file in Fair's layout, with a row for each value. Damaged blocks join `refusals`."""
    if not any(map(_SAMPLE.search, islice(lines(), 100))):
        return None
    blocks: list[tuple[int, str, range, list[tuple[int, str]]]] = []
    span, closed = range(0), set()
    words: list[tuple[int, str]] = []
    for number, line in enumerate(map(str.strip, lines()), 1):
        if match := _SAMPLE.match(line):
            year, quarter, last_year, last_quarter = map(int, match.groups())
            span, words = range(4 * year + quarter - 1, 4 * last_year + last_quarter), []
        elif match := _LOAD.fullmatch(line):
            words = []
            blocks.append((number, match[1], span, words))
        elif _END.fullmatch(line):
            closed.add(len(blocks))
            words = []
        else:
            words += [(number, "" if _MISSING.fullmatch(word) else word) for word in line.split()]

    values = {}  # a block may be loaded twice
    for n, (number, name, span, words) in enumerate(blocks, 1):
        if n in closed and len(words) == len(span):
            for period, (at, word) in zip(span, words, strict=True):
                values[label(period, QUARTERLY), name, word] = at
        else:
            count = f"has {len(words)} values, but the SMPL line calls for {len(span)}"
            fault = count if n in closed else "is not closed by 'END'"
            refusals.append(f"{file}, line {number}: {name} {fault}. Download the file again.")
    rows: list[Record] = [(at, list(cells)) for cells, at in values.items()]
    return Sheet(file, [(0, ["SMPL", "series", "value"]), *rows].__iter__, ",")
