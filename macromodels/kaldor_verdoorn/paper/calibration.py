"""The one place that reads the paper's results as input: the signs that its tests look for."""

import functools

from macromodels.ledger import read_published
from macromodels.ledger.evidence import Tuning


@functools.cache
def direction(parameter: str, statistic: str) -> int:
    """1 if Table 2 has the statistic rise with the parameter, and −1 if it has it fall."""
    cell = f"kaldor_verdoorn.table2.{statistic}.{parameter}"
    return {"+": 1, "-": -1}[read_published("kaldor_verdoorn").at[cell, "published"]]


def tunings() -> list[Tuning]:
    """What we chose with the paper's results in view."""
    return [Tuning("the lost defaults and the open points", ("table2", "figure4.chi_vanishes"))]
