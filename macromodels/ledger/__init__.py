"""Published values beside ours, with computed verdicts."""

from macromodels.ledger.published import published_values, read_published
from macromodels.ledger.record import read_conclusions, read_ledger, write_ledger
from macromodels.ledger.results import Erratum, Result

__all__ = [
    "Erratum",
    "Result",
    "published_values",
    "read_conclusions",
    "read_ledger",
    "read_published",
    "write_ledger",
]
