"""What the chapter shows beside the paper's own tables and figures, and the numbers it quotes."""

import functools

import pandas as pd

from macromodels.kmg.data import load
from macromodels.kmg.facts import Facts, Sample, stylised_facts
from macromodels.kmg.model import CALIBRATED
from macromodels.kmg.names import TABLE5, TABLE6, in_symbols, synopsis
from macromodels.kmg.paper import beyond, calibration
from macromodels.kmg.paper.study import fit
from macromodels.kmg.scanning import scan
from macromodels.kmg.simulation import Stepping
from macromodels.kmg.stages import endogenous_stage, sine_stage
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.paper import Exhibits, Results
from macromodels.plotting import Figure
from macromodels.plotting.diagram import Link, diagram

_thresholds, _steps = functools.cache(beyond.thresholds), functools.cache(beyond.by_step)

_LINKS = [
    Link("Demand", "+", "Expected"),
    Link("Demand", "-", "Inventories"),
    Link("Expected", "+", "Utilisation"),
    Link("Inventories", "-", "Utilisation", 0.12),
    Link("Utilisation", "+", "Investment"),
    Link("Investment", "+", "Demand"),
    Link("Utilisation", "+", "Wage share"),
    Link("Wage share", "+", "Demand", 0.05),
    Link("Wage share", "-", "Investment"),
    Link("Wage share", "+", "Inflation"),
    Link("Utilisation", "+", "Inflation"),
    Link("Inflation", "+", "Bond rate"),
    Link("Bond rate", "-", "Investment"),
    Link("Inflation", "+", "Climate"),
    Link("Climate", "+", "Investment"),
]


def _diagram(_: Results) -> Figure:
    boxes = {
        "Utilisation\nand employment": (2.75, 3.3),
        "Inventories": (0.65, 1.95),
        "Expected\nsales": (2.0, 1.95),
        "Demand": (1.3, 0.3),
        "Investment": (3.6, 0.3),
        "Wage share": (4.5, 2.25),
        "Bond rate": (5.35, 1.25),
        "Inflation": (6.5, 3.3),
        "Climate\nof inflation": (6.5, 0.3),
    }
    remarks = {
        "Metzler": (0.95, 2.95),
        "accelerator": (3.4, 2.42),
        "Goodwin": (4.1, 2.9),
        "Keynes\neffect": (5.58, 2.3),
        "Mundell effect": (5.1, 0.17),
    }
    return diagram(boxes, _LINKS, remarks)


def _readings(done: Results) -> Table:
    study, euler, factors = done.study, Stepping("euler"), Stepping("factors")
    cycles = {
        "0.260, closest round": calibration.closest_cycle(calibration.AS_PRINTED),
        "0.260, limit cycle": study.printed,
        "0.280, closest round": study.cycle,
        "0.280, limit cycle": study.limit,
        "0.280, Euler, closest round": calibration.closest_cycle(stepping=euler),
        "0.280, Euler, limit cycle": endogenous_stage(stepping=euler),
        "0.280, growth factors, limit cycle": endogenous_stage(stepping=factors),
    }
    return table(calibration.readings(cycles), ".2f")


def _papers_cycle(done: Results) -> pd.Series:
    return calibration.readings({"Ours": done.study.limit}).loc["Paper"]


def _later() -> Facts:
    return stylised_facts(load(), Sample(1992, 2019))


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "calibration": lambda _: table(synopsis(CALIBRATED)),
    "levels": lambda _: table(in_symbols(sine_stage(CALIBRATED, level=2).statistics), ".2f"),
    "targets": lambda _: table(calibration.against_table2(), ".2f"),
    "thresholds": lambda _: table(_thresholds(), ".4f"),
    "readings": _readings,
    "bifurcation": lambda done: beyond.bifurcation(_papers_cycle(done)),
    "as_printed": lambda done: table(in_symbols(done.study.printed.statistics.loc[TABLE6]), ".2f"),
    "real_wage": lambda _: table(in_symbols(beyond.real_wage_readings()), ".2f"),
    "hours": lambda done: table(beyond.hours_below_trend(done.study.facts)),
    "consumption": lambda done: table(beyond.consumption_readings(done.study.facts), ".2f"),
    "stability": lambda _: beyond.stability_maps(),
    "modes": lambda _: table(beyond.modes([0.26, 0.28])),
    "eigenvalues": lambda _: beyond.oscillations(),
    "steps": lambda _: table(
        _steps(),
        dict.fromkeys(["period", "peak", "trough"], ".2f") | {"range, % of monthly": ".0f"},
    ),
    "uniqueness": lambda _: table(beyond.uniqueness([0.26, 0.27, 0.28, 0.29, 0.30, 0.32]), ".2f"),
    "approach": lambda _: beyond.approach(),
    "later_facts": lambda _: table(in_symbols(_later().table), ".2f"),
    "later": lambda done: beyond.correlograms(done.study.facts, _later()),
    "explorer": lambda done: beyond.explorer(done.study.cycle),
}


def quotes(done: Results) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study, later, continuous = done.study, _later(), _steps().loc["Continuous"]
    cells = done.ledger.query("exhibit == 'table1' and kind == 'correlation'")
    gaps = (cells["reproduced"].astype(float) - cells["published"].astype(float)).abs()
    met = calibration.against_table2().filter(like="met").stack().dropna()
    nearby = scan({"beta_iu": [0.277, 0.280, 0.283]})
    change = sine_stage(stepping=beyond.CONTINUOUS).statistics - study.sine.statistics
    return {
        "period_paper": f"{_papers_cycle(done)['period']:.2f}",
        "printed": f"{calibration.AS_PRINTED.beta_iu:.3f}",
        "proposed": f"{CALIBRATED.beta_iu:.3f}",
        "step_share": f"{continuous['range, % of monthly']:.0f}%",
        "median_gap": f"{gaps.median():.2f}",
        "targets_met": int(met.astype(bool).sum()),
        "targets": len(met),
        "fit_p": f"{fit(study)['p']:.2f}",
        "fit_w": f"{fit(study)['w_p']:.2f}",
        "period_printed": f"{study.printed.period:.1f}",
        "cycle_year": f"{study.cycle.peak:.0f}",
        "hopf": f"{_thresholds().iloc[0]:.3f}",
        "hopf_continuous": f"{_thresholds()['Continuous']:.4f}",
        "trough_limit": f"{nearby.at[0.280, 'trough']:.1f}%",
        "trough_lower": f"{nearby.at[0.277, 'trough']:.1f}%",
        "period_limit": f"{nearby.at[0.280, 'period']:.1f}",
        "period_higher": f"{nearby.at[0.283, 'period']:.1f}",
        "period_continuous": f"{continuous['period']:.1f}",
        "sine_change": f"{change.loc[TABLE5, 'relative_sd'].abs().max():.2f}",
        "p_then": f"{study.facts.table.at['p', 0]:.2f}",
        "p_now": f"{later.table.at['p', 0]:.2f}",
        "w_then": f"{study.facts.table.at['w_p', 0]:.2f}",
        "w_now": f"{later.table.at['w_p', 0]:.2f}",
    }
