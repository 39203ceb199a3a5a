"""What the conclusions' tests look at. A case is a few measures by name."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels.kmg.cycles import Cycle, with_price_cycle
from macromodels.kmg.facts import Facts
from macromodels.kmg.model import CALIBRATED, Parameters
from macromodels.kmg.names import TABLE5, TABLE6
from macromodels.kmg.paper import calibration
from macromodels.kmg.paper.study import FIGURE3, Study, fit
from macromodels.kmg.scanning import scan
from macromodels.kmg.simulation import MONTHLY, NoCycle, Shock, Stepping, simulate
from macromodels.kmg.stability import growth_rate
from macromodels.kmg.stages import empirical_stage, endogenous_stage, sine_stage

Case = dict[str, Any]

LINEAR = 100  # a d2 at which the weight α stays at about 1
DRAWS = 5000
BLOCK = 16  # quarters that are redrawn together, to keep their persistence
FEWEST_BLOCKS = 4

_WITH_U = {"g_k": 1, "e": 1, "omega": 1, "n": 1, "neg_p": 1, "xi": -1, "c_y": -1}
_IN_BOTH_TABLES = [name for name in TABLE5 if name in TABLE6]


def closed(
    p: Parameters = CALIBRATED, stepping: Stepping = MONTHLY, lengths: Sequence[int] = (900, 3000)
) -> Case:
    """Stage three. The cycle is that of the first of the `lengths` of run in which it settles.

    Swings that fade have comovements too. Section 6 finds them regular from about year 20.
    """
    ends = scan({"d2": [p.d2, LINEAR]}, p, Shock(years=lengths[-1]), stepping)
    case = {
        "growth": 100 * growth_rate(p, stepping),
        "outcome": ends.at[p.d2, "outcome"],
        "linear_outcome": ends.at[LINEAR, "outcome"],
        "linear_swing": (ends.at[LINEAR, "peak"] - ends.at[LINEAR, "trough"]) / 2,
    }
    if case["outcome"] == "cycle":
        for years in lengths:
            with suppress(NoCycle):
                cycle = endogenous_stage(p, Shock(years=years), stepping)
                return case | of_cycle(cycle, sine_stage(p, stepping=stepping))
    if case["outcome"] != "diverged":
        path = with_price_cycle(simulate(p, Shock(years=80), stepping), stepping)
        case["weakest_sign"] = _weakest_sign(path.loc[20:60])
    return dict.fromkeys(["period", "swing", "weakest_sign", "largest_gap"], np.nan) | case


def _weakest_sign(rows: pd.DataFrame) -> float:
    return min(sign * rows[name].corr(rows["u"]) for name, sign in _WITH_U.items())


def of_cycle(cycle: Cycle, sine: Cycle) -> Case:
    """A cycle's length and size, its weakest comovement, and how far it is from that of `sine`."""
    u = cycle.statistics.loc["u"]
    gaps = cycle.statistics["relative_sd"] - sine.statistics["relative_sd"]
    return {
        "period": cycle.period,
        "swing": (u["peak"] - u["trough"]) / 2,
        "weakest_sign": _weakest_sign(cycle.window),
        "largest_gap": gaps[_IN_BOTH_TABLES].abs().max(),
    }


def on_facts(study: Study, facts: Facts, stepping: Stepping = MONTHLY) -> Study:
    """The study with stage two run on other facts."""
    driven = empirical_stage(facts.utilisation, study.p, stepping=stepping)
    return replace(study, facts=facts, driven=driven)


def driven(study: Study, stepping: Stepping = MONTHLY) -> Case:
    """Stage two: each series' correlation with the data."""
    return fit(on_facts(study, study.facts, stepping)).to_dict()


def copies(facts: Facts) -> pd.DataFrame:
    """The rival of stage two: u, with the sign and the lag at which Table 1 ties each series to it.

    It takes no lead, since the model cannot see the future either.
    """
    series = {}
    for name in FIGURE3:
        row = calibration.table1(name)[["lag0", "lag1", "lag2", "lag3"]].to_numpy()
        lag = int(np.abs(row).argmax())
        series[name] = np.sign(row[lag]) * facts.cycles["u"].shift(lag, fill_value=0)
    return pd.DataFrame(series)


def copied(study: Study) -> Case:
    """Each copy's correlation with the data."""
    return copies(study.facts).corrwith(study.facts.sample, drop=True).to_dict()


def resample(study: Study, seed: int = 0) -> dict[int, Case]:
    """Stage two and its rival, as ``NAME_copy``, in a circular block bootstrap of the quarters.

    Draw 0 is the sample itself. A sample of too few blocks has no draws.
    """
    observed, size = study.facts.sample, len(study.facts.sample)
    if size < FEWEST_BLOCKS * BLOCK:
        return {}
    starts = np.random.default_rng(seed).integers(size, size=(DRAWS, size // BLOCK + 1, 1))
    rows = (starts + np.arange(BLOCK)).reshape(DRAWS, -1)[:, :size] % size
    rows[0] = np.arange(size)

    def scores(series: pd.Series) -> np.ndarray:
        x = series.loc[observed.index].to_numpy()[rows]
        return (x - x.mean(axis=1, keepdims=True)) / x.std(axis=1, keepdims=True)

    found = {
        name + suffix: (scores(series[name]) * scores(observed[name])).mean(axis=1)
        for suffix, series in (("", study.simulated), ("_copy", copies(study.facts)))
        for name in observed.columns.intersection(FIGURE3)
    }
    return pd.DataFrame(found).to_dict("index")
