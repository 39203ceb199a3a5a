"""Our value for each cell of Tables 1–4, and for each statement of sections 6 and 7.

A statement's test takes `Statistics`, and returns whether it holds, with what was observed. So one
test serves the paper's tables and ours.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Literal

import numpy as np
import pandas as pd

from macromodels.errors import counted
from macromodels.ledger import Result
from macromodels.ledger.results import difference_error
from macromodels.uzawa_lucas.balanced_growth import MODELS
from macromodels.uzawa_lucas.decompositions import common_trends
from macromodels.uzawa_lucas.moments import LAGS, lag_name
from macromodels.uzawa_lucas.paper import calibration
from macromodels.uzawa_lucas.paper.study import (
    COLUMNS,
    Study,
    claim_id,
    means,
    with_printed_shock,
)

THEIR_SAMPLES = 100  # our copy does not say, but Table 2's percentages are whole

_NO_HOURS = "The data have no series for hours."

Case = Mapping[str, Mapping[str, float]]  # statistics by source and name
Outcome = tuple[bool, str]
Test = Callable[["Statistics"], Outcome]

# What the paper's word "reproduces" is taken to mean, and the least gap that is a difference.
VOLATILITY_BAND, CORRELATION_BAND, MARGIN = 0.25, 0.10, 0.05

SHAPE = {"ratio_c": "σ_c/σ_y", "ratio_i": "σ_i/σ_y", "corr_c": "ρ_cy", "corr_i": "ρ_iy"}
_PERSISTENCE = [f"table4.auto{lag}.{v}" for v in "yi" for lag in (1, 2, 3)]
AUTOCORRELATIONS = [f"table3.auto{lag}.{v}" for v in "cin" for lag in (1, 2, 3)]
CROSS_CORRELATIONS = [
    "table3.corr.i",
    *(f"table3.{lag_name(lag)}.{v}" for v in "ci" for lag in LAGS),
]
CORRELATIONS = [*AUTOCORRELATIONS, *CROSS_CORRELATIONS]


def us_data(study: Study) -> Iterator[Result]:
    """The US panels of Tables 1, 3 and 4."""
    for name in calibration.printed("us").index:
        value, model_based = study.observed.get(name), ".mbd" in name
        note = _NO_HOURS if value is None else ""
        if model_based:
            note = "Our copy does not say how human capital was measured. We infer it from output."
        yield Result(claim_id("us", name), value, note, data="sample", inferred=model_based)


def eg_model(study: Study) -> Iterator[Result]:
    """The EG model, with investment dated as the paper appears to date it."""
    consistent = means(study.eg["consistent"])
    for name, result in _cells(study, "eg", study.eg["ahead"]).items():
        if name in consistent and not math.isclose(result.value or 0, consistent[name]):
            yield replace(result, erratum="dating", as_printed=consistent[name])
        elif name.startswith("table3.sd"):
            # These two series are linear in the shock.
            yield replace(result, erratum="decimal", as_printed=10 * consistent[name])
        else:
            yield result


def kpr_model(study: Study) -> Iterator[Result]:
    """The KPR model."""
    literal = with_printed_shock(study.calibrations["kpr"])
    for name, result in _cells(study, "kpr", study.kpr).items():
        if name.startswith("table4.sd"):
            yield replace(result, erratum="shock", as_printed=literal[name])
        else:
            yield result


def _cells(study: Study, model: str, samples: pd.DataFrame) -> dict[str, Result]:
    values = {name: (mean, _error(model, name, samples)) for name, mean in means(samples).items()}
    for column in COLUMNS[model]:
        shock, output = study.calibrations[model].shocks[column], f"table1.sd_y.{column}"
        values[f"table1.shock.{column}"] = shock, shock * values[output][1] / values[output][0]
    return {
        name: Result(
            claim_id(model, name),
            value,
            standard_error=round(error, 9),
            inferred=True,
        )
        for name, (value, error) in values.items()
    }


def _error(model: str, name: str, samples: pd.DataFrame) -> float:
    """The standard error of the gap between our mean and the paper's."""
    x, ours = samples[name], len(samples)
    if name.startswith(("table1.sd_c", "table1.sd_i")):
        output = samples["table1.sd_y." + name.rpartition(".")[2]]
    elif model == "kpr" and name.startswith("table4.sd") and name != "table4.sd.y":
        output = samples["table4.sd.y"]
    else:
        return difference_error(x.std(), ours, THEIR_SAMPLES)
    # A shock fitted on the paper's output has absorbed the error that x shares with output. What
    # remains of that part is the gap between the fit's simulation and this one.
    shared = output * x.mean() / output.mean()
    return math.hypot(
        difference_error((x - shared).std(), ours, THEIR_SAMPLES),
        difference_error(shared.std(), ours, ours),
    )


class Statistics:
    """Values by source and name, as ``s("eg", "table4.sd.y")``. It notes what is read."""

    def __init__(self, table: Case | pd.DataFrame) -> None:
        self._values = table
        self.read: list[tuple[str, str]] = []

    def __call__(self, source: str, name: str) -> float:
        self.read.append((source, name))
        return float(self._values[source][name])


def mean_error(s: Statistics, model: str, names: str | Sequence[str]) -> float:
    """A model's mean absolute distance from the data on the named statistics."""
    names = [names] if isinstance(names, str) else names
    return fmean([abs(s(model, name) - s("us", name)) for name in names])


def relative_error(s: Statistics, model: str, name: str) -> float:
    """A model's distance from the data, as a share of the data's value."""
    return abs(s(model, name) / s("us", name) - 1)


def _reproduces(s: Statistics, model: str, name: str) -> bool:
    band = CORRELATION_BAND if ".corr" in name else VOLATILITY_BAND * s("us", name)
    return mean_error(s, model, name) <= band


def _reproduced(s: Statistics, model: str, column: str) -> list[str]:
    return [
        label for row, label in SHAPE.items() if _reproduces(s, model, f"table1.{row}.{column}")
    ]


def _listed(labels: Sequence[str]) -> str:
    return ", ".join(labels) or "none"


def _values(s: Statistics, *names: str) -> str:
    def of(source: str) -> str:
        return " and ".join(f"{s(source, name):.2f}" for name in names)

    return f"Data {of('us')}; EG {of('eg')}; KPR {of('kpr')}."


def _closer(model: str, *names: str, margin: float = 0.0) -> Test:
    other = "kpr" if model == "eg" else "eg"
    return lambda s: (
        all(mean_error(s, model, name) + margin < mean_error(s, other, name) for name in names),
        _values(s, *names),
    )


def _on_average(names: Sequence[str], holds: Callable[[float, float], bool]) -> Test:
    def test(s: Statistics) -> Outcome:
        eg, kpr = mean_error(s, "eg", names), mean_error(s, "kpr", names)
        return holds(eg, kpr), f"The errors are {eg:.2f} for EG and {kpr:.2f} for KPR."

    return test


def _growth_volatility(model: str, pattern: list[bool]) -> Test:
    names = "table4.sd.y", "table4.sd.i"
    return lambda s: (
        [_reproduces(s, model, name) for name in names] == pattern,
        _values(s, *names),
    )


def _eg_fit(column: str, holds: Callable[[set[str]], bool]) -> Test:
    def test(s: Statistics) -> Outcome:
        found = _reproduced(s, "eg", column)
        return holds(set(found)), f"Reproduced: {_listed(found)}."

    return test


def _too_smooth(s: Statistics) -> Outcome:
    names = "table4.sd.c", "table4.sd.n"
    return all(s(m, name) < s("us", name) for m in MODELS for name in names), _values(s, *names)


def _correlations(s: Statistics) -> Outcome:
    lowest = min(s(model, f"table4.corr.{v}") for model in MODELS for v in "cin")
    return lowest > 0.9, f"The lowest is {lowest:.2f}."


def _persistence(s: Statistics) -> Outcome:
    names = [name for name in _PERSISTENCE if "auto3" not in name]
    data, models = min(s("us", n) for n in names), max(s(m, n) for m in MODELS for n in names)
    note = f"The lowest in the data is {data:.2f}, and the highest in a model {models:.2f}."
    return data > MARGIN >= models, note


def _model_based(s: Statistics) -> Outcome:
    c, i = (
        [relative_error(s, "eg", f"table1.ratio_{v}.{m}") for m in ("mbd2", "hp", "bp")]
        for v in "ci"
    )
    note = (
        f"Its errors under MBD2 are {c[0]:.0%} and {i[0]:.0%}; under HP, {c[1]:.0%} and {i[1]:.0%}."
    )
    return c[0] < min(c[1:]) and i[0] > max(i[1:]), note


def _depends(model: str, own_trend: str) -> Test:
    def test(s: Statistics) -> Outcome:
        found = {m.upper(): _listed(_reproduced(s, model, m)) for m in (own_trend, "hp", "bp")}
        note = "; ".join(f"under {method}, {labels}" for method, labels in found.items())
        return len(set(found.values())) > 1, f"Reproduced: {note}."

    return test


def shape_error(s: Statistics, column: str) -> float:
    """EG's mean relative error on the ratios and correlations in a column of Table 1."""
    return fmean(relative_error(s, "eg", f"table1.{row}.{column}") for row in SHAPE)


def _worse_under_gg(s: Statistics) -> Outcome:
    gg, bp = shape_error(s, "gg"), shape_error(s, "bp")
    return gg > bp, f"Its errors are {gg:.1%} under GG and {bp:.1%} under BP."


def _poor_correlation(s: Statistics) -> Outcome:
    return not _reproduces(s, "eg", "table1.corr_i.hp"), _values(s, "table1.corr_i.hp")


TESTS: dict[str, Test] = {
    "growth.eg_volatility": _growth_volatility("eg", [True, True]),
    "growth.kpr_volatility": _growth_volatility("kpr", [True, False]),
    "growth.too_smooth": _too_smooth,
    "growth.kpr_consumption": _closer("kpr", "table4.sd.c"),
    "growth.eg_hours_investment": _closer("eg", "table4.sd.n", "table4.sd.i"),
    "growth.correlations": _correlations,
    "growth.persistence": _persistence,
    "growth.no_improvement": _on_average(_PERSISTENCE, lambda eg, kpr: eg >= kpr - MARGIN),
    "mbd.eg_fit": _model_based,
    "bp.eg_fit": _eg_fit("bp", lambda found: found == {"σ_i/σ_y", "ρ_cy", "ρ_iy"}),
    "hp.eg_fit": _eg_fit("hp", lambda found: found - {"ρ_iy"} == {"σ_i/σ_y", "ρ_cy"}),
    "hp.eg_poor_correlation": _poor_correlation,
    "gg.eg_poor_fit": _worse_under_gg,
    "eg_depends": _depends("eg", "mbd2"),
    "kpr_depends": _depends("kpr", "lt"),
    "bp.eg_investment": _closer("eg", "table1.ratio_i.bp"),
    "bp.eg_correlation": _closer("eg", "table1.corr_c.bp"),
    "bp.kpr_consumption": _closer("kpr", "table1.ratio_c.bp"),
    "bp.similar_correlation": _on_average(
        ["table1.corr_i.bp"], lambda eg, kpr: abs(eg - kpr) <= MARGIN
    ),
    "hp.eg_investment": _closer("eg", "table1.ratio_i.hp"),
    "hp.eg_correlation": _closer("eg", "table1.corr_c.hp"),
    "hp.kpr_consumption": _closer("kpr", "table1.ratio_c.hp"),
    "hp.kpr_correlation": _closer("kpr", "table1.corr_i.hp", margin=MARGIN),
    "ratios.eg_autocorrelations": _on_average(AUTOCORRELATIONS, lambda eg, kpr: eg < kpr),
    "ratios.eg_cross_correlations": _on_average(CROSS_CORRELATIONS, lambda eg, kpr: eg < kpr),
    "ratios.eg_overall": _on_average(CORRELATIONS, lambda eg, kpr: eg < kpr),
}
NEED_HOURS = {
    "growth.too_smooth",
    "growth.eg_hours_investment",
    "ratios.eg_autocorrelations",
    "ratios.eg_cross_correlations",
    "ratios.eg_overall",
}
# Our series give no comparable Gonzalo-Granger cycle: in that one, c or i moves against output.
ON_PRINTED_DATA = "gg.eg_poor_fit"


def statements(study: Study) -> Iterator[Result]:
    """What the paper says of its tables, tested on our data and our simulations."""
    datings = [study.statistics(dating).to_dict() for dating in ("ahead", "consistent")]
    for name, test in TESTS.items():
        if name in NEED_HOURS and "hours" not in study.data:
            yield Result(f"text.{name}", None, _NO_HOURS, data="sample", inferred=True)
            continue
        printed = {"us": calibration.printed_data()} if name == ON_PRINTED_DATA else {}
        seen, consistent = (Statistics(case | printed) for case in datings)
        (holds, note), (survives, other) = test(seen), test(consistent)
        data: Literal["none", "sample"] = "sample"
        if name in ("growth.correlations", ON_PRINTED_DATA):
            data = "none"
        reads = tuple(claim_id(*cell) for cell in dict.fromkeys(seen.read))
        result = Result(f"text.{name}", holds, note, data=data, inferred=True, reads=reads)
        yield result if other == note else replace(result, erratum="dating", as_printed=survives)


def data_trends(study: Study) -> Iterator[Result]:
    """The number of common trends in the data."""
    count, statistic, critical = common_trends(study.data)
    note = (
        f"The test leaves {counted(count, 'common trend')}. Against no relation, its "
        f"statistic is {statistic:.1f} and the critical value {critical:.1f}."
    )
    yield Result("text.trends.us", count == 2, note, data="sample")


def model_trends(study: Study) -> Iterator[Result]:
    """The common trend of the EG model."""
    lasting = study.solutions["eg"].impulse_responses(1000).iloc[-1].drop("hours")
    shared = bool(abs(lasting["trend"]) > 1e-6 and np.allclose(lasting, lasting["trend"]))
    note = f"A shock of 1% raises human capital by {lasting['trend']:.2f}% for ever."
    yield Result("text.trends.eg", shared, note, inferred=True)


CLAIMS = (us_data, eg_model, kpr_model, statements, data_trends, model_trends)
