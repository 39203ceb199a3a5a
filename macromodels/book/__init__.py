"""What the chapters use to show results, and what builds the book from them."""

from macromodels.book.display import quote
from macromodels.ledger.frames import table
from macromodels.plotting.paths import chart

__all__ = ["chart", "quote", "table"]
