"""The papers of the book, in its order."""

from importlib import import_module

from macromodels.errors import InputError
from macromodels.paper import Paper

KEYS = ("hicks", "kmg", "uzawa_lucas", "nelson_winter", "kaldor_verdoorn")


def get_paper(key: str) -> Paper:
    """Import one paper's subpackage and return its description."""
    if key not in KEYS:
        raise InputError(f"There is no paper '{key}'. Choose from: {', '.join(KEYS)}.")
    return import_module(f"macromodels.{key}.paper").PAPER
