"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

import functools
import itertools

import pandas as pd

from macromodels.ledger.evidence import Values
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.ledger.rules import verdict
from macromodels.replication.reproduction import Exhibits, Reproduction
from macromodels.uzawa_lucas import appendix
from macromodels.uzawa_lucas.data import INVESTMENT, Sample, load
from macromodels.uzawa_lucas.decompositions import (
    dated_samples,
)
from macromodels.uzawa_lucas.estimates import recovered
from macromodels.uzawa_lucas.model import EndogenousGrowth
from macromodels.uzawa_lucas.paper import calibration, evidence, exhibits
from macromodels.uzawa_lucas.paper.exhibits import both_datings, labelled
from macromodels.uzawa_lucas.paper.study import (
    COLUMNS,
    Study,
    observed,
    table2,
    table3,
    table4,
)
from macromodels.uzawa_lucas.simulation import Solution

# King, Plosser and Rebelo's; two that start after the Korean war; and one up to the paper's time.
SAMPLES = [("1948", "1986"), ("1954Q1", "1984Q1"), ("1955Q3", "1984Q1"), ("1948", "1999")]


def calibrations(study: Study) -> dict[str, Solution]:
    """The EG model at our fit, at the fit with KPR's growth, and at round values."""
    refitted = calibration.identification().loc["Growth 0.004", ["theta", "gamma", "growth"]]
    return {
        "fitted": study.solutions["eg"],
        "fitted, with KPR's growth": study.calibrations["eg"].solve(**refitted),
        "round values": calibration.round_solution(),
    }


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


def us_range() -> pd.DataFrame:
    """Each US statistic's ``low`` and ``high`` over four samples and four kinds of investment."""
    variants = _us_variants()
    return pd.DataFrame({"low": variants.min(axis=1), "high": variants.max(axis=1)})


@functools.cache
def _us_variants() -> pd.DataFrame:
    solution = recovered("eg").solve()
    samples = [Sample(*span, kind) for span, kind in itertools.product(SAMPLES, INVESTMENT)]
    return pd.concat([observed(load(s), solution) for s in samples], axis=1)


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
    counts = {}
    for name, solution in calibrations(study).items():
        verdicts = _verdicts(ledger, evidence.in_panel(study, solution, "eg"))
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


def _us_range(done: Reproduction) -> Table:
    ranges = us_range().assign(ours=done.study.observed, paper=calibration.printed("us"))
    chosen = labelled(ranges, r"table1.*\.hp|table[34].sd")
    return table(chosen[["paper", "ours", "low", "high"]], ".2f")


def _ahead(done: Reproduction, pattern: str) -> pd.DataFrame:
    return labelled(both_datings(done.study)[["Paper", "Ahead"]], pattern)


def _later(done: Reproduction, pattern: str = "") -> Table:
    return table(labelled(later_moments(done.study), pattern), ".2f")


def _verdicts(ledger: pd.DataFrame, cells: Values) -> list[str]:
    rows = ledger.set_index(ledger["id"].str.removeprefix("uzawa_lucas."))
    return [
        verdict(row.kind, row.published, cells[claim], float(row.standard_error))
        for claim, row in rows.loc[list(cells)].iterrows()
    ]


def _policy_rules(done: Reproduction) -> Table:
    eg, kpr = (done.study.solutions[model] for model in ("eg", "kpr"))
    rules = {"EG": eg.policy, "Appendix": appendix.policy(eg.model), "KPR": kpr.policy}
    return table(pd.concat(rules, axis=1).drop("z"), ".4f")


EXHIBITS: Exhibits = {
    **exhibits.EXHIBITS,
    "policy_rules": _policy_rules,
    "round_calibration": lambda done: table(scores(done.study, done.ledger)),
    "data_scores": lambda done: table(data_scores(done.study)),
    "us_range": _us_range,
    "significance": lambda done: table(significance(done.study), ".0f"),
    "eg_shock": lambda done: table(readings_of_shock(done.study, "eg")),
    "kpr_shock": lambda done: table(readings_of_shock(done.study, "kpr").iloc[:3]),
    "variance": lambda done: table(readings_of_shock(done.study, "kpr").iloc[[0, 1, 3]]),
    "printed_ratios": lambda _: table(printed_ratios(), ".2f"),
    "mbd_correlations": lambda done: table(_ahead(done, r"corr_.\.mbd"), ".2f"),
    "autocorrelations": lambda done: table(_ahead(done, r"table3.auto.\.[cn]")),
    "capital_accounts": lambda done: table(capital_accounts(done.study)),
    "later_moments": lambda done: _later(done, r"table1.*\.hp|table4.auto1"),
    "all_later_moments": _later,
}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    cells = evidence.in_panel(done.study, done.study.solutions["kpr"], "eg")
    rival = pd.Series(_verdicts(done.ledger, {c: x for c, x in cells.items() if "table4" in c}))
    datings, steady = both_datings(done.study), done.study.solutions["eg"].steady_state
    return {
        "wrong_model": (rival == "match").sum(),
        "table4": len(rival),
        "hp_consistent": f"{datings.at['table1.corr_i.hp', 'Consistent']:.3f}",
        "hp_paper": f"{datings.at['table1.corr_i.hp', 'Paper']:.2f}",
        "ratios_paper": f"{datings.at['table3.corr.i', 'Paper']:.3f}",
        "hours": f"{steady['n']:.4f}",
        "education": f"{1 - steady['n'] - steady['l']:.0%}",
        "leisure": f"{steady['l']:.0%}",
    }
