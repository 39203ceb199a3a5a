"""Turn tests of the experiments into results, with and without the misprinted δ."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from macromodels.kaldor_verdoorn.findings import Findings, Frequency
from macromodels.kaldor_verdoorn.study import Study
from macromodels.ledger import Result


@dataclass(frozen=True)
class Check:
    """Whether one statement holds, and what was observed."""

    id: str
    holds: bool | np.bool_
    note: str
    diagnosis: str = ""
    fitted: bool = False


def by_majority(claim: str, frequency: Frequency, diagnosis: str = "") -> Check:
    """A statement that must hold in a significant majority of the repeated designs."""
    return Check(claim, frequency.is_majority, f"It is so in {frequency} designs.", diagnosis)


def on_both_deltas(
    checks: Callable[[Findings], Iterator[Check]],
) -> Callable[[Study], Iterator[Result]]:
    """Judge on the intended values of δ, and record the outcome on the printed ones."""

    @functools.wraps(checks)
    def results(study: Study) -> Iterator[Result]:
        for ours, printed in zip(checks(study.findings), checks(study.as_printed), strict=True):
            yield Result(
                ours.id,
                bool(ours.holds),
                ours.note,
                ours.diagnosis,
                fitted=ours.fitted,
                inferred=True,
                erratum="delta",
                as_printed=bool(printed.holds),
            )

    return results
