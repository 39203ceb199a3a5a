"""Evidence on the paper's smaller misprints: what each would do if it were taken literally."""

from dataclasses import replace

import pandas as pd

from macromodels import datasets
from macromodels.kmg.facts import Facts, stylised_facts
from macromodels.kmg.parameters import CALIBRATED
from macromodels.kmg.stages import sine_stage


def real_wage_readings() -> pd.DataFrame:
    """The real wage under sine waves: as the model has it, and under two misprints."""
    p = CALIBRATED
    # A further factor ω in eq. (16) scales its four coefficients by about ω° = v°.
    speeds = ("beta_we", "beta_wv", "beta_pu", "beta_pv")
    slowed = replace(p, **{name: p.v_o * getattr(p, name) for name in speeds})
    ours, literal = (sine_stage(model, level=2).statistics for model in (p, slowed))
    rows = {
        "Eqs (3) and (16), as we read them": ours.loc["omega"],
        "Eq. (16) as section 3 prints it": literal.loc["omega"],
        "ω as the appendix prints it": ours.loc["v"],
    }
    return pd.DataFrame(rows).T[["relative_sd", "lag"]]


def hours_below_trend(facts: Facts) -> pd.Series:
    """How many quarters of the sample leave ln(L − L°) undefined."""
    gap = facts.sample["l"]
    return pd.Series({"In the sample": len(gap), "With L < L°": (gap < 0).sum()}, name="quarters")


def consumption_readings(facts: Facts) -> pd.Series:
    """The correlation of C/Y with u, for all consumption and for three times its durables."""
    us, levels = datasets.us_quarterly().loc[facts.levels.index], facts.levels
    durables = levels.assign(consumption=3 * levels["consumption"] * us["pcdg"] / us["pcec"])
    readings = {"CD + CN + CS": facts, "CD + CD + CD": stylised_facts(durables)}
    correlations = {name: reading.table.at["c_y", 0] for name, reading in readings.items()}
    return pd.Series(correlations, name="correlation of C/Y with u")
