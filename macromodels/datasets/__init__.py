"""The bundled series."""

from macromodels.datasets.bundled import (
    germany,
    penn_world_table,
    provenance,
    us_quarterly,
    west_germany,
)

__all__ = ["germany", "penn_world_table", "provenance", "us_quarterly", "west_germany"]
