"""Refuse a simulation whose results would not fit in memory, before it starts."""

import psutil

from macromodels.errors import InputError

_SMALL = 10**7  # bytes for which it is not worth asking the system


def require_memory(numbers: int, request: str) -> None:
    """Raise `InputError` unless so many floats fit. `request` names the settings at fault."""
    needed = 8 * numbers
    if needed > _SMALL and needed > (free := psutil.virtual_memory().available):
        raise InputError(
            f"{request} would need {needed / 1e9:,.1f} GB of memory, and {free / 1e9:.1f} GB "
            "are free. Ask for fewer."
        )
