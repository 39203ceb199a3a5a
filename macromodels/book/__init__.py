"""What a notebook uses to show results."""

from macromodels.book.display import quote
from macromodels.ledger.frames import table
from macromodels.plotting.paths import chart

__all__ = ["chart", "quote", "table"]
