"""The bundled series, and `read` for a reader's own files."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from macromodels.datasets.bundled import (
    germany,
    penn_world_table,
    provenance,
    us_quarterly,
    west_germany,
)

if TYPE_CHECKING:
    from macromodels.datasets.parser.reading import read
    from macromodels.datasets.parser.user_data import UserData

__all__ = [
    "UserData",
    "germany",
    "penn_world_table",
    "provenance",
    "read",
    "us_quarterly",
    "west_germany",
]


def __getattr__(name: str) -> Any:
    """Load the parser only when it is asked for."""
    if name not in __all__:
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
    return getattr(import_module(f"{__name__}.parser.reading"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
