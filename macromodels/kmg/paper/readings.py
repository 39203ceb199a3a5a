"""The results under other steps of time, and with the smaller misprints taken literally."""

from dataclasses import replace

import pandas as pd

from macromodels import datasets
from macromodels.kmg import model
from macromodels.kmg.facts import Facts, stylised_facts
from macromodels.kmg.model import CALIBRATED, Parameters
from macromodels.kmg.scanning import outcomes
from macromodels.kmg.simulation import MONTHLY, Shock, Stepping
from macromodels.kmg.stability import growth_rate
from macromodels.kmg.stages import sine_stage

CONTINUOUS = Stepping("continuous")
STEPPINGS = {
    "Monthly, levels": MONTHLY,
    "Monthly, Euler": Stepping("euler"),
    "Half-monthly": Stepping(steps=24),
    "Weekly": Stepping(steps=52),
    "Daily": Stepping(steps=365),
    "Continuous": CONTINUOUS,
}


def by_step(p: Parameters = CALIBRATED, years: int = 450) -> pd.DataFrame:
    """The limit cycle and the instability of the steady state, as the step shrinks."""
    start, shock = [model.steady_state(p)], Shock(years=years)
    rows = {name: outcomes([p], start, shock, way).iloc[0] for name, way in STEPPINGS.items()}
    table = pd.DataFrame(rows).T.drop(columns="outcome").astype(float)
    swing = table["peak"] - table["trough"]
    return table.assign(
        **{
            "range, % of monthly": 100 * swing / swing.iloc[0],
            "largest real part": [growth_rate(p, way) for way in STEPPINGS.values()],
        }
    )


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
