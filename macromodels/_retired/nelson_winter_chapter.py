"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from scipy.interpolate import make_interp_spline

from macromodels.ledger.frames import table
from macromodels.nelson_winter import accounting
from macromodels.nelson_winter.data import LAST_YEAR, Sample, load
from macromodels.nelson_winter.estimates import literal
from macromodels.nelson_winter.experiment import (
    CRITERIA,
    FITTED_B,
    PREDICTED_B,
    criterion,
    error_table,
)
from macromodels.nelson_winter.paper import calibration, exhibits
from macromodels.nelson_winter.paper.calibration import search
from macromodels.nelson_winter.paper.exhibits import (
    NEARLY_AS_GOOD,
    _hours_over_wage,
    _tried,
    critical_b,
    exits,
    extrapolation,
    growth_accounts,
    matches,
    nearly_as_good,
)
from macromodels.nelson_winter.paper.study import (
    NAMES,
    OUR_RUNS,
    SEED,
    Study,
    gini,
    resamples,
    trend_mape,
)
from macromodels.nelson_winter.simulation import Runs, simulate
from macromodels.plotting import BLUE, GREY, INK, Figure, styled, subplots
from macromodels.replication.reproduction import Exhibits, Reproduction

UNITS = {
    "capital": "billion euros",
    "gdp": "billion euros",
    "hours": "billions a year",
    "wage": "euros an hour",
}
_LINEAR = ("hours", "wage")


def between(printed: pd.DataFrame, degree: int = 1) -> pd.DataFrame:
    """The even-numbered rows of a table, from a spline through the odd-numbered ones."""
    spline = make_interp_spline(FITTED_B, printed.loc[list(FITTED_B)], k=degree)
    return pd.DataFrame(spline(PREDICTED_B), list(PREDICTED_B), printed.columns)


def wage_slopes(data: pd.DataFrame) -> pd.Series:
    """Least-squares estimates of b, per billion hours, under several readings."""
    from statsmodels.regression.linear_model import OLS  # slow to import
    from statsmodels.tools import add_constant

    wage, hours = data["wage"], data["hours"]
    fits = {
        "Eq. (18)": OLS(wage, add_constant(hours)),
        "Eq. (18′)": OLS(wage.diff(), hours.diff(), missing="drop"),
        "Eq. (18′) with a constant": OLS(wage.diff(), add_constant(hours.diff()), missing="drop"),
        "Wage level on the change in hours": OLS(wage, add_constant(hours.diff()), missing="drop"),
    }
    return pd.Series({name: fit.fit().params["hours"] for name, fit in fits.items()}, name="slope")


def inequality(firms: pd.DataFrame, year: int) -> pd.DataFrame:
    """By run, how the capital of the producing firms is spread in one year."""
    capital = firms["capital"].xs(year, level="year")
    sizes = capital[capital > 0].groupby("run")
    columns = {
        "producing firms": sizes.size(),
        "Gini coefficient": sizes.apply(gini),
        "largest firm's share": sizes.max() / sizes.sum(),
        "largest over smallest": sizes.max() / sizes.min(),
    }
    return pd.DataFrame(columns).reindex(firms.index.unique("run")).astype(float)


def best_b_chances(errors: pd.DataFrame) -> pd.Series:
    """How often each b has the lowest MAPE when every test draws 60 runs of its own."""
    mape = errors[[f"{name}_mape" for name in CRITERIA]].mean(axis=1)
    means = {
        b: runs.to_numpy()[resamples(len(runs), test)].mean(axis=1)
        for test, (b, runs) in enumerate(mape.groupby("b"))
    }
    winners = pd.DataFrame(means).idxmin(axis=1)
    return winners.value_counts(normalize=True).reindex(list(means), fill_value=0.0)


def errors_by_period(runs: Runs, last_year: int) -> pd.DataFrame:
    """The mean errors up to `last_year` and after it."""
    years = runs.observed.index
    table = {}
    for part in filter(np.any, (years <= last_year, years > last_year)):
        means = Runs(runs.observed[part], runs.totals[:, :, part]).errors().mean()
        for measure in ("mape", "mpe"):
            name = f"{measure.upper()}, {years[part][0]}–{years[part][-1]}"
            table[name] = {variable: means[f"{variable}_{measure}"] for variable in runs.observed}
    return pd.DataFrame(table).T.sort_index()


@styled
def fans(runs: Runs, money: str = "euros") -> Figure:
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
        ax.set(
            title=f"{title}, {UNITS[name].replace('euros', money)}",
            yscale="linear" if name in _LINEAR else "log",
        )
    for ax in axes[-1]:
        ax.set(xlabel="Year")
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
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


def interpolation(study: Study) -> pd.Series:
    """Matches among the even-numbered tests, with a model and with none."""
    odd, even = study.printed.loc[list(FITTED_B)], list(PREDICTED_B)
    tables = {
        "Our model, fitted to the odd rows": study.table.loc[even],
        "No model: straight lines through them": between(study.printed),
        "No model: a cubic spline through them": between(study.printed, degree=3),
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


def _longer(study: Study) -> Runs:
    return simulate(study.p, load(Sample(end=2017)) if study.bundled else study.data, runs=1200)


def _inequality(study: Study) -> pd.DataFrame:
    years = study.data.index[[0, min(10, len(study.data) - 1), -1]]
    sizes = {year: inequality(study.firms, year).median() for year in years}
    return pd.DataFrame(sizes).T.rename_axis("median run")


EXHIBITS: Exhibits = {
    **exhibits.EXHIBITS,
    "specifications": lambda _: table(listing(_tried()), ".2f"),
    "wage_slopes": lambda done: table(
        wage_slopes(done.study.data).rename("slope per billion hours")
    ),
    "interpolation": lambda done: table(interpolation(done.study)),
    "best_b": lambda done: best_b(done.study),
    "fans": lambda done: fans(
        _longer(done.study), "euros" if done.study.bundled else "currency units"
    ),
    "later_errors": lambda done: table(errors_by_period(_longer(done.study), LAST_YEAR), ".0f"),
    "sizes": lambda done: firm_sizes(done.study),
    "inequality": lambda done: table(
        _inequality(done.study), {"producing firms": ".0f", "largest over smallest": ".0f"}
    ),
}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    ours, theirs, data = study.table, study.printed, study.data
    profitable, eastern = exits(study)
    best, shares = criterion(ours, "mape").idxmin(), study.errors.groupby("b").mean()
    optima, upper = calibration.optima(theirs), extrapolation(study).iloc[0]
    sources = accounting.sources(study.firms).mean()
    accounts = growth_accounts(study)
    return {
        "residual_data": f"{accounts.iat[2, 0]:.2f}%",
        "residual_model": f"{accounts.iat[2, 1]:.2f}%",
        "fit_model": f"{accounts.iat[-1, 1]:.3f}",
        **{f"by_{name}": f"{part / sources.sum():.0%}" for name, part in sources.items()},
        "upper_model": int(upper["the model matches"]),
        "upper_lines": int(upper["straight lines match"]),
        "profitable": f"{profitable:.0%}",
        "eastern": f"{eastern:.0f}",
        "half": theirs.size // 2,
        "matched": len(done.ledger.query("exhibit == 'table1' and verdict == 'match'")),
        "ratio": f"{_hours_over_wage(study).iloc[0]:.3f}",
        "wage_mape_paper": f"{theirs.at[0.1, 'wage_mape_mean']:.1f}",
        "hours_mape_paper": f"{theirs.at[0.1, 'hours_mape_mean']:.0f}",
        "hours_needed": f"{(data['wage'].iloc[-1] - data['wage'].iloc[0]) / 0.1:.0f}",
        "hours_first": f"{data['hours'].iloc[0]:.0f}",
        "questions": len(search.QUESTIONS),
        "margin": f"{search.MARGIN:.1f}",
        "tried": len(_tried()),
        "alike": len(nearly_as_good(_tried())),
        "nearly": f"{NEARLY_AS_GOOD:.1f}",
        "best": f"{best:.2f}",
        "wage_low": f"{ours['wage_mape_mean'].iloc[0]:.0f}",
        "wage_high_paper": f"{theirs['wage_mape_mean'].iloc[-1]:.0f}",
        "wage_high": f"{ours['wage_mape_mean'].iloc[-1]:.0f}",
        "runs": f"{len(study.errors.loc[best]):,}",
        "all_runs": f"{len(study.errors):,}",
        "mpe_best_paper": f"{optima.at['capital', 'MPE nearest zero']:.2f}",
        "mpe_best_literal": f"{criterion(study.as_printed.table, 'mpe').idxmin():.2f}",
        "mape_best_literal": f"{criterion(study.as_printed.table, 'mape').idxmin():.2f}",
        "tied": optima.at["capital", "values tied with it"],
        "wins": f"{best_b_chances(study.errors)[best]:.0%}",
        "critical": f"{critical_b(study.runs.observed).iloc[0]:.2f}",
        "negative_best": f"{shares.at[0.55, 'negative_wage']:.0%}",
        "negative_high": f"{shares.at[0.8, 'negative_wage']:.0%}",
        "no_firm": f"{shares.at[1.05, 'no_firm']:.0%}",
        "died_out": study.errors["died_out"].sum(),
        "trend_mape": f"{trend_mape(data['gdp']):.0f}",
        "gdp_mape": f"{ours.at[0.55, 'gdp_mape_mean']:.0f}",
        "largest": f"{_inequality(study).iat[-1, 2]:.0%}",
    }
