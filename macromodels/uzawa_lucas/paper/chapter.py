"""What the chapter shows beside the paper's own tables and figures, and the numbers it quotes."""

import pandas as pd

from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.paper import Exhibits, Results
from macromodels.plotting import Figure
from macromodels.plotting.diagram import Link, diagram
from macromodels.uzawa_lucas import appendix
from macromodels.uzawa_lucas.paper import beyond, calibration


def _diagram(_: Results) -> Figure:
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


def _policy_rules(done: Results) -> Table:
    eg, kpr = (done.study.solutions[model] for model in ("eg", "kpr"))
    rules = {"EG": eg.policy, "Appendix": appendix.policy(eg.model), "KPR": kpr.policy}
    return table(pd.concat(rules, axis=1).drop("z"), ".4f")


def _us_range(done: Results) -> Table:
    ranges = beyond.us_range().assign(ours=done.study.observed, paper=calibration.printed("us"))
    chosen = beyond.labelled(ranges, r"table1.*\.hp|table[34].sd")
    return table(chosen[["paper", "ours", "low", "high"]], ".2f")


def _ahead(done: Results, pattern: str) -> pd.DataFrame:
    return beyond.labelled(beyond.both_datings(done.study)[["Paper", "Ahead"]], pattern)


def _later(done: Results, pattern: str = "") -> Table:
    return table(beyond.labelled(beyond.later_moments(done.study), pattern), ".2f")


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "policy_rules": _policy_rules,
    "parameters": lambda done: table(beyond.parameters(done.study), ".4f"),
    "round_calibration": lambda done: table(beyond.scores(*done)),
    "identification": lambda _: table(
        beyond.identification(),
        {"growth": ".4f", "γ": ".2f", "hours": ".2f", "leisure": ".2f", "error in σ, %": ".1f"},
    ),
    "data_scores": lambda done: table(beyond.data_scores(done.study)),
    "us_range": _us_range,
    "significance": lambda done: table(beyond.significance(done.study), ".0f"),
    "datings": lambda done: table(
        beyond.labelled(beyond.both_datings(done.study), r"table1.corr_i|table3.*\.i$")
    ),
    "eg_shock": lambda done: table(beyond.readings_of_shock(done.study, "eg")),
    "kpr_shock": lambda done: table(beyond.readings_of_shock(done.study, "kpr").iloc[:3]),
    "variance": lambda done: table(beyond.readings_of_shock(done.study, "kpr").iloc[[0, 1, 3]]),
    "printed_ratios": lambda _: table(beyond.printed_ratios(), ".2f"),
    "mbd_correlations": lambda done: table(_ahead(done, r"corr_.\.mbd"), ".2f"),
    "autocorrelations": lambda done: table(_ahead(done, r"table3.auto.\.[cn]")),
    "capital_accounts": lambda done: table(beyond.capital_accounts(done.study)),
    "later_moments": lambda done: _later(done, r"table1.*\.hp|table4.auto1"),
    "all_later_moments": _later,
    "explorer": lambda done: beyond.explorer(done.study),
}


def quotes(done: Results) -> dict[str, str | int]:
    """The results that the prose quotes."""
    rival = done.ledger.loc[done.ledger["id"].str.contains("table4.eg."), "rival"]
    datings, steady = beyond.both_datings(done.study), done.study.solutions["eg"].steady_state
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
