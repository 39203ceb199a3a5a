"""What the chapter adds to the paper's own tables and figures."""

from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from statsmodels.tsa.adfvalues import mackinnonp

from macromodels.hicks import model
from macromodels.hicks.model import Array, Parameters
from macromodels.hicks.paper import calibration
from macromodels.hicks.paper.study import Study
from macromodels.hicks.regression import least_squares
from macromodels.hicks.simulation import simulate
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.plotting import BLUE, GREEN, GREY, RED, Explorer, Figure, View, styled, subplots
from macromodels.plotting.diagram import Link, diagram
from macromodels.replication.reproduction import Exhibits, Reproduction


def dynamics(models: dict[str, Parameters]) -> pd.DataFrame:
    """The moving equilibrium and the roots of several sets of coefficients."""
    rows = {}
    for name, p in models.items():
        roots = model.roots(p.s, p.u)
        real = model.root_case(p.s, p.u) != "complex"
        text = f"{roots[0].real:.3f}" + (
            f", {roots[1].real:.3f}" if real else f" ± {roots[0].imag:.3f}i"
        )
        rows[name] = [p.s, p.u, *model.moving_equilibrium(p), model.discriminant(p.s, p.u), text]
    return pd.DataFrame.from_dict(rows, "index", columns=["s", "u", "trend", "level", "Δ", "roots"])


@styled
def _cases(done: Reproduction) -> Figure:
    """The four kinds of path in the plane of s and u, with the paper's estimate and ours."""
    figure, ax = subplots(height=3.9)
    regions(ax)
    ours, printed = done.study.chosen.parameters, done.study.printed
    ax.plot(ours.s, ours.u, "o", color=BLUE, label="Our estimate")
    ax.plot(printed.s, printed.u, "D", color=RED, label="The paper's estimate")
    labels = {
        "Smooth return": (0.01, 0.07),
        "Damped cycles": (0.5, 0.55),
        "Explosive cycles": (0.5, 1.6),
        "Smooth explosion": (0.01, 2.35),
    }
    for text, place in labels.items():
        ax.text(*place, text, fontsize="large")
    ax.set(xlim=(0, 1), ylim=(0, 2.6))
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def explorer(study: Study) -> Explorer:
    """Figure 6 for other values of s and u."""
    observed, ours = study.data["output"], study.estimate.parameters

    def view(s: float, u: float) -> View:
        path = simulate(replace(ours, s=s, u=u), observed.iloc[0], observed.iloc[1], len(observed))
        length = model.period(s, u)
        cycle = f"a cycle of {length:.1f} years" if np.isfinite(length) else "no cycle"
        stability = "Stable" if model.is_stable(s, u) else "Not stable"
        lines = {"Observed": observed, "Model": pd.Series(path, observed.index)}
        return View(lines, f"{stability}, with {cycle}.")

    sliders = {
        "Propensity to save s": np.round(np.arange(0.125, 0.3, 0.01), 3).tolist(),
        "Accelerator u": np.round(np.arange(0, 1.21, 0.05), 2).tolist(),
    }
    start = [
        values[np.argmin(np.abs(np.subtract(values, estimate)))]
        for values, estimate in zip(sliders.values(), (ours.s, ours.u), strict=True)
    ]
    limits = (0, 1.5 * float(observed.max()))
    return Explorer(view, sliders, start, "Year", f"Output, {study.units}", limits, ["Observed"])


def regions(ax: Axes) -> None:
    """Shade where the roots are complex, which is between u = (1 − √s)² and (1 + √s)²."""
    s = np.linspace(0, 1, 201) ** 2
    low, high = (1 - np.sqrt(s)) ** 2, (1 + np.sqrt(s)) ** 2
    ax.fill_between(s, low, 1, color=GREEN, alpha=0.13, linewidth=0)
    ax.fill_between(s, 1, high, color=RED, alpha=0.13, linewidth=0)
    for boundary in (low, np.ones_like(s), high):
        ax.plot(s, boundary, color=GREY, linewidth=0.9)
    ax.set(xlabel="Propensity to save, s", ylabel="Accelerator, u")
    ax.grid(False)


def unit_roots(data: pd.DataFrame) -> pd.Series:
    """The p-value of the Dickey–Fuller test, with a trend and one lag, on each logarithm."""

    def test(x: Array) -> float:
        changes, years = np.diff(x), np.arange(len(x) - 2)
        regressors = np.column_stack([x[1:-1], changes[:-1], years, np.ones_like(years)])
        return float(mackinnonp(least_squares(changes[1:], regressors).t[0], "ct"))

    return np.log(data).apply(test, raw=True).rename("p-value of a unit root")


def _diagram(_: Reproduction) -> Figure:
    boxes = {
        "Consumption": (0.8, 1.25),
        "Output": (3.3, 1.25),
        "Investment": (6.4, 1.25),
        "Change\nin output": (4.85, 0.25),
        "Autonomous\ninvestment": (6.4, 2.1),
    }
    links = [
        Link("Output", "+", "Consumption", 0.2),
        Link("Consumption", "+", "Output", 0.2),
        Link("Output", "+", "Change"),
        Link("Change", "+", "Investment"),
        Link("Investment", "+", "Output"),
        Link("Autonomous", "+", "Investment"),
    ]
    remarks = {
        "multiplier": (2.05, 1.25),
        "accelerator": (4.85, 0.95),
        "a year later": (2.05, 0.6),
        "a year later ": (6.15, 0.62),
    }
    return diagram(boxes, links, remarks, outside=["Autonomous"])


def _printed(done: Reproduction, claim: str) -> float:
    return float(done.ledger.set_index("id").at[f"hicks.text.{claim}", "published"])


def _eq9(done: Reproduction) -> Table:
    trend = {
        "Printed in section 4.2": _printed(done, "solution.trend"),
        "With 1 − s + u": model.moving_equilibrium(done.study.printed)[0],
        "With 1 − s − u": model.moving_equilibrium(done.study.printed, as_printed=True)[0],
    }
    return table(pd.Series(trend, name="Coefficient of (1 + g)ᵗ"), ".2f")


def _sse(done: Reproduction) -> Table:
    fits = {name: getattr(done.study.estimate, name) for name in ("consumption", "investment")}
    sizes = {
        name: {
            "printed": _printed(done, f"{name}.sse"),
            "our standard error": float(fit.standard_error),
            "our sum of squares": float(fit.ssr),
        }
        for name, fit in fits.items()
    }
    return table(pd.DataFrame(sizes).T, ",.2f")


def _roots(done: Reproduction) -> Table:
    models = {
        "Printed": done.study.printed,
        "Implied": calibration.implied_parameters(),
        "Our data": done.study.estimate.parameters,
    }
    formats = {"s": ".4f", "u": ".4f", "trend": ".2f", "level": ".2f", "Δ": ".4f"}
    return table(dynamics(models), formats)


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "cases": _cases,
    "explorer": lambda done: explorer(done.study),
    "eq9": _eq9,
    "sse": _sse,
    "roots": _roots,
}
