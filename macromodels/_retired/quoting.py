"""Computed numbers for the prose of a released chapter."""

import sys
from numbers import Integral

from macromodels.ledger.tables import signed

_GLUE = "application/papermill.record/"


def quote(**values: str | int) -> None:
    """Offer formatted values to the prose of a released chapter. Today's chapters mark theirs."""
    ipython = sys.modules.get("IPython")
    for name, value in values.items():
        if not isinstance(value, str | Integral):
            raise TypeError(f"Format '{name}' before quoting it: its last digits are not stable.")
        if ipython and ipython.get_ipython():  # elsewhere there is no page to offer them to
            # What MyST-NB's `glue` emits. To import that would cost each notebook two seconds.
            scrap = {"scrapbook": {"name": name, "mime_prefix": _GLUE}}
            data = {f"{_GLUE}text/plain": repr(signed(str(value)))}
            ipython.display.display(data, raw=True, metadata=scrap)
