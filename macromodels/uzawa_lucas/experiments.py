"""The statistics of Tables 1–4, for data and for each model, under one set of names.

A name is a claim id without its source: ``table3.sd.c`` for ``uzawa_lucas.table3.eg.sd.c``.
"""

from dataclasses import replace

import pandas as pd

from macromodels.uzawa_lucas.decompositions import date_investment, decompose, implied_trend
from macromodels.uzawa_lucas.estimates import Calibration
from macromodels.uzawa_lucas.moments import LAGS, comovements, regressions, second_moments
from macromodels.uzawa_lucas.solution import Design, Solution

# The method behind each column of Table 1. The KPR model's trend is known, and linear.
COLUMNS = {
    "us": {"mbd1": "mbd", "mbd2": "mbd", "lt": "lt", "hp": "hp", "bp": "bp", "gg": "gg"},
    "eg": {"mbd1": "mbd", "mbd2": "mbd", "hp": "hp", "bp": "bp", "gg": "gg", "mbd3": "mbd"},
    "kpr": {"lt": "mbd", "hp": "hp", "bp": "bp"},
}
US_RANK = 1  # the paper finds two common trends in its three US series
PAPERS_DATING = {"eg": "ahead", "kpr": "consistent"}


def simulate(solution: Solution, design: Design, dating: str, seed: int = 0) -> pd.DataFrame:
    """Samples of the design's length under either dating, from the same shocks."""
    longer = replace(design, periods=design.periods + 1)
    return date_investment(solution.simulate(longer, seed), dating)


def observed(logs: pd.DataFrame, solution: Solution) -> pd.Series:
    """The statistics of one sample of data. `solution` supplies the model-based trend."""
    logs = implied_trend(logs, solution)
    parts = [
        table1(decompose(logs, method, rank=US_RANK), column)
        for column, method in COLUMNS["us"].items()
    ]
    return pd.concat([*parts, table3(logs), table4(logs)], axis=1).iloc[0]


def simulated(calibration: Calibration, dating: str) -> pd.DataFrame:
    """The statistics of each simulated sample. `dating` applies to Tables 1–3 alone."""
    model, solution = calibration.targets.model, calibration.solve()

    def paths(exhibit: str, dating: str = dating) -> pd.DataFrame:
        return simulate(solution, calibration.design(exhibit), dating)

    parts = [
        table1(decompose(paths(column), method), column)
        for column, method in COLUMNS[model].items()
    ]
    if model == "eg":
        parts.append(table2(paths("mbd2")))
    parts += [table3(paths("table3")), table4(paths("table4", "consistent"))]
    return pd.concat(parts, axis=1)


def table1(cycles: pd.DataFrame, column: str) -> pd.DataFrame:
    """Second moments under one decomposition."""
    return second_moments(cycles).add_prefix("table1.").add_suffix(f".{column}")


def table2(logs: pd.DataFrame, level: float = 0.05) -> pd.DataFrame:
    """Regressions of the model-based cycle on each statistical one."""
    cycles = decompose(logs, "mbd")
    parts = [
        regressions(cycles, decompose(logs, method), level).add_prefix(f"table2.{method}.")
        for method in ("gg", "bp", "hp")
    ]
    return pd.concat(parts, axis=1)


def table3(logs: pd.DataFrame) -> pd.DataFrame:
    """The great ratios and hours."""
    lags = LAGS if "hours" in logs else ()
    return comovements(decompose(logs, "ratios"), "hours", lags).add_prefix("table3.")


def table4(logs: pd.DataFrame) -> pd.DataFrame:
    """Growth rates."""
    return comovements(decompose(logs, "growth"), "output").add_prefix("table4.")


def claim_id(source: str, name: str) -> str:
    """The claim that holds a statistic of ``"us"``, ``"eg"`` or ``"kpr"``."""
    table, rest = name.split(".", 1)
    return name if table == "table2" else f"{table}.{source}.{rest}"
