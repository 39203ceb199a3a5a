"""The paper's conclusions with the numbers behind them, and the rival for its printed values."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.ledger.answers import Answers
from macromodels.ledger.evidence import Evidence, Reading, Values, Variant, values_of
from macromodels.ledger.prose import read_prose
from macromodels.uzawa_lucas.paper import calibration, checks, claims
from macromodels.uzawa_lucas.paper.cases import described, indivisible, invested
from macromodels.uzawa_lucas.paper.claims import TESTS, Case, Statistics
from macromodels.uzawa_lucas.paper.study import (
    COLUMNS,
    PAPERS_DATING,
    Study,
    claim_id,
    means,
    table3,
    table4,
    tables,
)
from macromodels.uzawa_lucas.simulation import Solution

PROSE = read_prose("uzawa_lucas")
SURVEY_ERROR = 0.0087  # found with the paper's moments of hours in view

_NOISY_SERIES = 100

_INVESTMENT = "hp.eg_investment", "bp.eg_investment"
_CONSUMPTION = "hp.kpr_consumption", "bp.kpr_consumption"
_CORRELATION = "hp.eg_correlation", "bp.eg_correlation"
# The statements of the ledger that make up each conclusion.
STATEMENTS = {
    "decomposition": ("eg_depends", "kpr_depends"),
    "great_ratios": ("ratios.eg_overall",),
    "persistence": ("growth.persistence", "growth.no_improvement"),
    "filtered_cycles": (*_INVESTMENT, *_CONSUMPTION, *_CORRELATION),
    "investment_volatility": _INVESTMENT,
    "consumption_volatility": _CONSUMPTION,
    "consumption_correlation": _CORRELATION,
    "hp_correlation": ("hp.kpr_correlation",),
    "gonzalo_granger": ("gg.eg_poor_fit",),
}
_MOMENTS = {
    "ratio_c": "Consumption's volatility over output's, HP",
    "ratio_i": "Investment's volatility over output's, HP",
    "corr_c": "Consumption's correlation with output, HP",
    "corr_i": "Investment's correlation with output, HP",
    "persistence": "Autocorrelation of output growth",
    "hours": "Hours' volatility over output's, growth rates",
}


def _all_hold(names: tuple[str, ...]) -> Callable[[Case], bool | None]:
    def test(case: Case) -> bool | None:
        if claims.NEED_HOURS.intersection(names) and math.isnan(case["us"]["table3.sd.n"]):
            return None
        return all(TESTS[name](Statistics(case))[0] for name in names)

    return test


def readings(study: Study) -> Iterator[Reading]:
    """The paper leaves one. A reader's data get the models at their own dates."""
    if study.own_data:
        yield Reading({"Data": "yours"}, study.statistics().to_dict())
    else:
        yield Reading({"Data": "the paper's own columns"}, described(study))


def _moments(values: Mapping[str, float]) -> dict[str, float]:
    return {row: values[f"table1.{row}.hp"] for row in claims.SHAPE} | {
        "persistence": values["table4.auto1.y"],
        "hours": values["table4.sd.n"] / values["table4.sd.y"],
    }


def measures(case: Case) -> dict[str, float]:
    """The main moments, and each model's share of investment and its error on Table 3."""
    found = {f"data_{name}": value for name, value in _moments(case["us"]).items()}
    for model in ("eg", "kpr"):
        found |= {f"{model}_{name}": value for name, value in _moments(case[model]).items()}
        found[f"{model}_share"] = case[model].get("share", math.nan)
        found[f"{model}_error"] = claims.mean_error(Statistics(case), model, claims.CORRELATIONS)
    return found


def estimates(study: Study) -> pd.DataFrame:
    """The main moments of the data, of the models at their own dates, and of the paper's data."""
    table = study.statistics().assign(paper=calibration.printed_data())
    table.columns = ["Your data" if study.own_data else "Our data", "EG", "KPR", "Paper's data"]
    found = pd.DataFrame({source: _moments(values) for source, values in table.items()})
    return found.dropna().rename(_MOMENTS)


def facts(study: Study, answers: Answers) -> dict[str, float]:
    """The numbers in the findings: the `measures` of some cases, and the shares of draws."""
    ahead, checked = Statistics(described(study)), answers.checks
    cases = {
        "paper": answers.readings.measures.iloc[0],
        "dated": checked["dating"].measures.iloc[0],
        "later": measures(checks.later_study(study).statistics().to_dict()),
        "hansen": checked["indivisible_labour"].measures.iloc[0],
        "equal": checked["investment_share"].measures.iloc[0],
        "sampling": checked["sampling"].passes.mean(),
        "later_draws": checked["later"].passes.mean(),
    }
    found = {f"{case}_{name}": x for case, row in cases.items() for name, x in row.items()}
    found["kpr_share"] = invested(study.solutions["kpr"])
    for column in ("mbd2", "hp", "bp", "gg"):
        found[f"{column}_miss"] = claims.relative_error(ahead, "eg", f"table1.ratio_i.{column}")
        found[f"{column}_error"] = claims.shape_error(ahead, column)
    return found


def in_panel(study: Study, solution: Solution, panel: str) -> Values:
    """Another model's values for a panel, with the shocks that give our output's volatility."""
    ours = study.statistics(PAPERS_DATING[panel])[panel]
    found = means(tables(solution, panel, study.calibrations[panel].design, PAPERS_DATING[panel]))
    sizes = {f"table1.sd_.\\.{c}": f"table1.sd_y.{c}" for c in COLUMNS[panel]}
    for pattern, output in (sizes | {r"table[34]\.sd": "table4.sd.y"}).items():
        found[found.index.str.match(pattern)] *= ours[output] / found[output]
    return {claim_id(panel, name): value for name, value in found.items()}


def _rivals(study: Study) -> Values:
    hansen = indivisible(study)
    values = {**in_panel(study, hansen, "eg"), **in_panel(study, study.solutions["eg"], "kpr")}
    theirs = {name: values[claim_id("eg", name)] for name in study.eg["ahead"]}
    rival = replace(
        study, solutions={"eg": hansen}, eg=dict.fromkeys(study.eg, pd.DataFrame([theirs]))
    )
    on_eg = (r for r in claims.statements(rival) if any(".eg." in claim for claim in r.reads))
    return values | {r.id: r.value for r in on_eg} | values_of(rival, claims.model_trends)


def _on(study: Study, us: pd.Series) -> Values:
    return values_of(replace(study, observed=us), claims.us_data, claims.statements)


def _noisy_hours(study: Study) -> Values:
    noise = SURVEY_ERROR * np.random.default_rng(0).standard_normal(
        (len(study.data), _NOISY_SERIES)
    )
    batch = pd.concat([study.data] * _NOISY_SERIES, axis=1, keys=range(_NOISY_SERIES))
    batch = batch.swaplevel(axis=1)[list(study.data)]
    batch["hours"] += noise
    noisy = pd.concat([table3(batch), table4(batch)], axis=1).mean()
    return _on(study, noisy.combine_first(study.observed))


EVIDENCE = Evidence(
    tunings=lambda study: calibration.tunings(study.our_sample),
    rival=Variant("Hansen's indivisible labour in EG's place, and EG in KPR's", _rivals),
    changes=(
        Variant(
            "the paper's own moments of the data",
            lambda study: _on(study, calibration.printed_data()),
            ("text",),
        ),
        Variant(
            f"white noise of {SURVEY_ERROR:.2%} in hours",
            _noisy_hours,
            ("table[34].us.*.n", "table3.us.l*", "table3.us.same", "text.growth", "text.ratios"),
        ),
        Variant(
            "the round calibration",
            lambda study: in_panel(study, calibration.round_solution(), "eg"),
            ("table?.eg", "table2"),
        ),
    ),
    conclusions=PROSE.conclusions(**{name: _all_hold(parts) for name, parts in STATEMENTS.items()}),
    readings=readings,
    checks=PROSE.checks(**{check.__name__: check for check in checks.ALL}),
    measures=measures,
    facts=facts,
    resample=checks.resample,
    estimates=estimates,
)
