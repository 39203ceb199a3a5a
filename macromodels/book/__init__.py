"""What a notebook uses to show results."""

from macromodels._retired.quoting import quote
from macromodels.ledger.frames import table
from macromodels.plotting.paths import chart

__all__ = ["chart", "quote", "table"]
