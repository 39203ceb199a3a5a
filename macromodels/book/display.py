"""Computed numbers for a chapter's prose."""

from numbers import Integral

from macromodels.ledger.frames import table
from macromodels.ledger.tables import signed

__all__ = ["quote", "table"]


def quote(**values: str | int) -> None:
    """Offer formatted values to the page's prose, which cites them as ``{glue:text}`name```."""
    try:
        from myst_nb import glue
    except ImportError:  # without the book's tools there is no page to offer them to
        return

    for name, value in values.items():
        if not isinstance(value, str | Integral):
            raise TypeError(f"Format '{name}' before quoting it: its last digits are not stable.")
        glue(name, signed(str(value)), display=False)
