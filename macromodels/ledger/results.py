"""What a paper's code reports to the ledger: results and errata."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Result:
    """Our value for one published claim. The ledger derives the verdict and the basis.

    Attributes
    ----------
    id
        The claim's id without the paper's key, such as ``"table5.e.lag"``.
    value
        A number, or for a statement whether its test holds. None if it cannot be computed,
        and then `note` names the missing input.
    note
        What a reader should know whatever the verdict; for a statement, what was observed.
    diagnosis
        Text in place of the claim's diagnosis in ``data/published/KEY.toml``. Either joins the
        note if the verdict is ``differs`` on the bundled data.
    standard_error
        For a simulated mean, the standard error of its difference from the paper's mean.
    data
        ``"sample"`` if the value rests on the paper's series, which a reader's files replace;
        ``"bundled"`` if it always rests on bundled series.
    fitted
        Whether a setting was tuned on this very number. The book's papers leave it false, and
        declare what each calibration looked at; the ledger derives the rest.
    inferred
        Whether it rests on settings that the paper omits.
    erratum
        The name of the erratum that was applied, if any.
    as_printed
        With an erratum, the value without it, or a few words where there is none.
    facts
        Computed values for the ``{placeholders}`` of the claim's diagnosis.
    reads
        Patterns for the claims whose values it reads or interpolates. It is fitted if one is.
    """

    id: str
    value: float | bool | None
    note: str = ""
    diagnosis: str = ""
    standard_error: float | None = None
    data: Literal["none", "sample", "bundled"] = "none"
    fitted: bool = False
    inferred: bool = False
    erratum: str = ""
    as_printed: float | bool | str | None = None
    facts: Mapping[str, Any] = field(default_factory=dict, compare=False)
    reads: tuple[str, ...] = ()


@dataclass(frozen=True)
class Erratum:
    """A place where the paper, in the copy we used, appears to be misprinted.

    The chapter computes the evidence under the label ``KEY-erratum-NAME``.
    """

    name: str
    place: str
    printed: str
    proposed: str
    evidence: str


def difference_error(sd: float, ours: int, theirs: int) -> float:
    """Standard error of the gap between two simulated means.

    `sd` is the standard deviation across replications; `ours` and `theirs` count them.
    """
    return sd * math.sqrt(1 / ours + 1 / theirs)
