"""What the chapter adds: the best b's chances, instability, later years and sizes of firms."""

import numpy as np
import pandas as pd

from macromodels.nelson_winter.data import LAST_YEAR
from macromodels.nelson_winter.experiment import B_VALUES, CRITERIA
from macromodels.nelson_winter.paper.figures import NAMES, UNITS
from macromodels.nelson_winter.paper.study import (
    OUR_RUNS,
    SEED,
    Study,
    _resamples,
)
from macromodels.nelson_winter.simulation import Runs, runs_by_b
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
