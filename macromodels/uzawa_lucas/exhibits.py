"""The chapter's own tables: the calibration, the score by source, and the errata's evidence."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from macromodels.uzawa_lucas import calibration, experiments, robustness
from macromodels.uzawa_lucas.model import EndogenousGrowth
from macromodels.uzawa_lucas.study import Study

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
    data = {span: version["us"] for span, version in robustness.later_data(study).items()}
    models = study.statistics()[["eg", "kpr"]].rename(columns=str.upper)
    return pd.DataFrame(data).join(models).dropna(subset=list(data))


def disputed(outcomes: pd.DataFrame) -> pd.DataFrame:
    """The statements that do not hold everywhere."""
    return outcomes[~outcomes.all(axis=1)]


def readings_of_shock(study: Study, model: str) -> pd.DataFrame:
    """The volatility of hours in Tables 3 and 4, for each reading of the printed shock."""
    recovered, names = study.calibrations[model], ["table3.sd.n", "table4.sd.n"]
    shock = recovered.shocks["table3"]
    # Hours are linear in the shock, so one simulation serves every reading.
    logs = experiments.simulate(study.solutions[model], recovered.design("table3"), "consistent")
    ours = pd.concat([experiments.table3(logs), experiments.table4(logs)], axis=1)[names].mean()
    others = {"Printed": 10 * shock} if model == "eg" else {}
    others |= {"Fitted on Table 4": recovered.shocks["table4"]}
    others |= {"Its square root": shock**0.5} if model == "kpr" else {}
    rows = {"The paper's tables": calibration.printed(model)[names], f"Shock {shock:g}": ours}
    rows |= {f"{name}, {size:.3g}": ours * size / shock for name, size in others.items()}
    return pd.DataFrame(rows).T.set_axis(["log n, Table 3", "Δlog n, Table 4"], axis=1)


def printed_ratios() -> pd.DataFrame:
    """The US columns' σ_c/σ_y as printed, and from their printed standard deviations."""
    us, columns = calibration.printed("us"), experiments.COLUMNS["us"]
    rows = {
        c.upper(): (us[f"table1.ratio_c.{c}"], us[f"table1.sd_c.{c}"] / us[f"table1.sd_y.{c}"])
        for c in columns
    }
    return pd.DataFrame(rows, ["Printed σ_c/σ_y", "σ_c divided by σ_y"])


def significance(study: Study) -> pd.DataFrame:
    """Table 2's shares of significant consumption slopes, under both readings of its level."""
    logs = experiments.simulate(
        study.solutions["eg"], study.calibrations["eg"].design("mbd2"), "ahead"
    )
    ours = {f"At {100 * p:g}%": experiments.table2(logs, p).mean() for p in (0.05, 0.0005)}
    table = pd.DataFrame({"Paper": calibration.printed("eg"), **ours})
    return table.filter(like="c.slope_significant", axis=0).rename(
        lambda n: n.split(".")[1].upper()
    )


def capital_accounts(study: Study) -> pd.Series:
    """Both sides of eq. (A.4) in the steady state, with each sector's output."""
    p, v = study.solutions["eg"].model, study.solutions["eg"].steady_state
    assert isinstance(p, EndogenousGrowth)
    education = p.a_h * (v["phi"] * v["k"]) ** p.theta * v["n"] ** (1 - p.theta)
    rest = (1 - p.delta_k) * v["k"] - v["c"]
    sides = {"Left side": v["hh"] * v["k"], "Right side with Fᵐ": v["y"] + rest}
    return pd.Series(sides | {"Right side with Fʰ": education + rest}, name="Value")
