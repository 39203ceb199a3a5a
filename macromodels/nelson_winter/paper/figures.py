"""The paper's Figures 1–7, redrawn from their captions."""

import pandas as pd

from macromodels.ledger.rules import NORMAL_QUANTILE
from macromodels.nelson_winter.experiment import FITTED_B, PREDICTED_B
from macromodels.nelson_winter.paper.study import NAMES, Study
from macromodels.plotting import BLUE, GREEN, GREY, INK, ORANGE, RED, Figure, styled, subplots


def unit(study: Study, name: str) -> str:
    """That of a variable. A reader's currency is not known."""
    money = "euros" if study.bundled else "currency units"
    return {"hours": "billions a year", "wage": f"{money} an hour"}.get(name, f"billion {money}")


def figure1(study: Study) -> Figure:
    """MAPE for the values of b."""
    return _errors(study, "mape")


def figure2(study: Study) -> Figure:
    """MPE for the values of b."""
    return _errors(study, "mpe")


def figure3(study: Study) -> Figure:
    """Hours in one run."""
    return _path(study, "hours")


def figure4(study: Study) -> Figure:
    """The wage in one run."""
    return _path(study, "wage")


def figure5(study: Study) -> Figure:
    """Labour coefficients in one run."""
    observed = study.runs.observed
    return _coefficient(study, "a_l", observed["hours"] / observed["gdp"], "Hours per unit of GDP")


def figure6(study: Study) -> Figure:
    """Capital coefficients in one run."""
    observed = study.runs.observed
    used = study.p.delta * observed["capital"] / observed["gdp"]
    return _coefficient(study, "a_c", used, "Capital consumed per unit of GDP")


@styled
def figure7(study: Study) -> Figure:
    """Each firm's capital at the end of one run."""
    year = study.data.index[-1]
    capital = study.firms["capital"].loc[0, year]
    western = capital.index <= study.p.west_firms
    figure, ax = subplots(height=2.8)
    ax.bar(capital.index[western], capital[western], color=BLUE, label="Western firms")
    if not western.all():
        ax.bar(capital.index[~western], capital[~western], color=ORANGE, label="Eastern firms")
    ax.set(xlabel="Firm", ylabel=f"Capital in {year}, {unit(study, 'capital')}")
    figure.legend(loc="outside upper center", ncols=2)
    return figure


@styled
def _errors(study: Study, measure: str) -> Figure:
    figure, axes = subplots(2, 2, height=5.2, sharex=True)
    for ax, (name, title) in zip(axes.flat, NAMES.items(), strict=True):
        cell = f"{name}_{measure}_mean"
        ours, theirs = study.table[cell], study.printed[cell]
        if study.bundled:  # other data need not match the paper's
            margin = NORMAL_QUANTILE * study.standard_errors[cell]
            band = ours - margin, ours + margin
            ax.fill_between(ours.index, *band, color=BLUE, alpha=0.15, lw=0, label="Match")
        ax.plot(ours, color=BLUE, label="Ours")
        ax.plot(theirs[list(FITTED_B)], "o", color=INK, mfc="white", label="Paper, fitted")
        ax.plot(theirs[list(PREDICTED_B)], "o", color=RED, label="Paper, in between")
        ax.set(title=title, ylabel=f"{measure.upper()}, %")
    for ax in axes[-1]:
        ax.set(xlabel="Wage response, b")
    figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


@styled
def _path(study: Study, name: str) -> Figure:
    observed, simulated = study.runs.observed[name], study.runs[name][0]
    figure, (top, bottom) = subplots(2, height=3.6, sharex=True, height_ratios=[5, 2])
    top.plot(observed, color=INK, label="Observed")
    top.plot(simulated, color=BLUE, label="Simulated")
    top.set(ylabel=f"{NAMES[name]}, {unit(study, name)}")
    top.legend()
    bottom.axhline(0, color=GREY, linewidth=0.8)
    bottom.plot(observed - simulated, color=BLUE, label="Observed less simulated")
    bottom.set(xlabel="Year", ylabel="Residual")
    figure.align_ylabels()
    return figure


@styled
def _coefficient(study: Study, name: str, observed: pd.Series, label: str) -> Figure:
    firms = study.firms.loc[0].query("capital > 0")
    output, profit = firms["capital"] / firms["a_c"], firms["profit"].groupby("year")
    lines = {
        "All firms": (firms[name] * output).groupby("year").sum() / output.groupby("year").sum(),
        "Most profitable firm": firms[name][profit.idxmax()].droplevel("firm"),
        "Least profitable firm": firms[name][profit.idxmin()].droplevel("firm"),
    }
    figure, ax = subplots(height=3.0)
    ax.plot(observed, color=INK, label="Observed")
    for (title, line), colour, dashes in zip(
        lines.items(), (BLUE, GREEN, RED), ("-", "--", ":"), strict=True
    ):
        ax.plot(line.reindex(observed.index), dashes, color=colour, label=title)
    ax.set(xlabel="Year", ylabel=label)
    figure.legend(loc="outside upper center", ncols=4)
    return figure
