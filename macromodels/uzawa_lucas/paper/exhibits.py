"""What the chapter adds to the paper's own tables and figures."""

import functools
import itertools
from dataclasses import asdict

import pandas as pd

from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.ledger.rules import verdict
from macromodels.plotting import (
    Explorer,
    Figure,
    View,
)
from macromodels.plotting.diagram import Link, diagram
from macromodels.replication.reproduction import Exhibits, Reproduction
from macromodels.uzawa_lucas import appendix
from macromodels.uzawa_lucas.data import INVESTMENT, Sample, load
from macromodels.uzawa_lucas.decompositions import (
    DATINGS,
    DECOMPOSITIONS,
    US_RANK,
    dated_samples,
    decompose,
    implied_trend,
)
from macromodels.uzawa_lucas.estimates import recovered
from macromodels.uzawa_lucas.model import EndogenousGrowth
from macromodels.uzawa_lucas.paper import calibration, evidence
from macromodels.uzawa_lucas.paper.figures import (
    _AHEAD,
    _DATA,
    _EG,
    _KPR,
    _correlogram,
    _sources,
)
from macromodels.uzawa_lucas.paper.study import (
    COLUMNS,
    Study,
    means,
    observed,
    table2,
    table3,
    table4,
)

# King, Plosser and Rebelo's; two that start after the Korean war; and one up to the paper's time.
SAMPLES = [("1948", "1986"), ("1954Q1", "1984Q1"), ("1955Q3", "1984Q1"), ("1948", "1999")]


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


def later_moments(study: Study) -> pd.DataFrame:
    """Every US statistic on three samples, beside the models' under the consistent dating."""
    data = {span: version["us"] for span, version in later_data(study).items()}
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


def us_range() -> pd.DataFrame:
    """Each US statistic's ``low`` and ``high`` over four samples and four kinds of investment."""
    variants = _us_variants()
    return pd.DataFrame({"low": variants.min(axis=1), "high": variants.max(axis=1)})


@functools.cache
def _us_variants() -> pd.DataFrame:
    solution = recovered("eg").solve()
    samples = [Sample(*span, kind) for span, kind in itertools.product(SAMPLES, INVESTMENT)]
    return pd.concat([observed(load(s), solution) for s in samples], axis=1)


def both_datings(study: Study) -> pd.DataFrame:
    """The EG model's statistics as printed, and ours under each dating."""
    ours = {"Ahead": means(study.eg["ahead"]), "Consistent": means(study.eg["consistent"])}
    return pd.DataFrame({"Paper": calibration.printed("eg"), **ours}).dropna()


def later_data(study: Study) -> dict[str, pd.DataFrame]:
    """The study's statistics under the consistent dating, with US data to 2019 as well."""
    spans = {f"{year}–2019": Sample(year, "2019", accounts="ce") for year in ("1955", "1985")}
    base = study.statistics()
    first, last = study.data.index[[0, -1]].year
    return {f"{first}–{last}": base} | {
        name: base.assign(us=observed(load(sample), study.solutions["eg"]))
        for name, sample in spans.items()
    }


def readings_of_shock(study: Study, model: str) -> pd.DataFrame:
    """The volatility of hours in Tables 3 and 4, for each reading of the printed shock."""
    recovered, names = study.calibrations[model], ["table3.sd.n", "table4.sd.n"]
    shock = recovered.shocks["table3"]
    # Hours are linear in the shock, so one simulation serves every reading.
    logs = dated_samples(study.solutions[model], recovered.design("table3"), "consistent")
    ours = pd.concat([table3(logs), table4(logs)], axis=1)[names].mean()
    others = {"Printed": 10 * shock} if model == "eg" else {}
    others |= {"Fitted on Table 4": recovered.shocks["table4"]}
    others |= {"Its square root": shock**0.5} if model == "kpr" else {}
    rows = {"The paper's tables": calibration.printed(model)[names], f"Shock {shock:g}": ours}
    rows |= {f"{name}, {size:.3g}": ours * size / shock for name, size in others.items()}
    return pd.DataFrame(rows).T.set_axis(["log n, Table 3", "Δlog n, Table 4"], axis=1)


def significance(study: Study) -> pd.DataFrame:
    """Table 2's shares of significant consumption slopes, under both readings of its level."""
    logs = dated_samples(study.solutions["eg"], study.calibrations["eg"].design("mbd2"), "ahead")
    ours = {f"At {100 * p:g}%": table2(logs, p).mean() for p in (0.05, 0.0005)}
    table = pd.DataFrame({"Paper": calibration.printed("eg"), **ours})
    return table.filter(like="c.slope_significant", axis=0).rename(
        lambda n: n.split(".")[1].upper()
    )


def scores(study: Study, ledger: pd.DataFrame) -> pd.DataFrame:
    """Verdicts on the EG model's cells, at our calibration and at round values."""
    rows = ledger.set_index(ledger["id"].str.removeprefix("uzawa_lucas."))
    counts = {}
    for name, solution in evidence.calibrations(study).items():
        cells = evidence.in_panel(study, solution, "eg")
        verdicts = [
            verdict(row.kind, row.published, cells[claim], float(row.standard_error))
            for claim, row in rows.loc[list(cells)].iterrows()
        ]
        tally = {v: verdicts.count(v) for v in ("match", "near", "differs")}
        counts[name] = {**tally, "leisure": solution.steady_state["l"]}
    return pd.DataFrame.from_dict(counts, "index").rename_axis("EG's calibration")


def data_scores(study: Study) -> pd.DataFrame:
    """How near each construction of the US series comes to the paper's US columns."""
    printed = calibration.printed("us")
    correlations = ~printed.index.str.contains(r"\.(?:sd|ratio)")
    found = {
        "Paper": printed,
        "Ours": study.observed,
        "GDP and its parts, 1948–86": observed(load(), study.solutions["eg"]),
    }
    rows = {
        name: {
            "mean error of the correlations": (values - printed)
            .abs()[printed.index[correlations]]
            .mean(),
            "corr. of log(i/y) with hours": values["table3.same.i"],
        }
        for name, values in found.items()
    }
    return pd.DataFrame(rows).T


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


def _policy_rules(done: Reproduction) -> Table:
    eg, kpr = (done.study.solutions[model] for model in ("eg", "kpr"))
    rules = {"EG": eg.policy, "Appendix": appendix.policy(eg.model), "KPR": kpr.policy}
    return table(pd.concat(rules, axis=1).drop("z"), ".4f")


def _us_range(done: Reproduction) -> Table:
    ranges = us_range().assign(ours=done.study.observed, paper=calibration.printed("us"))
    chosen = labelled(ranges, r"table1.*\.hp|table[34].sd")
    return table(chosen[["paper", "ours", "low", "high"]], ".2f")


def _ahead(done: Reproduction, pattern: str) -> pd.DataFrame:
    return labelled(both_datings(done.study)[["Paper", "Ahead"]], pattern)


def _later(done: Reproduction, pattern: str = "") -> Table:
    return table(labelled(later_moments(done.study), pattern), ".2f")


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "policy_rules": _policy_rules,
    "parameters": lambda done: table(parameters(done.study), ".4f"),
    "round_calibration": lambda done: table(scores(done.study, done.ledger)),
    "identification": lambda _: table(
        identification(),
        {"growth": ".4f", "γ": ".2f", "hours": ".2f", "leisure": ".2f", "error in σ, %": ".1f"},
    ),
    "data_scores": lambda done: table(data_scores(done.study)),
    "us_range": _us_range,
    "significance": lambda done: table(significance(done.study), ".0f"),
    "datings": lambda done: table(
        labelled(both_datings(done.study), r"table1.corr_i|table3.*\.i$")
    ),
    "eg_shock": lambda done: table(readings_of_shock(done.study, "eg")),
    "kpr_shock": lambda done: table(readings_of_shock(done.study, "kpr").iloc[:3]),
    "variance": lambda done: table(readings_of_shock(done.study, "kpr").iloc[[0, 1, 3]]),
    "printed_ratios": lambda _: table(printed_ratios(), ".2f"),
    "mbd_correlations": lambda done: table(_ahead(done, r"corr_.\.mbd"), ".2f"),
    "autocorrelations": lambda done: table(_ahead(done, r"table3.auto.\.[cn]")),
    "capital_accounts": lambda done: table(capital_accounts(done.study)),
    "later_moments": lambda done: _later(done, r"table1.*\.hp|table4.auto1"),
    "all_later_moments": _later,
    "explorer": lambda done: explorer(done.study),
}
