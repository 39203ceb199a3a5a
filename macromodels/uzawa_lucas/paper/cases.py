"""What the conclusions' tests look at: the statistics of the data and of both models."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels.uzawa_lucas._batches import values
from macromodels.uzawa_lucas.decompositions import dated_samples, implied_trend
from macromodels.uzawa_lucas.moments import SYMBOLS
from macromodels.uzawa_lucas.paper import calibration
from macromodels.uzawa_lucas.paper.claims import Case
from macromodels.uzawa_lucas.paper.study import PAPERS_DATING, Study, means, measured
from macromodels.uzawa_lucas.simulation import Solution
from macromodels.uzawa_lucas.solver import Array

DRAWS = 400

_COMPARED = {
    "us": {"mbd2": "mbd", "lt": "lt", "hp": "hp", "bp": "bp"},
    "eg": {"mbd2": "mbd", "hp": "hp", "bp": "bp", "gg": "gg"},
    "kpr": {"lt": "mbd", "hp": "hp", "bp": "bp"},
}


def described(study: Study, dating: str = "ahead") -> dict[str, dict[str, float]]:
    """What the authors compared: their own data, and the models with EG's investment ahead."""
    return study.statistics(dating).assign(us=calibration.printed_data()).to_dict()


def modelled(
    study: Study, panel: str, solutions: Mapping[Any, Solution], samples: int
) -> dict[Any, dict[str, float]]:
    """The statistics of some models in the place of ``"eg"`` or ``"kpr"``, dated as that one is.

    One shock serves all tables, since no conclusion looks at a standard deviation alone.
    """
    design = study.calibrations[panel].design("table3", samples)
    batches = [dated_samples(one, design, PAPERS_DATING[panel]) for one in solutions.values()]
    series = {
        name: np.hstack([values(logs, name) for logs in batches]) for name in [*SYMBOLS, "trend"]
    }
    table, found = measured(_batch(series), _COMPARED[panel]), {}
    for n, (key, solution) in enumerate(solutions.items()):
        found[key] = means(table[n * samples : (n + 1) * samples]).to_dict()
        found[key]["share"] = invested(solution)
    return found


def invested(solution: Solution) -> float:
    """Investment's share of output in balanced growth."""
    return solution.steady_state["i"] / solution.steady_state["y"]


def _batch(series: Mapping[str, Array]) -> pd.DataFrame:
    return pd.concat({name: pd.DataFrame(x) for name, x in series.items()}, axis=1)


def indivisible(study: Study) -> Solution:
    """KPR with Hansen's (1985) indivisible labour, where utility is linear in leisure.

    Its rules are KPR's in the limit in which work takes no time, so that leisure's marginal
    utility is constant.
    """
    return replace(
        study.solutions["kpr"], policy=study.calibrations["kpr"].solve(hours=1e-9).policy
    )


def bootstrap(logs: pd.DataFrame, draws: int = DRAWS) -> pd.DataFrame:
    """A batch of samples like `logs`, from the reshuffled errors of a VAR with two lags.

    Its variables are output's growth, the two great ratios and any hours.
    """
    levels = logs.sub(logs["output"], axis=0).assign(output=logs["output"].diff())
    levels.update(logs.filter(["hours"]))
    x = levels.to_numpy()[1:]
    lagged = np.hstack([x[1:-1], x[:-2], np.ones((len(x) - 2, 1))])
    slopes = np.linalg.lstsq(lagged, x[2:])[0]
    errors = np.random.default_rng(0).choice(x[2:] - lagged @ slopes, (len(x) - 2, draws))
    rows = [np.tile(row, (draws, 1)) for row in x[:2]]
    for error in errors:
        rows.append(np.hstack([rows[-1], rows[-2], np.ones((draws, 1))]) @ slopes + error)
    series = dict(zip(logs, np.transpose(rows, (2, 0, 1)), strict=True))
    series["output"] = series["output"].cumsum(axis=0)
    series |= {name: series[name] + series["output"] for name in ("consumption", "investment")}
    return _batch(series)


def with_errors(study: Study, case: Case, logs: pd.DataFrame) -> dict[int, Case]:
    """Draws of a case, with the sampling errors of `logs` added to its statistics of the data."""
    found = measured(implied_trend(bootstrap(logs), study.solutions["eg"]), _COMPARED["us"])
    draws = found - found.mean() + pd.Series(case["us"])
    return {n: {**case, "us": row} for n, row in draws.to_dict("index").items()}
