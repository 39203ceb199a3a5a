"""Our value for each cell of Tables 1–4, and for each statement of sections 6 and 7."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.ledger import Result
from macromodels.ledger.results import difference_error
from macromodels.uzawa_lucas import diagnoses, robustness, statements
from macromodels.uzawa_lucas.cointegration import common_trends
from macromodels.uzawa_lucas.experiments import COLUMNS, claim_id
from macromodels.uzawa_lucas.study import Study

THEIR_SAMPLES = 100  # our copy does not say, but Table 2's percentages are whole

_NO_HOURS = "The data have no series for hours."
_DATING = "The dating of investment was inferred from this cell."
_FITTED = {
    **{
        f"table2.{m}.y.constant": "Hours were fitted on output's constant."
        for m in ("gg", "bp", "hp")
    },
    **{
        f"table4.eg.sd.{v}": "θ, γ, growth and the shock were fitted on these four." for v in "ycin"
    },
    "table4.kpr.sd.y": "The shock was fitted on it.",
    **{
        f"table1.{model}.sd_y.{column}": "Each column's shock was fitted on its σ_y."
        for model in ("eg", "kpr")
        for column in COLUMNS[model]
    },
    **dict.fromkeys(["table1.eg.corr_i.hp", "table1.eg.corr_i.bp"], _DATING),
    **dict.fromkeys(["table3.eg.corr.i", "table3.eg.lead1.i"], _DATING),
}
_CHOSE_DATA = {f"table1.{row}.hp" for row in ("sd_y", "sd_c", "sd_i", "ratio_c", "ratio_i")}
_ON_FITTED_CELLS = {"growth.eg_volatility", "hp.eg_poor_correlation"}


def us_data(study: Study) -> Iterator[Result]:
    """The US panels of Tables 1, 3 and 4."""
    for name, (low, high) in robustness.us_range().iterrows():
        value = study.observed.get(name)
        fitted, model_based = study.our_sample and name in _CHOSE_DATA, ".mbd" in name
        note = _NO_HOURS if value is None else ""
        if fitted:
            note = "Our series and sample were chosen with these cells in view."
        elif model_based:
            note = "Our copy does not say how human capital was measured. We infer it from output."
        yield Result(
            claim_id("us", name),
            value,
            note,
            diagnoses.of_data(name, low, high),
            data="sample",
            fitted=fitted,
            inferred=model_based,
        )


def eg_model(study: Study) -> Iterator[Result]:
    """The EG model, with investment dated as the paper appears to date it."""
    consistent = study.eg["consistent"].mean()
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
    literal = robustness.with_printed_shock(study.calibrations["kpr"])
    for name, result in _cells(study, "kpr", study.kpr).items():
        if name.startswith("table4.sd"):
            yield replace(result, erratum="shock", as_printed=literal[name])
        else:
            yield result


def conclusions(study: Study) -> Iterator[Result]:
    """What the paper says of its tables, tested on our data and our simulations."""
    ahead, consistent = study.statistics("ahead"), study.statistics("consistent")
    for name, test in statements.TESTS.items():
        if name in statements.NEED_HOURS and "hours" not in study.data:
            yield Result(f"text.{name}", None, _NO_HOURS, data="sample", inferred=True)
            continue
        (holds, note), (survives, other) = test(ahead), test(consistent)
        fitted = name in _ON_FITTED_CELLS
        result = Result(
            f"text.{name}",
            holds,
            note + " The model's side rests on fitted cells." * fitted,
            diagnoses.STATEMENTS.get(name, ""),
            data="none" if name == "growth.correlations" else "sample",
            fitted=fitted,
            inferred=True,
        )
        yield result if other == note else replace(result, erratum="dating", as_printed=survives)


def trends(study: Study) -> Iterator[Result]:
    """The number of common trends in the data and in the EG model."""
    count, statistic, critical = common_trends(study.data)
    note = (
        f"The test leaves {count} common trend{'s' * (count != 1)}. Against no relation, its "
        f"statistic is {statistic:.1f} and the critical value {critical:.1f}."
    )
    diagnosis = diagnoses.STATEMENTS["trends.us"]
    yield Result("text.trends.us", count == 2, note, diagnosis, data="sample")
    lasting = study.solutions["eg"].impulse_responses(1000).iloc[-1].drop("hours")
    shared = bool(abs(lasting["trend"]) > 1e-6 and np.allclose(lasting, lasting["trend"]))
    note = f"A shock of 1% raises human capital by {lasting['trend']:.2f}% for ever."
    yield Result("text.trends.eg", shared, note, inferred=True)


def _cells(study: Study, model: str, samples: pd.DataFrame) -> dict[str, Result]:
    values = {name: (samples[name].mean(), _error(model, name, samples)) for name in samples}
    for column in COLUMNS[model]:
        shock, output = study.calibrations[model].shocks[column], f"table1.sd_y.{column}"
        values[f"table1.shock.{column}"] = shock, shock * values[output][1] / values[output][0]
    return {
        name: Result(
            claim := claim_id(model, name),
            value,
            _FITTED.get(claim, ""),
            diagnoses.of_model(claim),
            standard_error=round(error, 9),
            fitted=claim in _FITTED,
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
