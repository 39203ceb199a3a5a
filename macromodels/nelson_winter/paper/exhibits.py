"""What the chapter adds to the paper's own tables and figures."""

import functools
import itertools

import numpy as np
import pandas as pd

from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.ledger.rules import verdict
from macromodels.nelson_winter import accounting
from macromodels.nelson_winter.data import price_level
from macromodels.nelson_winter.experiment import (
    B_VALUES,
    CELLS,
    error_table,
    run_errors,
    tabulate,
)
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.paper import calibration
from macromodels.nelson_winter.paper.calibration import refits, search
from macromodels.nelson_winter.paper.calibration.fitting import RANGES
from macromodels.nelson_winter.paper.study import (
    OUR_RUNS,
    SEED,
    Study,
    standard_errors,
)
from macromodels.nelson_winter.simulation import runs_by_b
from macromodels.plotting import (
    BLUE,
    GREEN,
    GREY,
    INK,
    RED,
    Explorer,
    Figure,
    View,
    styled,
    subplots,
)
from macromodels.plotting.diagram import Link, diagram
from macromodels.replication.reproduction import Exhibits, Reproduction
from macromodels.settings import domains

NEARLY_AS_GOOD = 3 * search.MARGIN
BREAKDOWNS = {
    "negative_wage": "a negative wage",
    "no_firm": "a year with no firm",
    "died_out": "no firm at the end",
}


def critical_b(observed: pd.DataFrame) -> pd.Series:
    """By year, the b above which a gap in capital comes back larger, with the opposite sign.

    A unit of extra capital raises the wage by b·L/K, and so cuts investment by b·L²/K. Relative
    to a path on which capital grows by the factor G, a gap is multiplied by 1 − b·L²/(G·K).
    """
    return (2 * observed["capital"].shift(-1) / observed["hours"] ** 2).dropna()


@styled
def instability(study: Study) -> Figure:
    """The b at which the wage rule overshoots, and how often the runs break down."""
    figure, (left, right) = subplots(1, 2, height=3.2)
    critical = critical_b(study.runs.observed).iloc[:11]
    left.axhspan(B_VALUES[0], B_VALUES[-1], color=GREY, alpha=0.2, lw=0, label="The paper's tests")
    left.plot(critical, "o-", color=BLUE, label="Gaps grow above this b")
    left.set(xlabel="Year", ylabel="Wage response, b", ylim=(0, None))
    left.legend(loc="upper left")
    shares = 100 * study.errors[list(BREAKDOWNS)].groupby("b").mean()
    for (name, label), colour, dashes in zip(
        BREAKDOWNS.items(), (BLUE, RED, GREEN), ("-", "--", ":"), strict=True
    ):
        right.plot(shares[name], dashes, color=colour, label=label.capitalize())
    right.set(xlabel="Wage response, b", ylabel="Share of runs, %")
    right.legend()
    return figure


def explorer(study: Study) -> Explorer:
    """Figure 3, with the spread of all runs, for each of the paper's values of b."""
    at = runs_by_b(study.p, study.data, OUR_RUNS, SEED)

    def view(b: float) -> View:
        runs = at(b)
        hours, negative = runs["hours"], runs.breakdowns()["negative_wage"].mean()
        lines: dict[str, pd.Series] = {
            "Observed": runs.observed["hours"],
            "The first run": hours[0],
            "90th percentile": hours.quantile(0.9, axis=1),
            "10th percentile": hours.quantile(0.1, axis=1),
        }
        mape = runs.errors()["hours_mape"].mean()
        return View(lines, f"MAPE {mape:.1f}%. The wage turns negative in {negative:.0%} of runs.")

    return Explorer(
        view, {"b": B_VALUES}, [study.p.b], "Year", "Hours, billions", (0, 130), ["Observed"]
    )


def matches(ours: pd.DataFrame, printed: pd.DataFrame, errors: pd.DataFrame) -> pd.DataFrame:
    """Whether each cell of `ours` is a ``match`` by the book's rule."""
    judge = np.vectorize(lambda theirs, value, se: verdict("number", f"{theirs:.2f}", value, se))
    verdicts = judge(printed.loc[ours.index, CELLS], ours[CELLS], errors.loc[ours.index, CELLS])
    return pd.DataFrame(verdicts == "match", ours.index, CELLS)


def nearly_as_good(tried: pd.DataFrame) -> pd.DataFrame:
    """The specifications that score within `NEARLY_AS_GOOD` of the chosen one."""
    return tried[tried["score"] <= tried.loc[tried["chosen"], "score"].item() + NEARLY_AS_GOOD]


def estimate_table(tried: pd.DataFrame) -> pd.DataFrame:
    """The chosen model's fitted values, and their range among specifications nearly as good."""
    chosen = tried[tried["chosen"]].to_dict("records")[0]
    near = nearly_as_good(tried)
    meanings, rows = domains([Parameters]), {}
    for name in [name for name in RANGES if name not in search.fixed_values(chosen)]:
        free = [
            row[name] for row in near.to_dict("records") if name not in search.fixed_values(row)
        ]
        rows[name] = {
            "meaning": meanings[name].meaning,
            "value": chosen[name],
            "least": min(free),
            "most": max(free),
        }
    return pd.DataFrame.from_dict(rows, "index")


@functools.lru_cache(maxsize=1)
def extrapolation(study: Study) -> pd.DataFrame:
    """Matches in one half of Table 1, of the model and of rivals that were fitted to the other."""
    rows = {}
    for half, other in itertools.permutations(["lower half", "upper half"]):
        seen, unseen = list(refits.TESTS[half]), list(refits.TESTS[other])
        errors = run_errors(refits.stored("ours", half), study.data, OUR_RUNS, SEED, unseen)
        bands = standard_errors(errors, study.printed)
        rival = refits.stored(refits.RIVAL, half)
        lines = np.polynomial.polynomial.polyfit(seen, study.printed.loc[seen, CELLS], 1)
        tables = {
            "the model matches": tabulate(errors),
            "two firms match": error_table(rival, study.data, OUR_RUNS, SEED, unseen),
            "the nearest row matches": study.printed.loc[seen].reindex(unseen, method="nearest"),
            "straight lines match": pd.DataFrame(
                lines[0] + np.outer(unseen, lines[1]), unseen, CELLS
            ),
        }
        rows[f"Fitted on b = {seen[0]:g} to {seen[-1]:g}"] = {"cells": bands.size} | {
            name: matches(one, study.printed, bands).sum(axis=None) for name, one in tables.items()
        }
    return pd.DataFrame(rows).T


def exits(study: Study) -> tuple[float, float]:
    """The share of leaving firms that make a profit, and how many Eastern firms leave at once."""
    firms = study.firms
    leaving = (firms["capital"] > 0) & (firms["capital"].groupby(["run", "firm"]).shift(-1) == 0)
    eastern = firms.query("firm > @study.p.west_firms")["capital"]
    second_year = eastern.xs(eastern.index.unique("year")[1], level="year")
    return float((firms["profit"][leaving] > 0).mean()), float(
        (second_year == 0).groupby("run").sum().median()
    )


def _accounts(study: Study) -> dict[str, dict[str, pd.DataFrame]]:
    """Solow's accounts of the data, and of the runs in which some firm always produces.

    One deflator turns both into constant prices. A reader's data come with none.
    """
    runs = study.runs
    whole = ~runs.breakdowns()["no_firm"]
    prices = price_level().loc[study.data.index] if study.bundled else 1.0
    observed = {name: series.to_frame(0) for name, series in runs.observed.items()}
    simulated = {name: runs[name].loc[:, whole] for name in runs.observed}
    title = "Germany" if study.bundled else "Your data, at current prices"
    return {
        title: accounting.solow(observed, prices),
        "The model": accounting.solow(simulated, prices),
    }


def growth_accounts(study: Study) -> pd.DataFrame:
    """Solow's accounts of the data, and their medians over the runs."""
    columns = {}
    for name, x in _accounts(study).items():
        output, residual = (100 * x[part].diff() for part in ("output", "residual"))
        fit = (x["output"] - x["residual"]).corrwith(x["capital"]) ** 2
        by_run = {
            "Growth of output per hour, % a year": output.mean(),
            "of which more capital per hour": (output - residual).mean(),
            "of which the residual": residual.mean(),
            "Standard deviation of the residual": residual.std(),
            "Capital's share": x["share"].mean(),
            "R² of a Cobb-Douglas function": fit,
        }
        columns[name] = pd.DataFrame(by_run).median()
    return pd.DataFrame(columns)


def growth_shares(study: Study) -> pd.Series:
    """The shares of search, selection and turnover in the mean growth of output per hour."""
    sources = accounting.sources(study.firms).mean()
    return sources / sources.sum()


@styled
def solow_figure(study: Study) -> Figure:
    """The residual of the runs and of the data, and the production function that it leaves."""
    (country, theirs), (_, ours) = _accounts(study).items()
    figure, (left, right) = subplots(1, 2, height=3.1)
    low, middle, high = ours["residual"].quantile([0.1, 0.5, 0.9], axis=1).to_numpy()
    years = ours["residual"].index
    left.fill_between(years, low, high, color=BLUE, alpha=0.2, lw=0, label="Central 80% of runs")
    left.plot(years, middle, color=BLUE, label="Median run")
    left.plot(theirs["residual"][0], color=INK, label=country)
    left.set(title="Solow's residual", xlabel="Year", ylabel="Logarithm, from the first year")
    for x, colour, mark, name in ((ours, BLUE, "o", "One run"), (theirs, INK, "x", country)):
        net = (x["output"] - x["residual"]).iloc[:, 0]
        right.plot(x["capital"].iloc[:, 0], net, mark, color=colour, markersize=4, label=name)
    right.set(title="The “production function”", xlabel="Capital per hour, logarithm")
    right.set(ylabel="Output per hour less the residual")
    left.legend()
    right.legend()
    return figure


_tried = functools.cache(search.specifications)


def _diagram(_: Reproduction) -> Figure:
    boxes = {
        "Capital\nof the firm": (0.7, 1.25),
        "Hours\nof all firms": (2.5, 2.25),
        "Wage": (4.4, 2.25),
        "Profit rate\nof the firm": (4.4, 1.25),
        "Search": (6.5, 1.25),
        "Productivity\nof its technique": (4.4, 0.25),
        "Luck": (6.5, 0.25),
        "Observed wage": (6.5, 2.25),
        "Observed hours": (4.4, 3.1),
    }
    links = [
        Link("Capital", "+", "Hours"),
        Link("Hours", "+", "Wage"),
        Link("Observed wage", "+", "Wage"),
        Link("Observed hours", "-", "Wage"),
        Link("Wage", "-", "Profit rate"),
        Link("Profit rate", "+", "Capital"),
        Link("Profit rate", "-", "Search"),
        Link("Search", "+", "Productivity"),
        Link("Luck", "+", "Productivity"),
        Link("Productivity", "+", "Profit rate"),
        Link("Productivity", "-", "Hours", 0.25),
    ]
    remarks = {
        "labour\nmarket": (3.45, 1.98),
        "profits are\ninvested": (1.95, 1.03),
        "satisficing": (5.45, 1.42),
    }
    return diagram(boxes, links, remarks, outside=["Luck", "Observed wage", "Observed hours"])


def _wage_ratios(done: Reproduction) -> Table:
    ratios = calibration.wage_ratios(done.study.printed).iloc[1::3].rename("{:.2f}".format)
    return table(ratios.set_axis(["for the means", "for the standard deviations"], axis=1))


def _hours_over_wage(study: Study) -> pd.Series:
    means = {
        "Implied by Table 1": sum(calibration.common_ratio(study.printed)) / 2,
        "Our data, hours in billions": study.data["hours"].mean() / study.data["wage"].mean(),
    }
    return pd.Series(means, name="mean hours over mean wage")


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "wage_ratios": _wage_ratios,
    "mpe_above_mape": lambda done: table(calibration.mpe_above_mape(done.study.printed), ".2f"),
    "hours_over_wage": lambda done: table(_hours_over_wage(done.study), ".2f"),
    "estimate": lambda _: table(estimate_table(_tried())),
    "extrapolation": lambda done: table(extrapolation(done.study)),
    "optima": lambda done: table(calibration.optima(done.study.printed), ".2f"),
    "solow": lambda done: solow_figure(done.study),
    "accounts": lambda done: table(growth_accounts(done.study), ".2f"),
    "instability": lambda done: instability(done.study),
    "explorer": lambda done: explorer(done.study),
}
