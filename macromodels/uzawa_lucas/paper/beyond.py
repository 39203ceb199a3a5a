"""What the chapter adds: the calibration's tables, later data, and the explorer."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from macromodels.plotting import (
    Explorer,
    View,
)
from macromodels.uzawa_lucas.decompositions import (
    DATINGS,
    DECOMPOSITIONS,
    US_RANK,
    decompose,
    implied_trend,
)
from macromodels.uzawa_lucas.model import EndogenousGrowth
from macromodels.uzawa_lucas.paper import calibration, readings
from macromodels.uzawa_lucas.paper.figures import (
    _AHEAD,
    _DATA,
    _EG,
    _KPR,
    _correlogram,
    _sources,
)
from macromodels.uzawa_lucas.paper.study import COLUMNS, Study

_PARAMETERS = {
    "alpha": ("α", "customary"),
    "delta_k": ("δ_k", "customary"),
    "interest": ("Interest", "customary"),
    "rho": ("ρ", "customary"),
    "a_m": ("A_m", "normalised"),
    "delta_h": ("δ_h", "assumed"),
    "hours": ("Hours", "fitted"),
    "theta": ("θ", "fitted"),
    "gamma": ("γ", "fitted in EG"),
    "growth": ("Growth", "fitted in EG"),
    "shock": ("Shock in Table 4", "fitted"),
    "beta": ("β", "implied"),
    "omega": ("ω", "implied"),
    "a_h": ("A_h", "implied"),
    "l": ("Leisure", "implied"),
}
_ALTERNATIVES = {
    "theta": "θ",
    "gamma": "γ",
    "beta": "β",
    "volatility_error": "error in σ, %",
    "correlation_error": "error in correlations",
}


def labelled(statistics: pd.DataFrame, pattern: str = "") -> pd.DataFrame:
    """The rows whose names match the regular expression `pattern`, in words and in print order."""
    labels = calibration.labels()
    rows = statistics.filter(items=list(labels), axis=0).filter(regex=pattern or ".", axis=0)
    return rows.rename(labels)


def parameters(study: Study) -> pd.DataFrame:
    """Both calibrations, and where each value comes from."""
    columns = {}
    for model, recovered in study.calibrations.items():
        solution, targets = study.solutions[model], recovered.targets
        columns[model.upper()] = asdict(solution.model) | {
            **{name: getattr(targets, name) for name in ("interest", "hours", "growth")},
            "shock": recovered.shocks["table4"],
            "l": solution.steady_state["l"],
        }
    table = pd.DataFrame(columns).loc[list(_PARAMETERS)]
    symbols, sources = zip(*_PARAMETERS.values(), strict=True)
    return table.assign(Source=sources).set_axis(symbols)


def identification() -> pd.DataFrame:
    """The refitted EG model under other assumptions."""
    return calibration.identification().rename(columns=_ALTERNATIVES)


def score(ledger: pd.DataFrame) -> pd.DataFrame:
    """Verdicts by part of the paper, with the fitted claims apart."""
    part = np.select(
        [ledger["exhibit"] == "text", ledger["data"] != "", ledger["id"].str.contains(r"\.kpr\.")],
        ["Statements", "US data", "KPR model"],
        "EG model",
    )
    outcome = ledger["verdict"].where(ledger["basis"] != "fitted", "fitted")
    counts = pd.crosstab(part, outcome).rename_axis(index=None, columns=None)
    order = ["EG model", "KPR model", "US data", "Statements"]
    return counts.reindex(order, columns=["match", "near", "differs", "fitted"], fill_value=0)


def distinct_predictions(ledger: pd.DataFrame) -> int:
    """Unfitted model cells, without those that are 1 by definition or repeat another's size."""
    cells = ledger.query("exhibit != 'text' and data == '' and basis != 'fitted'")
    return len(set(cells["reproduced"].astype(float).abs()) - {1.0, 100.0})


def later_moments(study: Study) -> pd.DataFrame:
    """Every US statistic on three samples, beside the models' under the consistent dating."""
    data = {span: version["us"] for span, version in readings.later_data(study).items()}
    models = study.statistics()[["eg", "kpr"]].rename(columns=str.upper)
    return pd.DataFrame(data).join(models).dropna(subset=list(data))


def printed_ratios() -> pd.DataFrame:
    """The US columns' σ_c/σ_y as printed, and from their printed standard deviations."""
    us, columns = calibration.printed("us"), COLUMNS["us"]
    rows = {
        c.upper(): (us[f"table1.ratio_c.{c}"], us[f"table1.sd_c.{c}"] / us[f"table1.sd_y.{c}"])
        for c in columns
    }
    return pd.DataFrame(rows, ["Printed σ_c/σ_y", "σ_c divided by σ_y"])


def capital_accounts(study: Study) -> pd.Series:
    """Both sides of eq. (A.4) in the steady state, with each sector's output."""
    p, v = study.solutions["eg"].model, study.solutions["eg"].steady_state
    assert isinstance(p, EndogenousGrowth)
    education = p.a_h * (v["phi"] * v["k"]) ** p.theta * v["n"] ** (1 - p.theta)
    rest = (1 - p.delta_k) * v["k"] - v["c"]
    sides = {"Left side": v["hh"] * v["k"], "Right side with Fᵐ": v["y"] + rest}
    return pd.Series(sides | {"Right side with Fʰ": education + rest}, name="Value")


def explorer(study: Study) -> Explorer:
    """Investment's correlogram with output, by filter and by the EG model's dating."""
    sources = _sources(study)
    sources[_DATA] = implied_trend(study.data, study.solutions["eg"])
    methods = {name: method for method, name in DECOMPOSITIONS.items()}

    def line(label: str, method: str) -> pd.Series:
        part = decompose(sources[label], method, rank=US_RANK if label == _DATA else 2)
        return _correlogram(part, "investment", "hours" if method == "ratios" else "output")

    def view(name: str, dating: str) -> View:
        method = methods[name]
        shown = {_DATA: _DATA, _EG: _AHEAD if dating == "ahead" else _EG, _KPR: _KPR}
        lines = {label: line(source, method) for label, source in shown.items()}
        pair = "log(i/y) with hours" if method == "ratios" else "Investment with output"
        now = ", ".join(f"{label} {series[0]:.2f}" for label, series in lines.items())
        return View(lines, f"{pair}, at j = 0: {now}.")

    if "hours" not in study.data:
        del methods[DECOMPOSITIONS["ratios"]]
    sliders = {"Filter": list(methods), "Dating of EG's investment": list(DATINGS)}
    start = [DECOMPOSITIONS["hp"], "ahead"]
    return Explorer(view, sliders, start, "j, quarters", "Correlation", (-0.7, 1.05), [_DATA])
