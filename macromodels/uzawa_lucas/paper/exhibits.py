"""What the chapter adds to the paper's own tables and figures."""

from dataclasses import asdict

import pandas as pd

from macromodels.ledger.frames import table
from macromodels.plotting import (
    Explorer,
    Figure,
    View,
)
from macromodels.plotting.diagram import Link, diagram
from macromodels.replication.reproduction import Exhibits, Reproduction
from macromodels.uzawa_lucas.decompositions import (
    DATINGS,
    DECOMPOSITIONS,
    US_RANK,
    decompose,
    implied_trend,
)
from macromodels.uzawa_lucas.paper import calibration
from macromodels.uzawa_lucas.paper.figures import (
    _AHEAD,
    _DATA,
    _EG,
    _KPR,
    _correlogram,
    _sources,
)
from macromodels.uzawa_lucas.paper.study import (
    Study,
    means,
)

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
    for model, fit in study.calibrations.items():
        solution, targets = study.solutions[model], fit.targets
        columns[model.upper()] = asdict(solution.model) | {
            **{name: getattr(targets, name) for name in ("interest", "hours", "growth")},
            "shock": fit.shocks["table4"],
            "l": solution.steady_state["l"],
        }
    table = pd.DataFrame(columns).loc[list(_PARAMETERS)]
    symbols, sources = zip(*_PARAMETERS.values(), strict=True)
    return table.assign(Source=sources).set_axis(symbols)


def identification() -> pd.DataFrame:
    """The refitted EG model under other assumptions."""
    return calibration.identification().rename(columns=_ALTERNATIVES)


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


def both_datings(study: Study) -> pd.DataFrame:
    """The EG model's statistics as printed, and ours under each dating."""
    ours = {"Ahead": means(study.eg["ahead"]), "Consistent": means(study.eg["consistent"])}
    return pd.DataFrame({"Paper": calibration.printed("eg"), **ours}).dropna()


def _diagram(_: Reproduction) -> Figure:
    boxes = {
        "Productivity\nshock": (0.7, 2.3),
        "Work\n(hours)": (2.6, 2.3),
        "Education\n(hours)": (4.5, 2.3),
        "Human capital": (6.45, 2.3),
        "Output": (2.6, 1.2),
        "Consumption": (0.7, 0.25),
        "Investment": (4.5, 0.25),
        "Physical capital": (6.45, 1.2),
    }
    links = [
        Link("Productivity", "+", "Work"),
        Link("Productivity", "+", "Output"),
        Link("Work", "+", "Output"),
        Link("Work", "-", "Education"),
        Link("Education", "+", "Human capital"),
        Link("Human capital", "+", "Output", 0.03),
        Link("Output", "+", "Consumption"),
        Link("Output", "+", "Investment"),
        Link("Investment", "+", "Physical capital"),
        Link("Physical capital", "+", "Output"),
        Link("Physical capital", "+", "Human capital"),
    ]
    return diagram(boxes, links, {"saving": (4.5, 0.85)}, outside=["Productivity"])


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "parameters": lambda done: table(parameters(done.study), ".4f"),
    "identification": lambda _: table(
        identification(),
        {"growth": ".4f", "γ": ".2f", "hours": ".2f", "leisure": ".2f", "error in σ, %": ".1f"},
    ),
    "datings": lambda done: table(
        labelled(both_datings(done.study), r"table1.corr_i|table3.*\.i$")
    ),
    "explorer": lambda done: explorer(done.study),
}
