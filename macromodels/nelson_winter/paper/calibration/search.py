"""The search over what the paper leaves open. It sees the odd-numbered tests alone."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import MISSING, dataclass, fields, replace
from pathlib import Path
from typing import Any

import pandas as pd

from macromodels.files import replacing
from macromodels.nelson_winter.data import Sample, load
from macromodels.nelson_winter.estimates import ESTIMATE
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.paper.calibration import fitting

Specification = Mapping[str, str]

# The answers to each open question. The first is the nearest to the paper's words or, where the
# paper is silent, the simplest; any other is a departure.
QUESTIONS = {
    "wage_rule": ("printed", "anchored"),
    "shocks": ("additive", "proportional"),
    "draws": ("independent", "correlated", "identical"),
    "step_sizes": ("by_firm", "equal"),
    "trend_in": ("all", "new"),
    "exit_rule": ("loss", "size", "none"),
    "entrants": ("own", "average"),
    "recipients": ("entrants", "best", "all"),
    "idle_capital": ("left_out", "counted"),
    "first_techniques": ("equal", "random"),
    "first_sizes": ("uniform", "skewed"),
    "east_technique": ("observed", "west"),
    "valuation": ("output", "replacement"),
}
# What a departure must gain in score. Two fits of one specification differ by about as much.
MARGIN = 0.1

LITERAL = {question: answers[0] for question, answers in QUESTIONS.items()}
_ANCHORED = LITERAL | {"wage_rule": "anchored"}
_PROPORTIONAL = _ANCHORED | {"shocks": "proportional"}
_DIVERSE = {"first_techniques": "random", "first_sizes": "skewed", "valuation": "replacement"}
# The last of these, and FIRST_VALUES, come from a pilot search on the same odd-numbered tests.
STARTS = (
    LITERAL,
    _ANCHORED,
    _ANCHORED | _DIVERSE,
    _PROPORTIONAL,
    _PROPORTIONAL | _DIVERSE,
    _PROPORTIONAL | {"exit_rule": "size", "draws": "correlated", "entrants": "average"},
)
FIRST_VALUES = {
    "capital_ratio": 2.7,
    "r": 0.005,
    "s_l": 0.17,
    "s_c": 0.09,
    "s_spread": 0.1,
    "common": 0.3,
    "exit_profit": -0.25,
    "exit_size": 0.45,
    "entry_profit": 0.03,
    "concentration": 0.9,
    "start_spread": 0.15,
    "start_labour": 0.96,
    "east_labour": 1.1,
    "east_capital": 0.09,
}
FIT_SEED, SCORE_SEED = 1, 2  # the book's results use neither

# The values that an answer fixes, and those that it makes irrelevant.
_FIXED = {
    ("draws", "independent"): {"common": 0.0},
    ("draws", "identical"): {"common": 1.0},
    ("step_sizes", "equal"): {"s_spread": 0.0},
    ("first_techniques", "equal"): {"start_spread": 0.0},
    ("first_sizes", "uniform"): {"concentration": 0.0},
    ("exit_rule", "loss"): {"exit_size": 0.0},
    ("exit_rule", "size"): {"exit_profit": 0.0},
    ("exit_rule", "none"): {"exit_size": 0.0, "exit_profit": 0.0},
}
_READINGS = ("wage_rule", "shocks", "trend_in", "exit_rule", "entrants", "recipients")

_SEARCH = "nelson_winter_search.csv"


@dataclass(frozen=True)
class Effort:
    """The runs a test for fitting and for scoring, the steps of a fit, and the most rounds."""

    fit_runs: int = 120
    score_runs: int = 600
    radii: Sequence[float] = fitting.RADII
    rounds: int = 8


FULL = Effort()


def model_of(row: Mapping[str, Any]) -> tuple[Parameters, Sample]:
    """The settings and the data of a specification with its values, such as a row of `search`."""
    p = Parameters(
        **{name: row[name] for name in (*_READINGS, "east_technique", *fitting.RANGES)},
        count_idle=row["idle_capital"] == "counted",
    )
    return p, Sample(valuation=row["valuation"])


def neighbours(specification: Specification) -> Iterator[Specification]:
    """Every specification that answers one question differently."""
    for question, answers in QUESTIONS.items():
        for answer in answers:
            if answer != specification[question]:
                yield {**specification, question: answer}


def search(
    table: pd.DataFrame,
    starts: Sequence[Specification] = STARTS,
    effort: Effort = FULL,
    report: Callable[[Mapping[str, Any]], None] = lambda row: None,
) -> pd.DataFrame:
    """Fit each start, then move to the best neighbour for as long as one is better.

    Parameters
    ----------
    table
        The table to fit, as `printed_table` gives it. Its even-numbered rows are not read.
    starts, effort
        Where the search begins, and how hard it works.
    report
        Called with each row as it is found.

    Returns
    -------
    DataFrame
        A row for each specification tried: its answers, its fitted values, its ``score`` on
        other random numbers than those of the fit, and its count of ``departures``. The one with
        the lowest score, once each departure has added `MARGIN`, is ``chosen``.
    """
    data = {name: load(Sample(valuation=name)) for name in QUESTIONS["valuation"]}
    size = len(data["output"]), Parameters.west_firms + Parameters.east_firms
    for_fit = fitting.Moments(table, effort.fit_runs, FIT_SEED, *size)
    for_score = fitting.Moments(table, effort.score_runs, SCORE_SEED, *size)
    tried: dict[tuple[str, ...], dict[str, Any]] = {}

    def attempt(answers: Specification, values: Mapping[str, float], stage: int) -> None:
        key = tuple(answers[question] for question in QUESTIONS)
        if key in tried:
            return
        fixed, series = fixed_values(answers), data[answers["valuation"]]
        p, _ = model_of({**answers, **values, **fixed})
        free = {name: value for name, value in values.items() if name not in fixed}
        free = fitting.fit(
            lambda trial: for_fit.gaps(_with(p, trial), series), free, FIT_SEED, effort.radii
        )
        tried[key] = {
            "round": stage,
            "score": round(fitting.score(for_score.gaps(_with(p, free), series)), 3),
            "departures": sum(answers[question] != LITERAL[question] for question in QUESTIONS),
            **answers,
            **{name: (free | fixed)[name] for name in fitting.RANGES},
        }
        report(tried[key])

    def leader() -> dict[str, Any]:
        return min(tried.values(), key=lambda row: row["score"] + MARGIN * row["departures"])

    for answers in starts:
        attempt(answers, FIRST_VALUES, 0)
    for stage in range(1, effort.rounds + 1):
        best = leader()
        answers = {question: best[question] for question in QUESTIONS}
        values = FIRST_VALUES | {
            n: best[n] for n in fitting.RANGES if n not in fixed_values(answers)
        }
        for neighbour in neighbours(answers):
            attempt(neighbour, values, stage)
        if leader() is best:
            break
    return pd.DataFrame([{"chosen": row is leader()} | row for row in tried.values()])


def fixed_values(answers: Specification) -> dict[str, float]:
    """The values that a specification does not fit."""
    return {name: v for q in QUESTIONS for name, v in _FIXED.get((q, answers[q]), {}).items()}


def _with(p: Parameters, values: Mapping[str, Any]) -> Parameters:
    return replace(p, **values)


def specifications(folder: Path = ESTIMATE.parent) -> pd.DataFrame:
    """The table that `search` returned."""
    return pd.read_csv(folder / _SEARCH)


def store(tried: pd.DataFrame, folder: Path) -> None:
    """Write the table that `search` returned, and the estimate that `calibrated` reads."""
    p, sample = model_of(tried[tried["chosen"]].to_dict("records")[0])
    estimated = {item.name: getattr(p, item.name) for item in fields(p) if item.default is MISSING}
    estimate = {"valuation": sample.valuation, "parameters": estimated}
    with replacing(folder / _SEARCH) as scratch:
        tried.to_csv(scratch, index=False, lineterminator="\n")
    with replacing(folder / ESTIMATE.name) as scratch:
        scratch.write_text(json.dumps(estimate, indent=2) + "\n", encoding="utf-8")
