"""The grid of cells that a delimited file and a worksheet both become."""

from dataclasses import dataclass
from typing import NamedTuple

Cell = str | float  # text without surrounding blanks, or a number of a workbook


class Row(NamedTuple):
    """A row that is not empty, with the number that an editor or spreadsheet shows for it."""

    number: int
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        """The cell in a column; empty beyond the row's end."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """Rows, with the name that messages give their file."""

    name: str
    rows: list[Row]
    delimiter: str | None = None  # None in a workbook

    def place(self, row: Row) -> str:
        """Where the reader finds a row."""
        return f"{'line' if self.delimiter else 'row'} {row.number}"

    def fits(self, row: Row, header: Row) -> bool:
        """Whether a line reaches the header's last name, and has nothing beyond it."""
        width = max(j for j, cell in enumerate(header.cells) if cell) + 1
        return not self.delimiter or (len(row.cells) >= width and not any(row.cells[width:]))


def as_text(cell: Cell) -> str:
    """A cell as typed: the number 1961.0 of a workbook is ``1961``."""
    return cell if isinstance(cell, str) else f"{cell:.12g}"
