"""The bundled series, and `read` for a reader's own files."""

from macromodels.datasets.bundled import (
    germany,
    penn_world_table,
    provenance,
    us_quarterly,
    west_germany,
)
from macromodels.datasets.reading import read
from macromodels.datasets.user_data import UserData

__all__ = [
    "UserData",
    "germany",
    "penn_world_table",
    "provenance",
    "read",
    "us_quarterly",
    "west_germany",
]
