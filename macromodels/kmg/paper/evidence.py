"""What the paper leaves open, its conclusions, and a model without its feedbacks."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.kmg.cycles import Cycle
from macromodels.kmg.facts import Sample, stylised_facts
from macromodels.kmg.model import CALIBRATED, Parameters
from macromodels.kmg.names import TABLE5, TABLE6
from macromodels.kmg.paper import calibration, claims
from macromodels.kmg.paper.study import Study, fit
from macromodels.kmg.simulation import MONTHLY, NoCycle, Shock, Stepping
from macromodels.kmg.stability import growth_rate
from macromodels.kmg.stages import Wave, empirical_stage, endogenous_stage, sine_stage
from macromodels.ledger.evidence import (
    Conclusion,
    Evidence,
    Reading,
    Values,
    Variant,
    combinations,
    values_of,
)
from macromodels.timeseries import hodrick_prescott

CHOICES: dict[str, dict] = {
    "β_Iu": {"0.280, corrected": CALIBRATED, "0.260, as printed": calibration.AS_PRINTED},
    "Time step": {
        "monthly, deflated": MONTHLY,
        "monthly, Euler": Stepping("euler"),
        "monthly, growth factors": Stepping("factors"),
        "continuous": Stepping("continuous"),
    },
    "Cycle measured": {"the limit cycle": False, "round closest to Table 6": True},
    "Sine waves measured": {"peak to peak": "peak", "trough to trough": "trough"},
    "Data filtered in": {"logarithms": "logs", "levels": "levels"},
}
YEARS = 900  # of a stepped run. The integrator is slow, and runs half as long.

_WITH_U = {"g_k": 1, "e": 1, "omega": 1, "n": 1, "neg_p": 1, "xi": -1, "c_y": -1}
_IN_BOTH_TABLES = [name for name in TABLE5 if name in TABLE6]
_STAGE_ONE = (
    claims.steady_state,
    claims.interest_rate,
    claims.goods_market,
    claims.variations,
    claims.summary,
)


@dataclass(frozen=True)
class Case:
    """One reading's three stages. A run that does not settle into a cycle has none.

    `fit` is each series' correlation with its observed counterpart in stage two.
    """

    sine: Cycle
    fit: pd.Series
    growth_rate: float
    cycle: Cycle | None


def _of_cycle(test: Callable[[Cycle, Case], bool]) -> Callable[[Case], bool]:
    return lambda case: case.cycle is not None and bool(test(case.cycle, case))


def _is_realistic(cycle: Cycle, _: Case) -> bool:
    peak, trough = cycle.statistics.loc["u", ["peak", "trough"]]
    return 6 <= cycle.period <= 10 and 2 <= (peak - trough) / 2 <= 8


def _comoves(cycle: Cycle, _: Case) -> bool:
    rows = cycle.window
    return all(sign * rows[name].corr(rows["u"]) > 0 for name, sign in _WITH_U.items())


def _carries_over(cycle: Cycle, case: Case) -> bool:
    gaps = cycle.statistics["relative_sd"] - case.sine.statistics["relative_sd"]
    return gaps[_IN_BOTH_TABLES].abs().max() <= 0.05


def _follows(case: Case) -> bool | None:
    return bool(case.fit.min() > 0 and case.fit.median() > 0.5) if len(case.fit) else None


CONCLUSIONS = (
    Conclusion(
        "limit_cycle",
        "Without any further shock, the full model cycles for ever",
        "after the money shock, the run settles into a regular cycle",
        lambda case: case.cycle is not None,
    ),
    Conclusion(
        "instability",
        "Balanced growth is unstable",
        "an eigenvalue at the steady state has a positive real part",
        lambda case: case.growth_rate > 0,
    ),
    Conclusion(
        "realistic_cycle",
        "The cycle has about the length and size of the US business cycle",
        "its period is from 6 to 10 years, and utilisation swings by half to twice the paper's ±4%",
        _of_cycle(_is_realistic),
    ),
    Conclusion(
        "comovements",
        "Investment, employment, real wages and inventories move with the cycle, and prices, "
        "excess demand and the consumption ratio against it",
        "over one cycle, all seven correlations with utilisation have those signs",
        _of_cycle(_comoves),
    ),
    Conclusion(
        "stepwise_method",
        "What was calibrated under sine waves carries over to the full model",
        "all eight relative standard deviations are within 0.05 of their values under sine waves",
        _of_cycle(_carries_over),
    ),
    Conclusion(
        "follows_data",
        "Driven by observed utilisation, the model follows the main movements of the data",
        "every series of Figure 3 correlates positively with the data, and the median is above 0.5",
        _follows,
    ),
)


def readings(study: Study, years: int = YEARS) -> Iterator[Reading]:
    """Every combination of the `CHOICES`. Each stage is computed once for those that it needs."""

    @functools.cache
    def first(stepping: Stepping, window: str) -> Cycle:
        return sine_stage(wave=Wave(window=window), stepping=stepping)

    @functools.cache
    def second(stepping: Stepping, detrend: str) -> pd.Series:
        return fit(_filtered(study, detrend, stepping))

    @functools.cache
    def third(p: Parameters, stepping: Stepping, closest: bool) -> Cycle | None:
        if closest:
            limit = third(p, stepping, False)
            return limit and calibration.closest_round(limit, p)
        try:
            run = Shock(years=years // 2 if stepping.scheme == "continuous" else years)
            return endogenous_stage(p, run, stepping)
        except NoCycle:
            return None

    for options, (p, stepping, closest, window, detrend) in combinations(CHOICES):
        sine, cycle = first(stepping, window), third(p, stepping, closest)
        values = values_of(replace(study, sine=sine), claims.summary)
        if cycle:
            values |= values_of(replace(study, cycle=cycle, limit=cycle), claims.table6)
        yield Reading(
            options, Case(sine, second(stepping, detrend), growth_rate(p, stepping), cycle), values
        )


def _filtered(study: Study, detrend: str, stepping: Stepping = MONTHLY) -> Study:
    facts = stylised_facts(study.facts.levels, Sample(study.facts.start, study.facts.end, detrend))
    return replace(study, facts=facts, driven=empirical_stage(facts.utilisation, stepping=stepping))


def _without_feedbacks(study: Study) -> Values:
    unchecked = study.under(replace(study.p, beta_pv=0, beta_wv=0))
    imposed = replace(study, cycle=study.sine, limit=study.sine)
    values = values_of(unchecked, *_STAGE_ONE, claims.second_stage)
    return values | values_of(imposed, claims.table6, claims.shape_of_cycle)


def _filtering_levels(study: Study) -> Values:
    on_data = (claims.table1, claims.subperiods, claims.other_statistics, claims.second_stage)
    return values_of(_filtered(study, "levels"), *on_data)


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
        "no wage share in the Phillips curves of stages one and two, and imposed sine waves in "
        "place of the cycle of stage three",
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
    readings=readings,
)
