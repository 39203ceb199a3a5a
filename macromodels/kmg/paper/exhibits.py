"""What the chapter adds to the paper's own tables and figures."""

from dataclasses import replace

import pandas as pd

from macromodels.kmg.cycles import Cycle
from macromodels.kmg.model import CALIBRATED, PRINTED_BETA_IU
from macromodels.kmg.names import in_symbols, synopsis
from macromodels.kmg.paper import calibration
from macromodels.kmg.scanning import scan
from macromodels.kmg.simulation import MONTHLY, Shock, Stepping, viable_path
from macromodels.kmg.stages import endogenous_stage, sine_stage
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.plotting import Explorer, Figure, View
from macromodels.plotting.diagram import Link, diagram
from macromodels.replication.reproduction import Exhibits, Reproduction

_LONG = Shock(years=3000)  # far from the calibration, a cycle takes this long to settle
_ENDINGS = {
    "steady": "The swings die out.",
    "unsettled": "The run does not settle into a regular cycle.",
    "diverged": "The run diverges.",
}


def explorer(cycle: Cycle) -> Explorer:
    """Utilisation after the money shock for other values of β_Iu, against that of `cycle`."""
    values = [*range(220, 270, 5), *range(270, 290), *range(290, 341, 5)]
    ends = scan({"beta_iu": [value / 1000 for value in values]}, shock=_LONG)
    shown = Shock(years=100)
    benchmark = 100 * (cycle.path["u"].iloc[: shown.years * MONTHLY.steps : 2] - 1)
    name = f"At {CALIBRATED.beta_iu:.3f}"

    def view(position: str) -> View:
        end = ends.loc[float(position)]
        u = viable_path(replace(CALIBRATED, beta_iu=float(position)), shown, MONTHLY)["u"]
        remark = _ENDINGS.get(end["outcome"]) or (
            f"Limit cycle: {end['period']:.1f} years, from {end['trough']:.1f}% to "
            f"{end['peak']:+.1f}%.".replace("-", "−")
        )
        return View({name: benchmark, "At the chosen value": 100 * (u.iloc[::2] - 1)}, remark)

    return Explorer(
        view,
        {"β_Iu": [f"{value / 1000:.3f}" for value in values]},
        [f"{PRINTED_BETA_IU:.3f}"],
        "Years since the shock began",
        "Utilisation, % from normal",
        observed=[name],
    )


def real_wage_readings() -> pd.DataFrame:
    """The real wage under sine waves: as the model has it, and under two misprints."""
    p = CALIBRATED
    # A further factor ω in eq. (16) scales its four coefficients by about ω° = v°.
    speeds = ("beta_we", "beta_wv", "beta_pu", "beta_pv")
    slowed = replace(p, **{name: p.v_o * getattr(p, name) for name in speeds})
    ours, literal = (sine_stage(model, level=2).statistics for model in (p, slowed))
    rows = {
        "Eqs (3) and (16), as we read them": ours.loc["omega"],
        "Eq. (16) as section 3 prints it": literal.loc["omega"],
        "ω as the appendix prints it": ours.loc["v"],
    }
    return pd.DataFrame(rows).T[["relative_sd", "lag"]]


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
    Link("Utilisation", "+", "Bond rate", 0.18),
    Link("Inflation", "+", "Bond rate"),
    Link("Bond rate", "-", "Investment"),
    Link("Inflation", "+", "Climate"),
    Link("Climate", "+", "Investment"),
]


def _diagram(_: Reproduction) -> Figure:
    boxes = {
        "Utilisation\nand employment": (2.75, 3.3),
        "Inventories": (0.65, 1.95),
        "Expected\nsales": (2.0, 1.95),
        "Demand": (1.3, 0.3),
        "Investment": (3.6, 0.3),
        "Wage share": (4.25, 1.95),
        "Bond rate": (5.6, 1.25),
        "Inflation": (6.5, 3.3),
        "Climate\nof inflation": (6.5, 0.3),
    }
    remarks = {
        "Metzler": (0.95, 2.95),
        "accelerator": (2.84, 1.56),
        "Goodwin": (3.95, 2.6),
        "Keynes\neffect": (5.72, 2.3),
        "Mundell effect": (5.1, 0.17),
    }
    return diagram(boxes, _LINKS, remarks)


def _readings(done: Reproduction) -> Table:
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


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "calibration": lambda _: table(synopsis(CALIBRATED)),
    "targets": lambda _: table(calibration.against_table2(), ".2f"),
    "readings": _readings,
    "real_wage": lambda _: table(in_symbols(real_wage_readings()), ".2f"),
    "explorer": lambda done: explorer(done.study.cycle),
}
