"""Further fits, which never feed back into the chosen one: each reading's, and each half's."""

import itertools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from macromodels.files import replacing
from macromodels.machine import in_threads
from macromodels.nelson_winter.data import load
from macromodels.nelson_winter.estimates import ESTIMATE
from macromodels.nelson_winter.experiment import B_VALUES, FITTED_B
from macromodels.nelson_winter.paper.calibration import fitting, search

# The questions that the score or the paper's conclusions turn on. The chosen answer is first.
OPEN = {
    "wage_rule": ("anchored", "printed"),
    "shocks": ("proportional", "additive"),
    "draws": ("correlated", "independent"),
    "exit_rule": ("size", "loss"),
    "recipients": ("best", "entrants"),
}
TESTS = {"odd": FITTED_B, "lower half": B_VALUES[:10], "upper half": B_VALUES[10:]}

_FILE = "nelson_winter_refits.csv"


def refit(
    table: pd.DataFrame,
    answers: search.Specification,
    start: Mapping[str, float],
    tests: Sequence[float],
    effort: search.Effort = search.FULL,
) -> dict[str, Any]:
    """A specification with its values fitted to the rows `tests` of `table`."""
    fixed = search.fixed_values(answers)
    p, sample = search.model_of({**answers, **start, **fixed})
    data = load(sample)
    size = len(data), p.west_firms + p.east_firms
    moments = fitting.Moments(table, effort.fit_runs, search.FIT_SEED, *size, tests)
    free = fitting.fit(
        lambda trial: moments.gaps(search.model_of({**answers, **trial, **fixed})[0], data),
        {name: value for name, value in start.items() if name not in fixed},
        search.FIT_SEED,
        effort.radii,
    )
    return {**answers, **{name: (free | fixed)[name] for name in fitting.RANGES}}


def plan(tried: pd.DataFrame) -> list[tuple[str, dict[str, str], dict[str, float]]]:
    """Each fit's rows, answers and starting values.

    A reading starts from the best fit of the search that has its wage rule and its steps, or
    failing that its wage rule. A half starts where the search did.
    """
    chosen = tried[tried["chosen"]].to_dict("records")[0]
    ours = {question: chosen[question] for question in search.QUESTIONS}
    fits = [(half, ours, search.FIRST_VALUES) for half in ("lower half", "upper half")]
    for taken in list(itertools.product(*OPEN.values()))[1:]:
        answers = ours | dict(zip(OPEN, taken, strict=True))
        alike = tried[tried["wage_rule"] == answers["wage_rule"]].to_dict("records")
        near = min(alike, key=lambda row: (row["shocks"] != answers["shocks"], row["score"]))
        values = {n: near[n] for n in fitting.RANGES if n not in search.fixed_values(near)}
        fits.append(("odd", answers, search.FIRST_VALUES | values))
    return fits


def store(table: pd.DataFrame, tried: pd.DataFrame, folder: Path) -> None:
    """Make every fit of the `plan`, and write them beside the search's results."""
    rows = in_threads(
        lambda fit: {"rows": fit[0]} | refit(table, fit[1], fit[2], TESTS[fit[0]]), plan(tried)
    )
    with replacing(folder / _FILE) as scratch:
        pd.DataFrame(rows).to_csv(scratch, index=False, lineterminator="\n")


def stored(rows: str) -> list[dict[str, Any]]:
    """The fits on one of the sets of `TESTS`."""
    fits = pd.read_csv(ESTIMATE.parent / _FILE)
    return fits[fits["rows"] == rows].to_dict("records")
