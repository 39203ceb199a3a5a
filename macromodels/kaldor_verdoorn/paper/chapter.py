"""What the chapter shows beside the paper's own tables and figures, and the numbers it quotes."""

import pandas as pd

from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.kaldor_verdoorn.paper import beyond
from macromodels.kaldor_verdoorn.simulation import simulate
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.paper import Exhibits, Results
from macromodels.plotting import Figure
from macromodels.plotting.diagram import Link, diagram

_DEFAULTS = Parameters()
_BY_HORIZON = {"median λ": ".7f", "median t": ".1f", "median R²": ".2f", "significant": ".1%"}


def _diagram(_: Results) -> Figure:
    boxes = {
        "Demand": (0.7, 2.25),
        "Output\nof the firm": (2.6, 2.25),
        "Investment": (4.5, 2.25),
        "Weight\nof new machines": (6.45, 2.25),
        "Productivity": (6.45, 1.25),
        "Price": (4.5, 1.25),
        "Market share": (2.6, 1.25),
        "Best design\nof machine": (6.45, 0.25),
        "Research\nand imitation": (4.5, 0.25),
        "Luck": (2.6, 0.25),
    }
    links = [
        Link("Demand", "+", "Output"),
        Link("Output", "+", "Investment"),
        Link("Investment", "+", "Weight"),
        Link("Weight", "+", "Productivity"),
        Link("Productivity", "-", "Price"),
        Link("Price", "-", "Market share"),
        Link("Market share", "+", "Output"),
        Link("Luck", "+", "Research"),
        Link("Research", "+", "Best design"),
        Link("Best design", "+", "Productivity"),
    ]
    remarks = {"adoption": (6.05, 1.75), "selection": (3.55, 1.42)}
    return diagram(boxes, links, remarks, outside=["Demand", "Luck"])


def _t_falls(done: Results) -> Table:
    found = done.study.findings
    falls = {"φ": found.falls("t", "phi"), "χ": found.falls("t", "chi")}
    return table(pd.Series(falls, name="Designs in which t falls"))


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "sign_frequencies": lambda done: table(beyond.sign_frequencies(done.study.findings)),
    "horizons": lambda done: table(beyond.law_by_horizon(done.study.findings), _BY_HORIZON),
    "horizons_noisy": lambda done: table(beyond.law_by_horizon(done.study.noisy), _BY_HORIZON),
    "horizons_as_printed": lambda done: table(
        beyond.law_by_horizon(done.study.as_printed), _BY_HORIZON | {"median λ": ".1e"}
    ),
    "chances": lambda _: table(beyond.chances(_DEFAULTS, [0.5, 0.2, 0.001]), ".4f"),
    "adoption": lambda _: table(
        beyond.adoption(_DEFAULTS, [0.02, 0.2, 0.6]),
        {"w": ".2f", "investment": ".2f", "productivity": ".8f"},
    ),
    "t_falls": _t_falls,
    "countries": lambda done: beyond.real_and_simulated(done.study),
    "history": lambda _: beyond.industry(simulate(_DEFAULTS, steps=500)),
    "source": lambda done: beyond.source_of_the_law(done.study),
    "explorer": lambda done: beyond.explorer(done.study),
}


def quotes(done: Results) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    short = study.findings.all_cells(50)
    per_step = study.outcomes["emergence"][0].estimates(per_step=True).loc[50]
    laws = {name: beyond.law(points) for name, points in beyond.growth_rates(study).items()}
    then, now, model = (f"{law.slope:#.2g}" for law in laws.values())
    return {
        "runs": f"{study.design.runs:,}",
        "cells": len(short),
        "short": short["significant"].sum(),
        "coefficient": f"{short['coefficient'].median():.4f}",
        "largest": f"{per_step['coefficient'].max():.2f}",
        "chi_together": str(study.findings.signs("chi", "coefficient", "sd", "t", "r2")),
        "inherited": f"{round(beyond.entrants_capital(_DEFAULTS), -3):,.0f}",
        "kaldor": then,
        "kaldor_now": now,
        "kaldor_model": model,
    }
