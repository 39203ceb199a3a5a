"""The paper's Figures 1–6, redrawn from their captions."""

from macromodels.hicks.estimation import Estimate
from macromodels.hicks.paper.calibration import is_ours
from macromodels.hicks.paper.study import Study
from macromodels.plotting import BLUE, GREY, INK, RED, Figure, styled, subplots


def figure1(study: Study) -> Figure:
    """SSR for the values of g."""
    return _criterion(study, "ssr", "Sum of squared residuals")


def figure2(study: Study) -> Figure:
    """R² for the values of g."""
    return _criterion(study, "r2", "R²")


def figure3(study: Study) -> Figure:
    """AIC for the values of g."""
    return _criterion(study, "aic", "Akaike's criterion")


def figure4(study: Study) -> Figure:
    """SIC for the values of g."""
    return _criterion(study, "sic", "Schwarz's criterion")


@styled
def figure5(study: Study) -> Figure:
    """Observed against fitted investment."""
    figure, ax = subplots(height=3.2)
    ax.plot(study.data["investment"], color=INK, label="Observed")
    ax.plot(_drawn(study).fitted_investment(), color=BLUE, label="Fitted by eq. (5)")
    ax.set(xlabel="Year", ylabel=f"Investment, {study.units}")
    ax.legend()
    return figure


@styled
def figure6(study: Study) -> Figure:
    """Observed output against the analytic solution, and the gap between them."""
    observed, solved = study.data["output"], _drawn(study).solved_output()
    figure, (top, bottom) = subplots(2, height=4.4, sharex=True, height_ratios=[5, 2])
    top.plot(observed, color=INK, label="Observed")
    top.plot(solved, color=BLUE, label="Analytic solution")
    top.set(ylabel=f"Output, {study.units}")
    top.legend()
    bottom.axhline(0, color=GREY, linewidth=0.8)
    bottom.plot(100 * (solved / observed - 1), color=BLUE, label="Solution less observed")
    bottom.set(xlabel="Year", ylabel="Error, %")
    figure.align_ylabels()
    return figure


def _drawn(study: Study) -> Estimate:
    """The paper's figures are at its g. Other data have their own."""
    return study.estimate if is_ours(study.data) else study.chosen


@styled
def _criterion(study: Study, name: str, label: str) -> Figure:
    values, best = study.search.criteria[name], study.search.optimum(name)
    rejected = values[~study.search.criteria["significant"]]
    figure, ax = subplots(height=2.6)
    ax.plot(values, color=BLUE)
    ax.plot(best, values[best], "o", color=BLUE, markersize=7, label=f"Our optimum, g = {best:.3f}")
    ax.axvline(study.printed.g, color=RED, linestyle="--", linewidth=1, label="The paper's g")
    ax.plot(rejected, "x", color=INK, label="A coefficient is not significant")
    ax.set(xlabel="Annual growth rate of autonomous investment, g", ylabel=label)
    ax.ticklabel_format(axis="y", useMathText=True)
    ax.legend(loc="upper right" if name == "r2" else "lower right")
    return figure
