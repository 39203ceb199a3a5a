"""The paper's own estimates as a model: the one place that reads its results as input."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.hicks.data import Sample, load
from macromodels.hicks.model import Parameters
from macromodels.ledger import published_values
from macromodels.ledger.evidence import Tuning

SAMPLE = Sample(investment="closed", vintage="7.0")


def printed_parameters() -> Parameters:
    """The coefficients of section 4.1, rounded as the paper prints them."""
    values = published_values("hicks")
    named = {name: float(values[f"text.{name}"]) for name in ("c0", "a1", "a0", "u", "g")}
    return Parameters(s=round(1 - float(values["text.mpc"]), 12), **named)


def implied_parameters() -> Parameters:
    """The unrounded s and u for which eq. (9) gives the two printed constants of section 4.2."""
    p, values = printed_parameters(), published_values("hicks")
    s = (p.a1 + p.c0) / float(values["text.solution.level"])
    m = 1 + p.g
    u = (m**2 - (1 - s) * m - p.a0 * m**2 / float(values["text.solution.trend"])) / (m - 1)
    return replace(p, s=s, u=u)


def is_ours(data: pd.DataFrame) -> bool:
    """Whether these are the chapter's own series."""
    ours = load(SAMPLE)
    return data.shape == ours.shape and np.allclose(data[ours.columns], ours, rtol=1e-6)


def tunings(data: pd.DataFrame) -> Iterator[Tuning]:
    """What we chose with printed values in view. It applies to the chapter's own series alone."""
    if is_ours(data):
        consumption = ("text.c0*", "text.mpc*", "text.consumption")
        yield Tuning("output as the sum of C and I", (*consumption, "text.g"))
