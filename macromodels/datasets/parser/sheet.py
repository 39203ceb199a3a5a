"""The grid of cells that a text file, a worksheet and a DataFrame all become."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from macromodels.datasets.parser.messages import printable

Cell = str | float  # text without surrounding blanks, or a number of a workbook
Record = tuple[int, list[Any]]  # a row as it comes, with its number

_HEAD_ROWS, _HEAD_CELLS = 500, 50_000  # from which a table's shape is judged
_LEAST_HEAD = 25


class Row(NamedTuple):
    """A row that is not empty, with the number that an editor or spreadsheet shows for it."""

    number: int
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        """The cell in a column; empty beyond the row's end."""
        return self.cells[column] if column < len(self.cells) else ""

    def text(self, column: int) -> str:
        """The cell in a column, fit to be shown."""
        return printable(as_text(self.at(column)))

    def texts(self) -> list[str]:
        """All cells, fit to be shown."""
        return [printable(as_text(cell)) for cell in self.cells]


@dataclass
class Sheet:
    """Rows that can be gone through again and again, so that a large file need not be held.

    `labels` explain headings, where the file keeps such words apart from its table.
    """

    name: str
    records: Callable[[], Iterable[Record]]
    delimiter: str | None = None  # None unless it is text
    labels: dict[str, str] = field(default_factory=dict)

    def rows(self) -> Iterator[Row]:
        """The rows that are not empty."""
        rows = map(cleaned, self.records())
        return (row for row in rows if any(cell != "" for cell in row.cells))

    @cached_property
    def head(self) -> list[Row]:
        """The first rows."""
        found, cells = [], 0
        for row in self.rows():
            found.append(row)
            cells += len(row.cells)
            if len(found) >= (_HEAD_ROWS if cells < _HEAD_CELLS else _LEAST_HEAD):
                break
        return found

    def place(self, row: Row) -> str:
        """Where the reader finds a row."""
        return f"{'line' if self.delimiter else 'row'} {row.number}"


def cleaned(record: Record) -> Row:
    """A record without the blanks around its cells."""
    number, cells = record
    return Row(number, [cell.strip() if isinstance(cell, str) else cell for cell in cells])


def as_text(cell: Cell) -> str:
    """A cell as typed: the number 1961.0 of a workbook is ``1961``."""
    return cell if isinstance(cell, str) else f"{cell:.12g}"
