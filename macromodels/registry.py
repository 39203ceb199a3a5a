"""The papers of the book in its order, and where each one's model and replication are found."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from macromodels.errors import InputError

if TYPE_CHECKING:
    from macromodels.datasets import UserData
    from macromodels.dynamics import Dynamics
    from macromodels.replication.description import Paper

KEYS = ("hicks", "kmg", "uzawa_lucas", "nelson_winter", "kaldor_verdoorn")


@dataclass(frozen=True)
class Interface:
    """What a model offers. ``macromodels/KEY/interface.py`` defines it as ``INTERFACE``.

    Attributes
    ----------
    run
        ``run(data, settings, seed)`` runs the model once and returns plain nested values. `data`
        is None for the bundled series; `settings` holds checked values for `settings`' fields.
    settings
        The dataclasses whose fields `run` takes.
    dynamics
        Its paths through time, for `simulate`.
    labels
        Words for the names in the result of `run`.
    calibration
        Returns the values that `run` uses in place of the dataclasses' defaults, if any.
    reads_data
        Whether a reader's files can replace the bundled series.
    """

    run: Callable[[UserData | None, Mapping[str, Any], int], dict[str, Any]]
    settings: tuple[type, ...]
    dynamics: Dynamics | None = None
    labels: Mapping[str, str] = field(default_factory=dict)
    calibration: Callable[[], Mapping[str, Any]] = dict
    reads_data: bool = True


def get_interface(key: str) -> Interface:
    """One paper's model, without its replication."""
    module = f"{_package(key)}.interface"
    if find_spec(module) is None:  # a paper that gives all of this to `Paper` instead
        return import_module(f"{_package(key)}.paper").PAPER
    return import_module(module).INTERFACE


def get_paper(key: str) -> Paper:
    """One paper's replication."""
    return import_module(f"{_package(key)}.paper").PAPER


def _package(key: str) -> str:
    if key not in KEYS:
        raise InputError(f"There is no paper '{key}'. Choose from: {', '.join(KEYS)}.")
    return f"macromodels.{key}"
