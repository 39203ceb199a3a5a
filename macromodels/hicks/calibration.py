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


def implied_initial_output() -> tuple[float, float]:
    """Y(0) and Y(1) according to the printed solution. The paper does not print them."""
    values = published_values("hicks").filter(like="text.solution.")
    v = values.rename(lambda name: name.removeprefix("text.solution."))
    m = 1 + printed_parameters().g
    y0, y1 = (
        float(v.k1 * v.lambda1**t + v.k2 * v.lambda2**t + v.trend * m**t + v.level) for t in (0, 1)
    )
    return y0, y1
