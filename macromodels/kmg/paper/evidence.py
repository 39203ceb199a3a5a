"""The paper's conclusions, the numbers in our findings, and the rival for its printed values."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.kmg.facts import describe, stylised_facts
from macromodels.kmg.names import WORDS
from macromodels.kmg.paper import calibration, cases, checks, claims
from macromodels.kmg.paper.study import Study, fit
from macromodels.kmg.simulation import MONTHLY, Shock, viable_path
from macromodels.ledger.answers import Answers
from macromodels.ledger.evidence import Evidence, Values, Variant, values_of
from macromodels.timeseries import hodrick_prescott

CONCLUSIONS = checks.PROSE.conclusions(
    limit_cycle=lambda case: case["outcome"] == "cycle",
    instability=lambda case: claims.is_unstable(case["growth"]),
    one_nonlinearity=lambda case: (
        case["outcome"] != "diverged" and case["linear_outcome"] == "diverged"
    ),
    realistic_cycle=lambda case: 6 <= case["period"] <= 10 and 2 <= case["swing"] <= 8,
    comovements=lambda case: case["weakest_sign"] > 0,
    stepwise_method=lambda case: case["largest_gap"] <= 0.05,
    follows_data=claims.follows,
)

_STAGE_ONE = (
    claims.steady_state,
    claims.interest_rate,
    claims.goods_market,
    claims.variations,
    claims.summary,
)


def facts(study: Study, answers: Answers) -> dict[str, Any]:
    """Our reading's measures, and for each conclusion the changes under which it passes."""
    found = answers.readings.measures.iloc[0].to_dict()
    others = answers.checks["coefficients"]
    for name, passes in answers.checks["accelerator"].passes.items():
        values, lost = passes.index[passes], (~others.passes[name]).sum()
        found[name] = {"from": values.min(), "to": values.max(), "lost": lost}
    linear = viable_path(replace(study.p, d2=cases.LINEAR), Shock(), MONTHLY)
    later = answers.checks["later"].measures
    return found | {
        "changes": len(others.passes),
        "daily": answers.checks["daily"].measures.iloc[0],
        "widest_linear": others.measures["linear_swing"].max(),
        "breakdown": len(linear) / MONTHLY.steps,
        "later": later.iloc[0],
        "later_low": later.quantile(0.05),
        "later_high": later.quantile(0.95),
    }


def estimates(study: Study) -> pd.DataFrame:
    """Figure 3's series in the data, in the model under the same utilisation, and in Table 1."""
    observed, fits = study.facts.sample, fit(study)
    data = describe(observed[["u", *fits.index]])
    model = describe(study.simulated.loc[observed.index].assign(u=observed["u"]))
    rows = {"Utilisation: s.d., %": [observed["u"].std(), None, calibration.observed_sd()]}
    for name in fits.index:
        words, paper = WORDS[name], calibration.table1(name)
        rows[f"{words}: s.d. over u's"] = [data.at[name, "sd"], model.at[name, "sd"], paper["sd"]]
        rows[f"{words}: correlation with u"] = [data.at[name, 0], model.at[name, 0], paper["lag0"]]
        rows[f"{words}: correlation with your data"] = [None, fits[name], None]
    return pd.DataFrame(rows, ["Your data", "Model", "Paper"], dtype=float).T.round(2)


def _without_feedbacks(study: Study) -> Values:
    imposed = replace(study, cycle=study.sine, limit=study.sine)
    values = values_of(checks.plain_phillips(study), *_STAGE_ONE, claims.second_stage)
    values["figure3.follows"] = claims.follows(cases.copied(study))
    return values | values_of(imposed, claims.table6, claims.shape_of_cycle)


def _filtering_levels(study: Study) -> Values:
    on_data = (claims.table1, claims.subperiods, claims.other_statistics, claims.second_stage)
    return values_of(checks.filtering_levels(study), *on_data)


def _real_inventory_investment(study: Study) -> Values:
    levels = study.facts.levels
    levels = levels.assign(sales=levels["output"] - datasets.us_quarterly()["cbic1"])
    return values_of(
        replace(study, facts=stylised_facts(levels)), claims.table1, claims.other_statistics
    )


def _detrended_inflation(study: Study) -> Values:
    cycle = hodrick_prescott(np.log(study.facts.levels["price"]).diff().dropna())
    return {"text.data.inflation_ar": cycle[study.facts.sample.index].autocorr()}


EVIDENCE = Evidence(
    tunings=lambda study: calibration.tunings(study.facts),
    rival=Variant(
        "no wage share in the Phillips curves of stages one and two, copies of utilisation for "
        "the fit of Figure 3, and imposed sine waves in place of the cycle of stage three",
        _without_feedbacks,
    ),
    changes=(
        Variant(
            "sales as output less real inventory investment",
            _real_inventory_investment,
            ("table1.xi", "figure2.xi_mean"),
        ),
        Variant("inflation about its own trend", _detrended_inflation),
        Variant("the filter applied to levels", _filtering_levels),
    ),
    conclusions=CONCLUSIONS,
    readings=checks.readings,
    checks=checks.CHECKS,
    measures=dict,
    facts=facts,
    resample=cases.resample,
    estimates=estimates,
)
