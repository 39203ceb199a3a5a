"""The paper's own estimates as a model: the one place that reads its results as input."""

from dataclasses import replace

from macromodels.hicks.model import Parameters
from macromodels.ledger import published_values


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
