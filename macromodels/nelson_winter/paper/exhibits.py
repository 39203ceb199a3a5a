"""What the chapter adds to the paper's own tables and figures."""

import functools
import itertools
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.ledger.rules import verdict
from macromodels.nelson_winter import accounting
from macromodels.nelson_winter.data import LAST_YEAR, Sample, load
from macromodels.nelson_winter.estimates import literal
from macromodels.nelson_winter.experiment import (
    B_VALUES,
    CELLS,
    CRITERIA,
    FITTED_B,
    PREDICTED_B,
    error_table,
    run_errors,
    tabulate,
)
from macromodels.nelson_winter.model import Parameters
from macromodels.nelson_winter.paper import calibration, evidence
from macromodels.nelson_winter.paper.calibration import refits, search
from macromodels.nelson_winter.paper.calibration.fitting import RANGES
from macromodels.nelson_winter.paper.figures import NAMES, UNITS
from macromodels.nelson_winter.paper.study import (
    OUR_RUNS,
    SEED,
    Study,
    _resamples,
    inequality,
    standard_errors,
    wage_slopes,
)
from macromodels.nelson_winter.simulation import Runs, runs_by_b, simulate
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


_LINEAR = ("hours", "wage")
BREAKDOWNS = {
    "negative_wage": "a negative wage",
    "no_firm": "a year with no firm",
    "died_out": "no firm at the end",
}


def best_b_chances(errors: pd.DataFrame) -> pd.Series:
    """How often each b has the lowest MAPE when every test draws 60 runs of its own."""
    mape = errors[[f"{name}_mape" for name in CRITERIA]].mean(axis=1)
    means = {
        b: runs.to_numpy()[_resamples(len(runs), test)].mean(axis=1)
        for test, (b, runs) in enumerate(mape.groupby("b"))
    }
    winners = pd.DataFrame(means).idxmin(axis=1)
    return winners.value_counts(normalize=True).reindex(list(means), fill_value=0.0)


def critical_b(observed: pd.DataFrame) -> pd.Series:
    """By year, the b above which a gap in capital comes back larger, with the opposite sign.

    A unit of extra capital raises the wage by b·L/K, and so cuts investment by b·L²/K. Relative
    to a path on which capital grows by the factor G, a gap is multiplied by 1 − b·L²/(G·K).
    """
    return (2 * observed["capital"].shift(-1) / observed["hours"] ** 2).dropna()


def errors_by_period(runs: Runs, last_year: int) -> pd.DataFrame:
    """The mean errors up to `last_year` and after it."""
    years = runs.observed.index
    table = {}
    for part in (years <= last_year, years > last_year):
        means = Runs(runs.observed[part], runs.totals[:, :, part]).errors().mean()
        for measure in ("mape", "mpe"):
            name = f"{measure.upper()}, {years[part][0]}–{years[part][-1]}"
            table[name] = {variable: means[f"{variable}_{measure}"] for variable in runs.observed}
    return pd.DataFrame(table).T.sort_index()


@styled
def fans(runs: Runs) -> Figure:
    """The spread of the runs against the data."""
    figure, axes = subplots(2, 2, height=5.2, sharex=True)
    for ax, (name, title) in zip(axes.flat, NAMES.items(), strict=True):
        quantiles = runs[name].quantile([0.05, 0.25, 0.5, 0.75, 0.95], axis=1).T
        for low, high, alpha in [(0.05, 0.95, 0.15), (0.25, 0.75, 0.3)]:
            band = quantiles.index, quantiles[low], quantiles[high]
            ax.fill_between(*band, color=BLUE, alpha=alpha, lw=0, label=f"{high - low:.0%} of runs")
        ax.plot(quantiles[0.5], color=BLUE, label="Median")
        ax.plot(runs.observed[name], color=INK, label="Observed")
        ax.axvline(LAST_YEAR, color=GREY, linestyle="--", linewidth=1)
        ax.set(title=f"{title}, {UNITS[name]}", yscale="linear" if name in _LINEAR else "log")
    for ax in axes[-1]:
        ax.set(xlabel="Year")
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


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


@styled
def best_b(study: Study) -> Figure:
    """Which b wins when the paper's experiment is repeated."""
    chances = 100 * best_b_chances(study.errors)
    figure, ax = subplots(height=2.6)
    ax.bar(chances.index, chances, width=0.04, color=BLUE, label="Lowest MAPE")
    ax.set(xlabel="Wage response, b", ylabel="Share of experiments won, %")
    return figure


@styled
def firm_sizes(study: Study) -> Figure:
    """The share of producing firms above each size, pooled over runs."""
    capital = study.firms["capital"][lambda k: k > 0]
    relative = capital / capital.groupby(["run", "year"]).transform("mean")
    sizes = np.geomspace(0.1, 30, 60)
    figure, ax = subplots(height=3.2)
    for year, dashes in zip(study.data.index[[0, 10, -1]], (":", "--", "-"), strict=True):
        above = (relative.xs(year, level="year").to_numpy() > sizes[:, None]).mean(axis=1)
        ax.loglog(sizes[above > 0], 100 * above[above > 0], dashes, label=str(year))
    ax.set(xlabel="Capital, as a multiple of the mean firm's", ylabel="Firms that are larger, %")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter("{x:g}")
    ax.legend()
    return figure


def explorer(study: Study) -> Explorer:
    """Figure 3, with the spread of all runs, for each of the paper's values of b."""
    at = runs_by_b(study.p, study.data, OUR_RUNS, SEED)

    def view(b: float) -> View:
        runs = at(b)
        hours, negative = runs["hours"], runs.breakdowns()["negative_wage"].mean()
        lines: dict[str, pd.Series] = {
            "Observed": runs.observed["hours"],
            "The run of Figure 3": hours[0],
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


def differences(row: Mapping[str, Any], reference: Mapping[str, Any]) -> str:
    """A specification in words, by where it differs from another."""
    changed = [f"{name}: {row[name]}" for name in search.QUESTIONS if row[name] != reference[name]]
    return "; ".join(changed).replace("_", " ")


def listing(tried: pd.DataFrame) -> pd.DataFrame:
    """Every specification tried, best first, by its departures from the literal reading."""
    rows = tried.sort_values("score", kind="stable").to_dict("records")
    return pd.DataFrame(
        {
            "departures from the literal reading": [
                differences(row, search.LITERAL) or "none" for row in rows
            ],
            "score": [row["score"] for row in rows],
        },
        pd.RangeIndex(1, len(rows) + 1, name="rank"),
    )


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


def extrapolation(study: Study) -> pd.DataFrame:
    """Matches in one half of Table 1, of the model and of lines that were fitted to the other."""
    rows = {}
    for half, other in itertools.permutations(["lower half", "upper half"]):
        seen, unseen = list(refits.TESTS[half]), list(refits.TESTS[other])
        p, _ = search.model_of(refits.stored(half)[0])
        errors = run_errors(p, study.data, OUR_RUNS, SEED, unseen)
        bands = standard_errors(errors, study.printed)
        lines = np.polynomial.polynomial.polyfit(seen, study.printed.loc[seen, CELLS], 1)
        straight = pd.DataFrame(lines[0] + np.outer(unseen, lines[1]), unseen, CELLS)
        rows[f"Fitted on b = {seen[0]:g} to {seen[-1]:g}"] = {
            "cells": straight.size,
            "the model matches": matches(tabulate(errors), study.printed, bands).sum(axis=None),
            "straight lines match": matches(straight, study.printed, bands).sum(axis=None),
        }
    return pd.DataFrame(rows).T


def interpolation(study: Study) -> pd.Series:
    """Matches among the even-numbered tests, with a model and with none."""
    odd, even = study.printed.loc[list(FITTED_B)], list(PREDICTED_B)
    tables = {
        "Our model, fitted to the odd rows": study.table.loc[even],
        "No model: straight lines through them": evidence.between(study.printed),
        "No model: a cubic spline through them": evidence.between(study.printed, degree=3),
        "No model: a copy of the row above": odd.set_axis(even),
        "The paper read literally, nothing fitted": error_table(
            literal(), study.data, OUR_RUNS, SEED, even
        ),
    }
    counts = {
        n: matches(t, study.printed, study.standard_errors).sum(axis=None)
        for n, t in tables.items()
    }
    return pd.Series(counts, name=f"matches of {odd.size}")


def exits(study: Study) -> tuple[float, float]:
    """The share of leaving firms that make a profit, and how many Eastern firms leave at once."""
    firms = study.firms
    leaving = (firms["capital"] > 0) & (firms["capital"].groupby(["run", "firm"]).shift(-1) == 0)
    eastern = firms.query("firm > @study.p.west_firms")["capital"]
    second_year = eastern.xs(eastern.index.unique("year")[1], level="year")
    return float((firms["profit"][leaving] > 0).mean()), float(
        (second_year == 0).groupby("run").sum().median()
    )


def _accounts(runs: Runs, observed: bool = False) -> dict[str, pd.DataFrame]:
    """Solow's accounts of the data, or of the runs in which some firm always produces."""
    if observed:
        return accounting.solow(
            {name: series.to_frame(0) for name, series in runs.observed.items()}
        )
    whole = ~runs.breakdowns()["no_firm"]
    return accounting.solow({name: runs[name].loc[:, whole] for name in runs.observed})


def growth_accounts(study: Study) -> pd.DataFrame:
    """Solow's accounts of the data, and their medians over runs with and without search."""
    # The Eastern firms must not bring the observed productivity with them.
    idle = simulate(replace(study.p, s_l=0, s_c=0, east_technique="west"), study.data, seed=SEED)
    economies = {
        "Germany": _accounts(study.runs, observed=True),
        "The model": _accounts(study.runs),
        "Without search": _accounts(idle),
    }
    columns = {}
    for name, x in economies.items():
        output, residual = (100 * x[part].diff() for part in ("output", "residual"))
        by_run = {
            "Growth of output per hour, % a year": output.mean(),
            "of which more capital per hour": (output - residual).mean(),
            "of which the residual": residual.mean(),
            "Standard deviation of the residual": residual.std(),
            "Capital's share": x["share"].mean(),
            "R² of a Cobb-Douglas function": (x["output"] - x["residual"]).corrwith(x["capital"])
            ** 2,
        }
        columns[name] = pd.DataFrame(by_run).median()
    return pd.DataFrame(columns)


@styled
def solow_figure(study: Study) -> Figure:
    """The residual of the runs and of the data, and the production function that it leaves."""
    ours, theirs = _accounts(study.runs), _accounts(study.runs, observed=True)
    figure, (left, right) = subplots(1, 2, height=3.1)
    low, middle, high = ours["residual"].quantile([0.1, 0.5, 0.9], axis=1).to_numpy()
    years = ours["residual"].index
    left.fill_between(years, low, high, color=BLUE, alpha=0.2, lw=0, label="Central 80% of runs")
    left.plot(years, middle, color=BLUE, label="Median run")
    left.plot(theirs["residual"][0], color=INK, label="Germany")
    left.set(title="Solow's residual", xlabel="Year", ylabel="Logarithm, from the first year")
    for x, colour, mark, name in ((ours, BLUE, "o", "One run"), (theirs, INK, "x", "Germany")):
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
    }
    links = [
        Link("Capital", "+", "Hours"),
        Link("Hours", "+", "Wage"),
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
    return diagram(boxes, links, remarks, outside=["Luck"])


def _wage_ratios(done: Reproduction) -> Table:
    ratios = calibration.wage_ratios(done.study.printed).iloc[1::3].rename("{:.2f}".format)
    return table(ratios.set_axis(["for the means", "for the standard deviations"], axis=1))


def _hours_over_wage(study: Study) -> pd.Series:
    means = {
        "Implied by Table 1": sum(calibration.common_ratio(study.printed)) / 2,
        "Our data, hours in billions": study.data["hours"].mean() / study.data["wage"].mean(),
    }
    return pd.Series(means, name="mean hours over mean wage")


def _longer(study: Study) -> Runs:
    return simulate(study.p, load(Sample(end=2017)), runs=1200)


def _inequality(study: Study) -> pd.DataFrame:
    years = study.data.index[[0, min(10, len(study.data) - 1), -1]]
    sizes = {year: inequality(study.firms, year).median() for year in years}
    return pd.DataFrame(sizes).T.rename_axis("median run")


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "wage_ratios": _wage_ratios,
    "mpe_above_mape": lambda done: table(calibration.mpe_above_mape(done.study.printed), ".2f"),
    "hours_over_wage": lambda done: table(_hours_over_wage(done.study), ".2f"),
    "estimate": lambda _: table(estimate_table(_tried())),
    "specifications": lambda _: table(listing(_tried()), ".2f"),
    "wage_slopes": lambda done: table(
        wage_slopes(done.study.data).rename("slope per billion hours")
    ),
    "interpolation": lambda done: table(interpolation(done.study)),
    "extrapolation": lambda done: table(extrapolation(done.study)),
    "optima": lambda done: table(calibration.optima(done.study.printed), ".2f"),
    "solow": lambda done: solow_figure(done.study),
    "accounts": lambda done: table(growth_accounts(done.study), ".2f"),
    "best_b": lambda done: best_b(done.study),
    "instability": lambda done: instability(done.study),
    "fans": lambda done: fans(_longer(done.study)),
    "later_errors": lambda done: table(errors_by_period(_longer(done.study), LAST_YEAR), ".0f"),
    "sizes": lambda done: firm_sizes(done.study),
    "inequality": lambda done: table(
        _inequality(done.study), {"producing firms": ".0f", "largest over smallest": ".0f"}
    ),
    "explorer": lambda done: explorer(done.study),
}
