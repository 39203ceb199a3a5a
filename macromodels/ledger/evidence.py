"""What a paper declares so that its results can be weighed, and not only counted."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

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

    Attributes
    ----------
    passes
        Takes a *case*: whatever the paper's tests look at, such as one estimate. It returns None
        if the case lacks what the test needs.
    label
        Two or three words that stand for it in a summary.
    basis
        As in the ledger. It is ``fitted`` if a reading was chosen on the numbers that it tests.
    on_data
        Whether it is about data, and not about the model alone.
    finding
        One or two sentences to cite, with ``{placeholders}`` for the paper's facts.
    """

    name: str
    text: str
    test: str
    passes: Callable[[Any], bool | None]
    label: str = ""
    basis: str = "as_printed"
    on_data: bool = False
    finding: str = ""


@dataclass(frozen=True)
class Reading:
    """One way in which the authors may have settled all that their paper leaves open.

    `options` names the option taken for each choice, and `case` is what the tests look at.
    """

    options: Mapping[str, str]
    case: Any
    values: Values = field(default_factory=dict)  #: :meta private:


@dataclass(frozen=True)
class Check:
    """One `change` to what the authors did, and the `reason` to try it on some `conclusions`.

    Attributes
    ----------
    question
        ``"robust"``, ``"new_data"`` or ``"rival"``.
    cases
        Gives a study's cases after the change, each under its name or the size of its change.
    draws
        Whether the cases are random draws, so that the share of them that pass counts.
    near
        The smallest and largest size that counts. The other cases show where a conclusion breaks.
    better
        Whether the method is shown to be better than the authors', and not just as good.
    """

    name: str
    question: Literal["robust", "new_data", "rival"]
    change: str
    reason: str
    conclusions: Sequence[str]
    cases: Callable[[Any], Mapping[Any, Any]]
    draws: bool = False
    near: Sequence[float] = ()
    better: bool = False


@dataclass(frozen=True)
class Evidence:
    """A paper's declarations. ``paper/evidence.py`` defines them as ``EVIDENCE``.

    Attributes
    ----------
    tunings
        Gives, for a study, each calibration and each choice that looked at printed values.
    rival
        A model or rule without the paper's mechanism, for the printed values.
    changes
        What was tried on the claims that differ. One that closes a gap is its shown cause.
    conclusions, readings
        What the paper is cited for, and a function that gives a study's readings, ours first.
    checks
        What is tried on the conclusions: other methods, new data and the rival.
    measures
        Gives the numbers behind a case's tests, by name.
    facts
        Gives the findings' computed values, from the study and its `Answers`.
    resample
        Gives random draws of a study's case, under the sampling error of its data.
    estimates
        Gives a study's main estimates or moments, beside the model's and the paper's.
    """

    tunings: Callable[[Any], Iterable[Tuning]] = lambda study: ()
    rival: Variant | None = None
    changes: tuple[Variant, ...] = ()
    conclusions: tuple[Conclusion, ...] = ()
    readings: Callable[[Any], Iterable[Reading]] = lambda study: ()
    checks: tuple[Check, ...] = ()
    measures: Callable[[Any], Mapping[str, Any]] = lambda case: {}
    facts: Callable[[Any, Any], Mapping[str, Any]] = lambda study, answers: {}
    resample: Callable[[Any], Mapping[Any, Any]] = lambda study: {}
    estimates: Callable[[Any], pd.DataFrame] = lambda study: pd.DataFrame()


def combinations(choices: Choices) -> Iterator[tuple[dict[str, str], tuple[Any, ...]]]:
    """Every way to take one option of each choice: the options' names, and their values."""
    for taken in itertools.product(*(options.items() for options in choices.values())):
        names, values = zip(*taken, strict=True)
        yield dict(zip(choices, names, strict=True)), values


def values_of(study: Any, *claims: Callable[[Any], Iterable[Result]]) -> dict[str, Any]:
    """What some of a paper's claim functions give for a study."""
    return {result.id: result.value for function in claims for result in function(study)}
