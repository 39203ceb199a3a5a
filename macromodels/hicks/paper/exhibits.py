"""What the chapter adds to the paper's own tables and figures."""

import functools
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Ellipse
from scipy import stats
from statsmodels.stats.stattools import durbin_watson
from statsmodels.tsa.adfvalues import mackinnonp

from macromodels.hicks import model
from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import (
    DEFAULT,
    Estimate,
    Method,
    estimate,
    investment_regressors,
    standard_errors,
)
from macromodels.hicks.model import Array, Parameters
from macromodels.hicks.paper import calibration
from macromodels.hicks.paper.evidence import ESTIMATORS, placebo_p
from macromodels.hicks.paper.study import Study, bare_trend, every_country, placebo
from macromodels.hicks.regression import least_squares
from macromodels.hicks.simulation import simulate
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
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

CRITERIA = {
    "significant": "all five coefficients are significant",
    "signs": "all five agree with theory",
    "stable": "the solution is stable",
    "passes": "all three hold",
}


def tally(countries: pd.DataFrame) -> pd.Series:
    """How many of the countries other than the United States meet each criterion."""
    others = countries.drop("USA")
    counts = {"countries": len(others)} | {text: others[c].sum() for c, text in CRITERIA.items()}
    counts["the solution's correlation with output is above 0.95"] = (
        others["solution"] > 0.95
    ).sum()
    counts["a bare trend's correlation is above 0.95"] = (others["trend"] > 0.95).sum()
    counts["g lies at the edge of the search"] = others["edge"].sum()
    return pd.Series(counts)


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


def against_trend(fit: Estimate) -> pd.DataFrame:
    """How well the solution and a bare trend follow output: its level, and its cycle about it."""
    output = fit.data["output"]
    trend = bare_trend(output, output.index)
    rows = {}
    for name, path in {"Hicks model": fit.solved_output(), "Bare trend": trend}.items():
        rows[name] = {
            "correlation with output": output.corr(path),
            "RMS error, %": root_mean_square(100 * (path / output - 1)),
            "s.d. of growth, points": 100 * np.log(path).diff().std(),
        }
    rows["Observed"] = {"s.d. of growth, points": 100 * np.log(output).diff().std()}
    return pd.DataFrame.from_dict(rows, "index")


def forecasts(fits: dict[str, Estimate], observed: pd.Series) -> pd.DataFrame:
    """Output from the last year of the estimates' common sample to the end of `observed`.

    Each model runs on from the last two observations. The benchmark goes on growing from the
    last one at the sample's mean rate.
    """
    past = next(iter(fits.values())).data["output"]
    future = observed.loc[past.index[-1] :]
    y0, y1 = past.iloc[-2:]
    paths = {
        name: simulate(fit.parameters, y0, y1, len(future) + 1, len(past) - 2)[1:]
        for name, fit in fits.items()
    }
    mean_growth = np.log(past).diff().mean()
    paths["Mean growth"] = past.iloc[-1] * np.exp(mean_growth * np.arange(len(future)))
    return pd.DataFrame({"Observed": future, **paths})


def forecast_errors(paths: pd.DataFrame) -> pd.DataFrame:
    """Errors of `forecasts` in per cent of observed output: first year, last year, and RMS."""
    errors = 100 * (paths.drop(columns="Observed").div(paths["Observed"], axis=0) - 1).iloc[1:]
    summary = errors.iloc[[0, -1]].rename(lambda year: f"error in {year}, %").T
    return summary.assign(**{"RMS error, %": errors.apply(root_mean_square)})


def root_mean_square(errors: pd.Series) -> float:
    """The square root of the mean square."""
    return float(np.sqrt(np.mean(errors**2)))


@styled
def stability_map(study: Study) -> Figure:
    """The regions of (s, u), with the paper's estimate and ours."""
    figure, (whole, near) = subplots(1, 2, height=3.9)
    ours, errors = study.estimate.parameters, standard_errors(study.estimate)
    across = 2 * np.sqrt(stats.chi2.ppf(0.95, df=2)) * errors[["1 − s", "u"]]
    for ax in (whole, near):
        _regions(ax)
        ax.add_patch(
            Ellipse((ours.s, ours.u), *across, color=BLUE, alpha=0.3, label="Our 95% region")
        )
        ax.plot(ours.s, ours.u, "o", color=BLUE, label="Our estimate")
        ax.plot(study.printed.s, study.printed.u, "D", color=RED, label="The paper's estimate")
    labels = {
        "Smooth return": (0.015, 0.025),
        "Damped cycles": (0.5, 0.6),
        "Explosive cycles": (0.5, 1.5),
        "Smooth\nexplosion": (0.015, 2.13),
    }
    for text, place in labels.items():
        whole.text(*place, text, fontsize="small")
    whole.set(xlim=(0, 1), ylim=(0, 2.4), title="All cases")
    near.set(xlim=(0.12, 0.26), ylim=(0, 1.1), title="Near the estimates", ylabel="")
    figure.legend(*near.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


@styled
def cycle_against_trend(study: Study) -> Figure:
    """Observed output and the solution, as deviations from a bare trend and as growth rates."""
    observed = study.data["output"]
    paths = {
        "Observed": (observed, INK),
        "Analytic solution": (study.estimate.solved_output(), BLUE),
    }
    trend = bare_trend(observed, observed.index)
    figure, (level, growth) = subplots(1, 2, height=3)
    for name, (path, colour) in paths.items():
        level.plot(100 * (path / trend - 1), color=colour, label=name)
        growth.plot(100 * path.pct_change(), color=colour, label=name)
    level.set(title="Deviation from a bare trend", xlabel="Year", ylabel="Per cent")
    growth.set(title="Annual growth", xlabel="Year", ylabel="Per cent")
    figure.legend(*level.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


@styled
def forecast(paths: pd.DataFrame, observed: pd.Series) -> Figure:
    """The paths of `forecasts` against observed output."""
    figure, ax = subplots(height=3.3)
    ax.plot(observed.loc[paths.index[0] - 8 :], "o-", color=INK, label="Observed")
    lines = paths.drop(columns="Observed")
    for name, style, colour in zip(lines, ["-", "--", ":"], [BLUE, GREEN, RED], strict=False):
        ax.plot(lines[name], style, color=colour, label=name)
    ax.set(xlabel="Year", ylabel="Output, billions, prices of 2000")
    ax.locator_params(axis="x", integer=True)
    ax.legend()
    return figure


@styled
def country_map(countries: pd.DataFrame) -> Figure:
    """Every country's s and u on the stability map."""
    figure, ax = subplots(height=4)
    _regions(ax)
    passing, failing = countries[countries["passes"]], countries[~countries["passes"]]
    ax.plot(failing["s"], failing["u"], "x", color=GREY, label="Fails a criterion")
    ax.plot(passing["s"], passing["u"], "o", color=BLUE, label="Meets all three")
    usa = countries.loc["USA"]
    ax.plot(usa["s"], usa["u"], "D", color=RED, label="United States")
    ax.set_ylim(countries["u"].min() - 0.1, countries["u"].max() + 0.1)
    figure.legend(loc="outside lower center", ncols=3)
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


def _regions(ax: Axes) -> None:
    """Shade where the roots are complex, which is between u = (1 − √s)² and (1 + √s)²."""
    s = np.linspace(0, 1, 201) ** 2
    low, high = (1 - np.sqrt(s)) ** 2, (1 + np.sqrt(s)) ** 2
    ax.fill_between(s, low, 1, color=GREEN, alpha=0.13, linewidth=0)
    ax.fill_between(s, 1, high, color=RED, alpha=0.13, linewidth=0)
    for boundary in (low, np.ones_like(s), high):
        ax.plot(s, boundary, color=GREY, linewidth=0.9)
    ax.set(xlabel="Propensity to save, s", ylabel="Accelerator, u")
    ax.grid(False)


def durbin_watsons(fit: Estimate) -> tuple[float, float]:
    """The Durbin–Watson statistics of the consumption and the investment equation."""
    return durbin_watson(fit.consumption.residuals), durbin_watson(fit.investment.residuals)


def against_placebo(study: Study) -> pd.DataFrame:
    """By estimator, our u at the paper's g, and what economies without an accelerator give."""
    rows = {}
    for name, method in ESTIMATORS.items():
        fit = estimate(study.data, replace(method, g=study.printed.g))
        others = placebo(study.data, fit.g, method)
        rows[name] = {
            "our u": fit.parameters.u,
            "its t": fit.investment.t[-1],
            "placebo: mean u": others.coefficients[:, -1].mean(),
            "placebo: significant": ((others.p < DEFAULT.level) & (others.t > 0))[:, -1].mean(),
            "our p among them": placebo_p(fit, method),
        }
    return pd.DataFrame(rows).T


@styled
def placebo_figure(study: Study) -> Figure:
    """The OLS estimates of u in economies that have no accelerator, with the paper's and ours."""
    estimates = placebo(study.data, study.printed.g, DEFAULT).coefficients[:, -1]
    figure, ax = subplots(height=2.8)
    ax.hist(
        estimates, np.arange(-4, 19) / 20, color=GREY, rwidth=0.9, label="Estimates where u = 0"
    )
    ax.axvline(study.printed.u, color=RED, linestyle="--", label="The paper's estimate")
    ax.axvline(study.estimate.parameters.u, color=BLUE, label="Our estimate")
    ax.set(xlabel="Estimated accelerator, u", ylabel="Economies")
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def first_stage(study: Study, lags: int = 2) -> float:
    """The F-statistic of the earlier changes in output as instruments for the last one."""
    x = investment_regressors(study.data, study.printed.g)
    trend, change = x[lags:, :2], x[lags:, 2]
    earlier = [x[lags - lag : -lag, 2] for lag in range(1, lags + 1)]
    full = least_squares(change, np.column_stack([trend, *earlier]))
    return float((least_squares(change, trend).ssr - full.ssr) / lags / full.standard_error**2)


def unit_roots(data: pd.DataFrame) -> pd.Series:
    """The p-value of the Dickey–Fuller test, with a trend and one lag, on each logarithm."""

    def test(x: Array) -> float:
        changes, years = np.diff(x), np.arange(len(x) - 2)
        regressors = np.column_stack([x[1:-1], changes[:-1], years, np.ones_like(years)])
        return float(mackinnonp(least_squares(changes[1:], regressors).t[0], "ct"))

    return np.log(data).apply(test, raw=True).rename("p-value of a unit root")


_countries = functools.cache(every_country)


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


def _forecasts(done: Reproduction) -> tuple[pd.DataFrame, pd.Series]:
    later = load(Sample(end=2017, investment="closed"))
    estimates = {
        "At the paper's g": estimate(later.loc[:2008], Method(g=done.study.printed.g)),
        "At our best g": estimate(later.loc[:2008]),
    }
    return forecasts(estimates, later["output"]), later["output"]


def _country_counts(_: Reproduction) -> Table:
    counts = {f"{i} investment": tally(_countries(i)) for i in ("residual", "gross")}
    return table(pd.DataFrame(counts))


EXHIBITS: Exhibits = {
    "diagram": _diagram,
    "placebo": lambda done: placebo_figure(done.study),
    "against_placebo": lambda done: table(
        against_placebo(done.study).round(3),
        {"its t": ".1f", "placebo: significant": ".0%", "our p among them": ".3f"},
    ),
    "unit_roots": lambda done: table(unit_roots(done.study.data)),
    "eq9": _eq9,
    "sse": _sse,
    "roots": _roots,
    "stability": lambda done: stability_map(done.study),
    "against_trend": lambda done: table(
        against_trend(done.study.estimate), {"correlation with output": ".4f"}
    ),
    "trend": lambda done: cycle_against_trend(done.study),
    "forecast_errors": lambda done: table(forecast_errors(_forecasts(done)[0]), ".1f"),
    "forecast": lambda done: forecast(*_forecasts(done)),
    "country_counts": _country_counts,
    "countries": lambda _: country_map(_countries("gross")),
    "explorer": lambda done: explorer(done.study),
}
