"""What a paper declares so that its results can be weighed, and not only counted."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from macromodels.ledger.results import Result

Values = Mapping[str, float | bool | None]  # by claim id, without the paper's key
Choices = Mapping[str, Mapping[str, Any]]  # each open point's options, the ledger's own first


@dataclass(frozen=True)
class Tuning:
    """`what` was chosen with the printed values of the `claims`, which are patterns, in view."""

    what: str
    claims: tuple[str, ...]


@dataclass(frozen=True)
class Variant:
    """Another model, rule or method, whose `values` for a study are judged as ours are.

    `claims` are patterns for the claims that it may speak to.
    """

    description: str
    values: Callable[[Any], Values]
    claims: tuple[str, ...] = ("*",)


@dataclass(frozen=True)
class Conclusion:
    """Something for which a paper is cited, with its `test` in words and as a function.

    `passes` takes a reading's `case`. It returns None if the case lacks what the test needs.
    `label` stands for it in the chart of readings, where its name would not do.
    """

    name: str
    text: str
    test: str
    passes: Callable[[Any], bool | None]
    label: str = ""


@dataclass(frozen=True)
class Reading:
    """One way to settle all that a paper leaves open.

    `options` names the option taken for each choice, and `case` is what the tests look at. By its
    `values` for the paper's claims, the reading that best matches the paper is found.
    """

    options: Mapping[str, str]
    case: Any
    values: Values = field(default_factory=dict)


@dataclass(frozen=True)
class Evidence:
    """A paper's declarations. ``paper/readings.py`` defines them as ``EVIDENCE``.

    Attributes
    ----------
    tunings
        Gives, for a study, each calibration and each choice that looked at printed values.
    rival
        A model or rule without the paper's mechanism.
    changes
        What was tried on the claims that differ. One that closes a gap is its shown cause.
    conclusions, readings
        What the paper is cited for, and a function that gives a study's readings.
    """

    tunings: Callable[[Any], Iterable[Tuning]] = lambda study: ()
    rival: Variant | None = None
    changes: tuple[Variant, ...] = ()
    conclusions: tuple[Conclusion, ...] = ()
    readings: Callable[[Any], Iterable[Reading]] = lambda study: ()


def combinations(choices: Choices) -> Iterator[tuple[dict[str, str], tuple[Any, ...]]]:
    """Every way to take one option of each choice: the options' names, and their values."""
    for taken in itertools.product(*(options.items() for options in choices.values())):
        names, values = zip(*taken, strict=True)
        yield dict(zip(choices, names, strict=True)), values


def values_of(study: Any, *claims: Callable[[Any], Iterable[Result]]) -> dict[str, Any]:
    """What some of a paper's claim functions give for a study."""
    return {result.id: result.value for function in claims for result in function(study)}
