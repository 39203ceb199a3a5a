"""Pictures of the models and the data. Our copy of the paper has none of its own."""

import pandas as pd

from macromodels.plotting import (
    BLUE,
    GREEN,
    GREY,
    INK,
    RED,
    Figure,
    styled,
    subplots,
)
from macromodels.uzawa_lucas._batches import values
from macromodels.uzawa_lucas.decompositions import (
    DECOMPOSITIONS,
    US_RANK,
    dated_samples,
    decompose,
    implied_trend,
)
from macromodels.uzawa_lucas.moments import LAGS, SYMBOLS, correlation, lag_name
from macromodels.uzawa_lucas.paper import calibration
from macromodels.uzawa_lucas.paper.study import Study

_DATA, _EG, _AHEAD, _KPR = "Data", "EG model", "EG, investment ahead", "KPR model"
_STYLES = {_DATA: (INK, "-"), _EG: (BLUE, "-"), _AHEAD: (GREEN, "-"), _KPR: (RED, "--")}
_TITLES = {
    "ratios": {"consumption": "log(c/y)", "investment": "log(i/y)", "hours": "log n"},
    "growth": {"consumption": "Δlog c", "investment": "Δlog i", "hours": "Δlog n"},
}


@styled
def responses(study: Study) -> Figure:
    """Both models' responses to a rise of 1% in productivity."""
    figure, axes = subplots(2, 3, height=4.4, sharex=True)
    for model, label in (("eg", _EG), ("kpr", _KPR)):
        paths = study.solutions[model].impulse_responses(101)
        paths.insert(4, "ratio", paths["consumption"] - paths["output"])
        titles = {"ratio": "Consumption / output", "trend": "Trend (human capital)"}
        colour, line = _STYLES[label]
        for ax, (name, path) in zip(axes.flat, paths.items(), strict=True):
            ax.plot(path, line, color=colour, label=label)
            ax.set_title(titles.get(name, name.capitalize()))
    for ax in axes[1]:
        ax.set_xlabel("Quarters")
    for ax in axes[:, 0]:
        ax.set_ylabel("Per cent")
    figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    return figure


@styled
def cycles(study: Study) -> Figure:
    """Observed investment, and its cycle under each decomposition."""
    logs = implied_trend(study.data, study.solutions["eg"])
    level = logs["investment"] - logs["investment"].iloc[0]
    panels = {"Investment, from its first value": level}
    for method, name in DECOMPOSITIONS.items():
        cycle = decompose(logs, method, rank=US_RANK)["investment"]
        panels[name] = cycle - cycle.mean()
    figure, axes = subplots(4, 2, height=6.4, sharex=True)
    for ax, (title, series) in zip(axes.flat, panels.items(), strict=True):
        years = series.index.year + (series.index.quarter - 1) / 4
        colour = INK if series is level else BLUE
        ax.plot(years, 100 * series, color=colour, linewidth=1.2, label=title)
        ax.set_title(title)
    for ax in axes[-1]:
        ax.set_xlabel("Year")
    for ax in axes[:, 0]:
        ax.set_ylabel("Per cent")
    figure.align_ylabels()
    return figure


@styled
def correlograms(study: Study) -> Figure:
    """Tables 3 and 4 at every lead and lag, for the data and both models."""
    figure, axes = subplots(2, 3, height=5, sharex=True, sharey=True)
    sources, printed = _sources(study), calibration.printed("eg")
    rows = [("ratios", "table3", "hours", "log n"), ("growth", "table4", "output", "Δlog y")]
    for row, (method, table, reference, symbol) in zip(axes, rows, strict=True):
        parts = {label: decompose(logs, method) for label, logs in sources.items()}
        for ax, (name, title) in zip(row, _TITLES[method].items(), strict=True):
            for label, part in parts.items():
                wanted = label != _AHEAD or (method, name) == ("ratios", "investment")
                if wanted and name in part and reference in part:
                    colour, line = _STYLES[label]
                    ax.plot(_correlogram(part, name, reference), line, color=colour, label=label)
            theirs = [printed[f"{table}.{lag_name(lag)}.{SYMBOLS[name]}"] for lag in LAGS]
            ax.plot(LAGS, theirs, "o", color=GREY, markersize=3.5, label="The paper's EG model")
            ax.set(title=f"{title} with {symbol}(t+j)", xticks=range(-12, 13, 6))
        row[0].set_ylabel("Correlation")
    for ax in axes[1]:
        ax.set_xlabel("j, quarters")
    lines = {line.get_label(): line for ax in axes[:, 1] for line in ax.lines}
    figure.legend(handles=lines.values(), loc="outside upper center", ncols=3)
    return figure


def _sources(study: Study) -> dict[str, pd.DataFrame]:
    cases = {_EG: ("eg", "consistent"), _AHEAD: ("eg", "ahead"), _KPR: ("kpr", "consistent")}
    return {_DATA: study.data} | {
        label: dated_samples(
            study.solutions[model], study.calibrations[model].design("table3"), dating
        )
        for label, (model, dating) in cases.items()
    }


def _correlogram(part: pd.DataFrame, name: str, reference: str) -> pd.Series:
    x, y = values(part, name), values(part, reference)
    return pd.Series({lag: correlation(x, y, lag).mean() for lag in range(-12, 13)})
