"""What our copy of the paper leaves open, its conclusions, and each model as the other's rival."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np
import pandas as pd

from macromodels.ledger.evidence import (
    Conclusion,
    Evidence,
    Reading,
    Values,
    Variant,
    combinations,
    values_of,
)
from macromodels.uzawa_lucas.data import load
from macromodels.uzawa_lucas.decompositions import date_investment, decompose
from macromodels.uzawa_lucas.paper import calibration, claims
from macromodels.uzawa_lucas.paper.claims import SHAPE, TESTS, Statistics, relative_error
from macromodels.uzawa_lucas.paper.study import (
    COLUMNS,
    PAPERS_DATING,
    Study,
    claim_id,
    means,
    observed,
    table1,
    table3,
    table4,
    tables,
)
from macromodels.uzawa_lucas.simulation import Design, Solution

DATINGS = {"a quarter ahead": "ahead", "consistent": "consistent"}
LENGTHS = {"115 quarters": 115, "156 quarters": 156}
SAMPLES = 200  # in each reading, against the ledger's 1,000
SURVEY_ERROR = 0.0087  # found with the paper's moments of hours in view

_NOISY_SERIES = 100


@dataclass(frozen=True)
class Case:
    """One reading's statistics, and whether it judges Table 3's two kinds of correlation as one."""

    statistics: Statistics
    together: bool


def _all_hold(*names: str) -> Callable[[Case], bool | None]:
    return lambda case: _tested(names, case.statistics)


def _better_on_ratios(case: Case) -> bool | None:
    each = _tested(("ratios.eg_autocorrelations", "ratios.eg_cross_correlations"), case.statistics)
    if each is None or not case.together:
        return each
    both = [*claims.AUTOCORRELATIONS, *claims.CROSS_CORRELATIONS]
    eg, kpr = (claims.mean_error(case.statistics, model, both) for model in ("eg", "kpr"))
    return eg < kpr


def _tested(names: tuple[str, ...], s: Statistics) -> bool | None:
    if claims.NEED_HOURS.intersection(names) and np.isnan(s("us", "table3.sd.n")):
        return None
    return all(TESTS[name](s)[0] for name in names)


def _worse_under_gg(case: Case) -> bool:
    s = case.statistics
    gg, bp = (
        fmean(relative_error(s, "eg", f"table1.{row}.{m}") for row in SHAPE) for m in ("gg", "bp")
    )
    return gg > bp


CONCLUSIONS = (
    Conclusion(
        "great_ratios",
        "Endogenous growth describes the movements of the great ratios and hours better",
        "EG's mean absolute error is below KPR's, on Table 3's autocorrelations and "
        "cross-correlations, each kind on its own or all together",
        _better_on_ratios,
    ),
    Conclusion(
        "persistence",
        "Neither model explains why growth is persistent, and endogenous growth does no better",
        "the first two autocorrelations of output and investment growth exceed 0.05 in the data "
        "and in neither model, and EG's mean error on three lags is not smaller by more than 0.05",
        _all_hold("growth.persistence", "growth.no_improvement"),
    ),
    Conclusion(
        "filtered_cycles",
        "In filtered cycles, EG is closer on investment's volatility and consumption's correlation "
        "with output, and KPR on consumption's volatility",
        "all three comparisons come out so under both the HP and the BP filter",
        _all_hold(
            *(
                f"{f}.{name}"
                for f in ("hp", "bp")
                for name in ("eg_investment", "eg_correlation", "kpr_consumption")
            )
        ),
    ),
    Conclusion(
        "hp_correlation",
        "Under the HP filter, KPR is much closer on investment's correlation with output",
        "its absolute error is smaller than EG's by more than 0.05",
        _all_hold("hp.kpr_correlation"),
        "HP correlation",
    ),
    Conclusion(
        "gonzalo_granger",
        "EG has more difficulty with the Gonzalo-Granger cycle than with the band-pass one",
        "its mean relative error on σ_c/σ_y, σ_i/σ_y, ρ_cy and ρ_iy is larger under GG than BP",
        _worse_under_gg,
        "Gonzalo-Granger",
    ),
)


def calibrations(study: Study) -> dict[str, Solution]:
    """The EG model at our fit, at the fit with KPR's growth, and at round values."""
    refitted = calibration.identification().loc["Growth 0.004", ["theta", "gamma", "growth"]]
    return {
        "fitted": study.solutions["eg"],
        "fitted, with KPR's growth": study.calibrations["eg"].solve(**refitted),
        "round values": calibration.round_solution(),
    }


def readings(study: Study, samples: int = SAMPLES) -> Iterator[Reading]:
    """Every set of data, dating of investment, calibration, length of sample and measure."""
    data, models = {"your data": study.observed}, calibrations(study)
    if study.our_sample:
        data = {
            "rebuilt, 1955–84": study.observed,
            "GDP and its parts, 1948–86": observed(load(), study.solutions["eg"]),
            "the paper's own columns": calibration.printed("us"),
        }

    @functools.cache
    def paths(name: str, periods: int) -> pd.DataFrame:
        shock = study.calibrations["eg" if name in models else "kpr"].shocks["table3"]
        return models.get(name, study.solutions["kpr"]).simulate(
            Design(shock, periods + 1, samples)
        )

    @functools.cache
    def moments(name: str, periods: int, dating: str) -> pd.Series:
        logs = date_investment(paths(name, periods), dating)
        methods = ("hp", "bp", "gg") if name in models else ("hp", "bp")
        parts = [table1(decompose(logs, method), method) for method in methods]
        growth = table4(date_investment(paths(name, periods), "consistent"))
        return means(pd.concat([*parts, table3(logs), growth], axis=1))

    choices: dict[str, dict] = {
        "US data": data,
        "EG's investment": DATINGS,
        "EG's calibration": {name: name for name in models},
        "Simulated samples": LENGTHS,
        "Table 3's correlations": {"each kind": False, "all together": True},
    }
    for options, (us, dating, name, periods, together) in combinations(choices):
        found = {
            "us": us,
            "eg": moments(name, periods, dating),
            "kpr": moments("kpr", periods, "consistent"),
        }
        # Standard deviations are left out, since each exhibit has its own shock.
        values = {
            claim_id(source, statistic): value
            for source, series in found.items()
            for statistic, value in series.items()
            if source == "us" or ".sd" not in statistic
        }
        yield Reading(options, Case(Statistics(pd.DataFrame(found)), together), values)


def in_panel(study: Study, solution: Solution, panel: str) -> Values:
    """Another model's values for a panel, with the shocks that give our output's volatility."""
    ours = study.statistics(PAPERS_DATING[panel])[panel]
    found = means(tables(solution, panel, study.calibrations[panel].design, PAPERS_DATING[panel]))
    sizes = {f"table1.sd_.\\.{c}": f"table1.sd_y.{c}" for c in COLUMNS[panel]}
    for pattern, output in (sizes | {r"table[34]\.sd": "table4.sd.y"}).items():
        found[found.index.str.match(pattern)] *= ours[output] / found[output]
    return {claim_id(panel, name): value for name, value in found.items()}


def _other_model(study: Study) -> Values:
    eg, kpr = study.solutions["eg"], study.solutions["kpr"]
    values = {**in_panel(study, kpr, "eg"), **in_panel(study, eg, "kpr")}
    swapped = study.statistics("ahead")
    for panel in ("eg", "kpr"):
        swapped[panel] = [values.get(claim_id(panel, name), np.nan) for name in swapped.index]
    values |= {f"text.{name}": _tested((name,), Statistics(swapped)) for name in TESTS}
    return values | values_of(replace(study, solutions={"eg": kpr}), claims.model_trends)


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
    rival=Variant("the paper's other model, in each model's place", _other_model),
    changes=(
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
    conclusions=CONCLUSIONS,
    readings=readings,
)
