"""Further fits, which never feed back into the chosen one: of readings, halves and the rival."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from macromodels.files import replacing
from macromodels.machine import in_threads
from macromodels.nelson_winter.data import load
from macromodels.nelson_winter.estimates import ESTIMATE
from macromodels.nelson_winter.experiment import B_VALUES, FITTED_B
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.paper.calibration import fitting, search

TESTS = {"odd": FITTED_B, "lower half": B_VALUES[:10], "upper half": B_VALUES[10:]}
RIVAL = "two firms"
# The answers in which each model differs from the chosen one.
MODELS: dict[str, dict[str, str]] = {
    "ours": {},
    "independent draws": {"draws": "independent"},
    "all entrants": {"recipients": "entrants"},
    RIVAL: {"draws": "independent", "step_sizes": "equal", "exit_rule": "none"},
}
FITS = (
    ("ours", "lower half"),
    ("ours", "upper half"),
    ("independent draws", "odd"),
    ("all entrants", "odd"),
    *((RIVAL, rows) for rows in TESTS),
)

_FILE = "nelson_winter_refits.csv"


def refit(table: pd.DataFrame, tried: pd.DataFrame, model: str, rows: str) -> dict[str, Any]:
    """One of the `MODELS`, with its values fitted to one of the sets of `TESTS` in `table`.

    On the odd rows it starts from the best fit of the search, and on a half where the search did.
    """
    chosen = tried[tried["chosen"]].to_dict("records")[0]
    answers = {question: chosen[question] for question in search.QUESTIONS} | MODELS[model]
    start, fixed = dict(search.FIRST_VALUES), search.fixed_values(answers)
    if rows == "odd":
        best = tried.loc[tried["score"].idxmin()].to_dict()
        start |= {name: best[name] for name in start if name not in search.fixed_values(best)}
    if model == RIVAL:
        fixed["entry_profit"] = -9.0  # where no firm leaves, none enters
        fixed["start_labour"] = 1.0  # if free, it makes the first wage negative
    row = {"model": model, "rows": rows, **answers, **start, **fixed}
    p, data = _parameters(row), load(search.model_of(row)[1])
    size = len(data), p.west_firms + p.east_firms
    moments = fitting.Moments(table, search.FULL.fit_runs, search.FIT_SEED, *size, TESTS[rows])
    return row | fitting.fit(
        lambda trial: moments.gaps(_parameters({**row, **trial}), data),
        {name: value for name, value in start.items() if name not in fixed},
        search.FIT_SEED,
    )


def store(table: pd.DataFrame, tried: pd.DataFrame, folder: Path) -> None:
    """Make all the `FITS`, and write them beside the search's results."""
    rows = in_threads(lambda fit: refit(table, tried, *fit), FITS)
    with replacing(folder / _FILE) as scratch:
        pd.DataFrame(rows).to_csv(scratch, index=False, lineterminator="\n")


def stored(model: str, rows: str = "odd") -> Parameters:
    """The settings of one of the `FITS`."""
    fits = pd.read_csv(ESTIMATE.parent / _FILE).set_index(["model", "rows"], drop=False)
    return _parameters(fits.loc[(model, rows)].to_dict())


def _parameters(row: Mapping[str, Any]) -> Parameters:
    p, _ = search.model_of(row)
    return replace(p, west_firms=1, east_firms=1) if row["model"] == RIVAL else p
