"""Split text into cells, at whichever delimiter it uses."""

import csv
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, takewhile

from macromodels.datasets.parser.dates import is_date
from macromodels.datasets.parser.decoding import Lines
from macromodels.datasets.parser.messages import NoSeriesError
from macromodels.datasets.parser.numerals import is_number
from macromodels.datasets.parser.sheet import Record, Sheet

_DELIMITERS = ",;\t| "
_SAMPLE = 30_000  # characters from which the delimiter is judged


def split(name: str, lines: Lines) -> Sheet:
    """The cells of a delimited file."""
    sizes = takewhile(_SAMPLE.__gt__, accumulate(map(len, lines()), initial=0))
    sample = [line[:_SAMPLE] for _, line in zip(sizes, lines(), strict=False)]
    try:
        delimiter = max(_DELIMITERS, key=partial(_fit, sample))
        return Sheet(name, _reader(lines, delimiter), delimiter)
    except csv.Error as error:
        raise NoSeriesError(f"{name} is not a table ({error}). Save it as CSV or xlsx.") from None


def _fit(sample: list[str], delimiter: str) -> int:
    """How much of the text a delimiter cuts into whole numbers and dates.

    `csv.Sniffer` counts characters instead, which titles, notes and decimal commas mislead.
    """
    return sum(
        len(str(cell)) if delimiter != " " else len(str(cell)) - 1
        for row in Sheet("", _reader(sample.__iter__, delimiter)).rows()
        if len(row.cells) > 1
        for cell in row.cells
        if is_number(cell) or is_date(cell)
    )


def _reader(lines: Lines, delimiter: str) -> Callable[[], Iterator[Record]]:
    cells = partial(csv.reader, delimiter=delimiter, skipinitialspace=True)

    def text() -> Iterator[str]:
        return (line.strip() + "\n" for line in lines()) if delimiter == " " else lines()

    def records() -> Iterator[Record]:
        reader, number = cells(text(), strict=True), 1
        for row in reader:
            yield number, row
            number = reader.line_num + 1

    def line_by_line() -> Iterator[Record]:
        return enumerate((next(cells([line.rstrip("\n")])) for line in text()), 1)

    try:
        deque(cells(text(), strict=True), maxlen=0)
    except csv.Error:  # a stray quotation mark must not swallow the lines after it
        deque(line_by_line(), maxlen=0)
        return line_by_line
    return records
