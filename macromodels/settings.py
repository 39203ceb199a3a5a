"""Dataclass fields that know their valid values, and the reading of ``NAME=VALUE``."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, dataclass, field, fields
from numbers import Integral, Real
from typing import Any, TypeVar

from macromodels.errors import InputError

T = TypeVar("T")

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass(frozen=True)
class Domain:
    """What one setting means and which values it takes."""

    meaning: str
    kind: type
    at_least: float | None = None
    at_most: float | None = None
    above: float | None = None
    below: float | None = None
    choices: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.choices:
            return "one of " + ", ".join(self.choices)
        noun = {bool: "true or false", int: "a whole number", float: "a number", str: "text"}
        bounds = {"≥": self.at_least, ">": self.above, "≤": self.at_most, "<": self.below}
        limits = [f"{sign} {bound:.10g}" for sign, bound in bounds.items() if bound is not None]
        return f"{noun[self.kind]} {' and '.join(limits)}".strip()

    def allows(self, value: Any) -> bool:
        """Whether `value` has the right type and lies in the range."""
        if self.kind is bool:
            return value in (True, False)
        if self.kind is str:
            return isinstance(value, str) and (not self.choices or value in self.choices)
        if isinstance(value, bool) or not isinstance(value, Real):
            return False
        try:
            number = float(value)
        except OverflowError:
            return False
        return (
            math.isfinite(number)
            and (self.kind is float or number.is_integer())
            and (self.at_least is None or number >= self.at_least)
            and (self.at_most is None or number <= self.at_most)
            and (self.above is None or number > self.above)
            and (self.below is None or number < self.below)
        )

    def read(self, name: str, given: Any) -> Any:
        """Return `given`, which may be typed text, as a valid value."""
        value = given
        if isinstance(given, str):
            text = given.strip()
            if self.kind is bool:
                value = _TRUTH.get(text.lower())
            elif self.kind is str:
                value = text.lower() if self.choices else text
            else:
                try:
                    value = float(text)
                except ValueError:
                    value = None
        elif self.kind is str and isinstance(given, Integral) and not isinstance(given, bool):
            value = str(given)  # a year, where a quarter could stand too
        if not self.allows(value):
            raise self.refusal(name, given)
        return self.kind(value)

    def refusal(self, name: str, value: Any) -> InputError:
        """The error for a value that is not allowed."""
        return InputError(f"{name}={value} is not valid: {name} ({self.meaning}) must be {self}.")


def setting(meaning: str, default: Any = MISSING, *, kind: type | None = None, **valid: Any) -> Any:
    """Declare a dataclass field with its meaning and valid values.

    `valid` takes ``at_least``, ``at_most``, ``above``, ``below`` or ``choices``. `kind` is the
    type of the default unless given, and float where there is no default or it is None.
    """
    kind = kind or (float if default is MISSING or default is None else type(default))
    return field(default=default, metadata={"domain": Domain(meaning, kind, **valid)})


class Validated:
    """Base of a dataclass whose `setting` fields are checked when it is made."""

    def __post_init__(self) -> None:
        for item in fields(self):  # type: ignore[arg-type]
            domain, value = item.metadata.get("domain"), getattr(self, item.name)
            unset = value is None and item.default is None
            if domain and not unset and not domain.allows(value):
                raise domain.refusal(item.name, value)


def domains(classes: Iterable[type]) -> dict[str, Domain]:
    """Every setting that the dataclasses declare, by name."""
    return {f.name: f.metadata["domain"] for c in classes for f in fields(c) if f.metadata}


def read_settings(classes: Iterable[type], given: Mapping[str, Any], owner: str) -> dict[str, Any]:
    """Check names and values against the dataclasses, and convert text to numbers."""
    known = domains(classes)
    for name in given:
        if name not in known:
            offer = f"Choose from: {', '.join(known)}." if known else "It takes none."
            raise InputError(f"{owner} has no setting '{name}'. {offer}")
    return {name: known[name].read(name, value) for name, value in given.items()}


def pick(cls: type[T], values: Mapping[str, Any]) -> T:
    """Build the dataclass `cls` from those of `values` that are its fields."""
    names = {item.name for item in fields(cls)}  # type: ignore[arg-type]
    return cls(**{name: value for name, value in values.items() if name in names})


def described(classes: Iterable[type], defaults: Mapping[str, Any]) -> list[list[str]]:
    """Each setting's name, meaning with range, and default, which `defaults` may replace."""
    rows = []
    for name, item in {f.name: f for c in classes for f in fields(c) if f.metadata}.items():
        domain, value = item.metadata["domain"], defaults.get(name, item.default)
        text = f"{value:.6g}" if isinstance(value, float) else str(value).lower()
        unset = value is None or value is MISSING
        rows.append([name, f"{domain.meaning}: {domain}", "–" if unset else text])
    return rows
