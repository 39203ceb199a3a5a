"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from macromodels import datasets
from macromodels.kaldor_verdoorn import Design, Parameters, simulate
from macromodels.kaldor_verdoorn.paper import exhibits
from macromodels.kaldor_verdoorn.paper.exhibits import (
    _BY_HORIZON,
    _DEFAULTS,
    _STEPS,
    law_by_horizon,
)
from macromodels.kaldor_verdoorn.paper.study import STATISTICS, SYMBOLS, Findings, Study
from macromodels.ledger.frames import table
from macromodels.plotting import BLUE, INK, Figure, styled, subplots
from macromodels.replication.reproduction import Exhibits, Reproduction

# One run for each δ, under which the law fades.
NOISY = Design(
    Parameters(chance="scaled", entrant_capital="none", initial_capital=1, sigma=0.015),
    replications=1,
)

_KALDORS_COUNTRIES = [
    "AUT",
    "BEL",
    "CAN",
    "DNK",
    "FRA",
    "DEU",
    "ITA",
    "JPN",
    "NLD",
    "NOR",
    "GBR",
    "USA",
]

_SPANS = [(1953, 1963), (1997, 2017)]  # Kaldor's years, and the table's last twenty


def sign_frequencies(found: Findings) -> pd.DataFrame:
    """In how many of the resampled designs each sign of Table 2 appears."""
    rows = {label: [name] for name, label in STATISTICS.items()} | {"All four": [*STATISTICS]}
    columns = {
        symbol: {label: str(found.signs(parameter, *names)) for label, names in rows.items()}
        for parameter, symbol in SYMBOLS.items()
    }
    return pd.DataFrame(columns)


def entrants_capital(p: Parameters, steps: int = 250, runs: int = 50) -> float:
    """The median ratio of an entrant's capital to its output in the step in which it enters."""
    history = simulate(p, steps, runs)
    return float(np.median((history.capital / history.output)[history.entered]))


def country_growth(first: int, last: int) -> pd.Series:
    """Kaldor's twelve countries: the growth of GDP per worker by that of GDP, in per cent a year.

    The series are those of the Penn World Table. His own were for manufacturing.
    """
    table = np.log(datasets.penn_world_table().loc[_KALDORS_COUNTRIES, ["rgdpna", "emp"]])
    growth = 100 * (table.xs(last, level="year") - table.xs(first, level="year")) / (last - first)
    return (growth["rgdpna"] - growth["emp"]).set_axis(growth["rgdpna"])


def growth_rates(study: Study) -> dict[str, pd.Series]:
    """Productivity growth by output growth: in Kaldor's years, since then, and in the model."""
    p = study.design.defaults
    means = study.outcomes["diffusion"][0].mean.loc[_STEPS].loc[p.phi, p.chi]
    simulated = pd.Series(
        100 * np.log1p(means.to_numpy()) / _STEPS, 100 * np.log1p(study.design.delta)
    )
    spans = {f"Twelve countries, {a}–{b}": country_growth(a, b) for a, b in _SPANS}
    return spans | {f"The model, {_STEPS} steps": simulated}


def law(points: pd.Series) -> Any:
    """The regression of productivity growth on output growth."""
    return stats.linregress(points.index, points)


@styled
def real_and_simulated(study: Study) -> Figure:
    """`growth_rates` on one scale, each with its line."""
    figure, axes = subplots(1, 3, height=2.9, sharex=True, sharey=True)
    for ax, (title, points) in zip(axes, growth_rates(study).items(), strict=True):
        fit, ends = law(points), np.array([points.index.min(), points.index.max()])
        ax.plot(points, "o", color=INK, markersize=3, label="Observations")
        label = f"Slope {fit.slope:#.2g}\n(s.e. {fit.stderr:.1g})"
        ax.plot(ends, fit.intercept + fit.slope * ends, color=BLUE, label=label)
        ax.set(title=title, xlabel="Output growth, %")
        ax.title.set_fontsize(9)
        ax.legend(handles=ax.lines[1:], loc="upper left", handlelength=1)
    axes[0].set(ylabel="Productivity growth, %", xlim=(0, None), ylim=(-0.3, 8))
    return figure


EXHIBITS: Exhibits = {
    **exhibits.EXHIBITS,
    "sign_frequencies": lambda done: table(sign_frequencies(done.study.findings)),
    "horizons_noisy": lambda _: table(law_by_horizon(Study.of(NOISY).findings), _BY_HORIZON),
    "countries": lambda done: real_and_simulated(done.study),
}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    short = study.findings.all_cells(50)
    per_step = study.outcomes["emergence"][0].estimates(per_step=True).loc[50]
    laws = {name: law(points) for name, points in growth_rates(study).items()}
    then, now, model = (f"{law.slope:#.2g}" for law in laws.values())
    return {
        "runs": f"{study.design.runs:,}",
        "cells": len(short),
        "short": short["significant"].sum(),
        "coefficient": f"{short['coefficient'].median():.4f}",
        "largest": f"{per_step['coefficient'].max():.2f}",
        "chi_together": str(study.findings.signs("chi", "coefficient", "sd", "t", "r2")),
        "inherited": f"{round(entrants_capital(_DEFAULTS), -3):,.0f}",
        "kaldor": then,
        "kaldor_now": now,
        "kaldor_model": model,
    }
