"""What the chapters use to show results, and what builds the book from them."""

from macromodels.book.display import quote, table

__all__ = ["quote", "table"]
