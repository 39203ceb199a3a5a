"""The conclusions' tests and readings, the numbers of their findings, and the ledger's rival."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from macromodels.ledger.answers import Answers
from macromodels.ledger.evidence import Evidence, Reading, Values, Variant, values_of
from macromodels.ledger.prose import read_prose
from macromodels.nelson_winter.experiment import claim_id, criterion
from macromodels.nelson_winter.paper import calibration, checks, claims
from macromodels.nelson_winter.paper.calibration import refits
from macromodels.nelson_winter.paper.study import NAMES, Case, Study, gini

PROSE = read_prose("nelson_winter")


def readings(study: Study) -> Iterator[Reading]:
    """Our fit to Table 1, and those with the simpler answer to one open question."""
    yield Reading({"Fit": "ours"}, study.case)
    for model in ("independent draws", "all entrants"):
        yield Reading({"Fit": model}, checks.with_model(study, refits.stored(model)).case)


def _rival(study: Study) -> Values:
    two_firms = checks.rival(study)
    cells = {claim_id(b, cell): value for (b, cell), value in two_firms.table.stack().items()}
    return cells | values_of(two_firms, *claims.STATEMENTS)


def _facts(study: Study, answers: Answers) -> dict[str, Any]:
    gap = 100 * (study.runs["gdp"].median(axis=1) / study.runs.observed["gdp"] - 1)
    wage = study.table["wage_mape_mean"]
    found = {name: outcomes.measures for name, outcomes in answers.checks.items()}
    first, last = (
        np.median([gini(sizes[sizes > 0]) for sizes in study.capital[:, year] if (sizes > 0).any()])
        for year in (0, -1)
    )
    return study.case._asdict() | {
        "first_gini": first,
        "last_gini": last,
        "too_low": -gap[1980],
        "too_high": gap[2004],
        "best_b_from_1975": found["start"].at[1975, "best_b"],
        "best_b_to_1999": found["end"].at[1999, "best_b"],
        "later": found["later_years"].median(),
        "wage_low": wage.iloc[0],
        "wage_high": wage.iloc[-1],
    }


def _estimates(study: Study) -> pd.DataFrame:
    columns = {}
    for title, table in {"Model on your data": study.table, "Paper": study.printed}.items():
        row = table.loc[study.p.b]
        errors = {f"{label}, mean error in %": row[f"{n}_mape_mean"] for n, label in NAMES.items()}
        columns[title] = errors | {"Best wage response, b": criterion(table, "mape").idxmin()}
    return pd.DataFrame(columns).rename_axis("Absolute errors at b = 0.55")


EVIDENCE = Evidence(
    tunings=lambda study: calibration.tunings(),
    rival=Variant("one firm in the West and one in the East, fitted to the same tests", _rival),
    changes=(
        Variant(
            "the wage rule as printed",
            lambda study: values_of(study.as_printed, claims.optima),
            ("figure[12]",),
        ),
    ),
    conclusions=PROSE.conclusions(
        steering=claims.steers,
        best_response=lambda case: 0.4 <= case.best_b <= 0.7,
        wage_error=claims.wages_fit_at_smallest_b,
        firms=lambda case: claims.firms_turn_over(case) and claims.firms_grow_unequal(case),
        no_forecasts=claims.cannot_forecast,
    ),
    readings=readings,
    checks=PROSE.checks(**checks.CHECKS),
    measures=Case._asdict,
    facts=_facts,
    resample=Study.repeats,
    estimates=_estimates,
)
