"""The paper's estimation on every country of the Penn World Table with data for its years."""

import functools

import pandas as pd

from macromodels import datasets
from macromodels.hicks import model
from macromodels.hicks.data import FIRST_YEAR, LAST_YEAR, from_penn
from macromodels.hicks.estimation import DEFAULT, estimate
from macromodels.hicks.robustness import bare_trend

CRITERIA = {
    "significant": "all five coefficients are significant",
    "signs": "all five agree with theory",
    "stable": "the solution is stable",
    "passes": "all three hold",
}


def every_country(investment: str = "residual") -> pd.DataFrame:
    """Estimates, the paper's criteria and two correlations with output, by country code."""
    return _every_country(investment).copy()


def tally(countries: pd.DataFrame) -> pd.Series:
    """How many of the countries other than the United States meet each criterion."""
    others = countries.drop("USA")
    counts = {"countries": len(others)} | {text: others[c].sum() for c, text in CRITERIA.items()}
    counts["the solution's correlation with output is above 0.95"] = (
        others["solution"] > 0.95
    ).sum()
    counts["a bare trend's correlation is above 0.95"] = (others["trend"] > 0.95).sum()
    return pd.Series(counts)


@functools.cache
def _every_country(investment: str) -> pd.DataFrame:
    rows = {}
    for code, table in datasets.penn_world_table().groupby("country"):
        data = from_penn(table.droplevel("country"), investment).loc[FIRST_YEAR:LAST_YEAR]
        if len(data) == LAST_YEAR - FIRST_YEAR + 1:
            rows[code] = {"name": table["name"].iloc[0]} | _assess(data)
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("country")


def _assess(data: pd.DataFrame) -> dict[str, float | bool]:
    fit = estimate(data)
    p, output = fit.parameters, data["output"]
    criteria = {
        "significant": fit.is_significant(DEFAULT.level),
        "signs": all(model.agreement_with_theory(p).values()),
        "stable": model.is_stable(p.s, p.u),
    }
    correlations = {
        "solution": output.corr(fit.solved_output()),
        "trend": output.corr(bare_trend(output, output.index)),
    }
    return (
        {"g": p.g, "s": p.s, "u": p.u}
        | criteria
        | {"passes": all(criteria.values())}
        | correlations
    )
