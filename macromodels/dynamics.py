"""What a model hands to `macromodels.simulate`, and what it is asked for."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.settings import Validated, setting


@dataclass(frozen=True)
class Scenario:
    """A request for one path, with checked values.

    `then` changes some of the `settings` from row `at` on. Without a change, `at` is `periods`.
    The model adds to `warnings` what the reader must be told.
    """

    settings: Mapping[str, Any]
    then: Mapping[str, Any]
    at: int
    periods: int
    seed: int
    warnings: list[str] = field(default_factory=list)

    @property
    def later(self) -> dict[str, Any]:
        """The settings from row `at` on."""
        return {**self.settings, **self.then}

    def require_positive(self, values: pd.Series, remedy: str) -> None:
        """Warn of the first row in which a quantity is negative."""
        if (values < 0).any():
            name, row = str(values.name).replace("_", " "), (values < 0).idxmax()
            self.warnings.append(
                f"In period {row}, {name} is negative, which is impossible. {remedy}"
            )


@dataclass(frozen=True)
class Dynamics:
    """One model's paths. ``macromodels/KEY/interface.py`` defines it as ``DYNAMICS``.

    Attributes
    ----------
    path
        Gives a scenario's rows, with ``output`` in levels among the columns.
    settings
        The dataclasses whose fields shape a path. The other settings of `run` get a warning.
    changeable
        The settings that can change in mid-run.
    unit
        The name of the model's own step under some settings, such as ``"month"``.
    shown
        The main columns, with their labels. Those that grow are in `logarithmic`.
    length
        The number of rows that some settings ask for, where `periods` is not given.
    length_setting
        The setting of `run` that does the job of `periods`, if there is one.
    """

    path: Callable[[Scenario], pd.DataFrame]
    settings: tuple[type, ...]
    changeable: Collection[str]
    unit: Callable[[Mapping[str, Any]], str]
    shown: Mapping[str, str]
    logarithmic: Collection[str]
    length: Callable[[Mapping[str, Any]], int]
    length_setting: str = ""


@dataclass(frozen=True)
class Detail(Validated):
    """For a model of many firms."""

    by_firm: bool = setting("whether there is a row for each firm in each period", False)


def breakdown(row: int, cause: str) -> InputError:
    """The error for a path that cannot go on."""
    sight = f" Set periods={row} to see the path up to there." if row else ""
    return InputError(f"The path breaks down in period {row}: {cause}.{sight}")


def first_failure(sound: np.ndarray) -> int | None:
    """The first row that is not sound, if there is one."""
    return None if sound.all() else int(np.argmin(sound))


def without_effect(given: Collection[str], idle: Mapping[str, str]) -> list[str]:
    """A warning for each given setting that is idle, with the reason."""
    return [f"{name} has no effect {idle[name]}." for name in given if name in idle]
