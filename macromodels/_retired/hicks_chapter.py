"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

import functools
from dataclasses import replace
from math import log

import numpy as np
import pandas as pd
from matplotlib.patches import Ellipse
from scipy import stats
from statsmodels.stats.stattools import durbin_watson

from macromodels import datasets
from macromodels._retired.hicks import standard_errors
from macromodels.hicks import model
from macromodels.hicks.data import Sample, defined, load
from macromodels.hicks.estimation import (
    DEFAULT,
    G_STEP,
    Estimate,
    Method,
    estimate,
    fit_investment,
    investment_regressors,
)
from macromodels.hicks.paper import exhibits
from macromodels.hicks.paper.cases import PLACEBOS, placebo_p, without_accelerator
from macromodels.hicks.paper.checks import bare_trend
from macromodels.hicks.paper.exhibits import regions, unit_roots
from macromodels.hicks.paper.study import Study, countries
from macromodels.hicks.regression import Fit, least_squares
from macromodels.hicks.simulation import simulate
from macromodels.ledger.frames import table
from macromodels.ledger.markup import Table
from macromodels.plotting import BLUE, GREEN, GREY, INK, RED, Figure, styled, subplots
from macromodels.replication.reproduction import Exhibits, Reproduction

ESTIMATORS = {
    "OLS": Method(),
    "2SLS, two lags": Method(instrument_lags=2),
    "AR(1) errors": Method(errors="ar1"),
}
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


def against_trend(fit: Estimate) -> pd.DataFrame:
    """How well the solution and a bare trend follow output: its level, and its cycle about it."""
    output = fit.data["output"]
    trend = bare_trend(output)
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
        regions(ax)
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
    trend = bare_trend(observed)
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
    regions(ax)
    passing, failing = countries[countries["passes"]], countries[~countries["passes"]]
    ax.plot(failing["s"], failing["u"], "x", color=GREY, label="Fails a criterion")
    ax.plot(passing["s"], passing["u"], "o", color=BLUE, label="Meets all three")
    usa = countries.loc["USA"]
    ax.plot(usa["s"], usa["u"], "D", color=RED, label="United States")
    ax.set_ylim(countries["u"].min() - 0.1, countries["u"].max() + 0.1)
    figure.legend(loc="outside lower center", ncols=3)
    return figure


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
            "our p among them": placebo_p(fit, functools.partial(fit_investment, method=method)),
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


def every_country(investment: str = "residual") -> pd.DataFrame:
    """Estimates, the paper's criteria and two correlations with output, by country code."""
    return _every_country(investment).copy()


@functools.cache
def _every_country(investment: str) -> pd.DataFrame:
    names = datasets.penn_world_table()["name"].groupby("country").first()
    rows = {
        code: {"name": names[code]} | _assess(defined(data, investment))
        for code, data in countries().items()
    }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("country")


def _assess(data: pd.DataFrame) -> dict[str, float | bool]:
    fit = estimate(data)
    p, output = fit.parameters, data["output"]
    criteria = {
        "significant": fit.is_significant(DEFAULT.level),
        "signs": all(model.agreement_with_theory(p).values()),
        "stable": model.is_stable(p.s, p.u),
    }
    correlations = {
        "solution": output.corr(fit.solved_output()),
        "trend": output.corr(bare_trend(output)),
    }
    return (
        {"g": p.g, "s": p.s, "u": p.u, "edge": p.g in (G_STEP, DEFAULT.g_max)}
        | criteria
        | {"passes": all(criteria.values())}
        | correlations
    )


def _forecasts(done: Reproduction) -> tuple[pd.DataFrame, pd.Series]:
    later = load(Sample(end=2017, investment="closed"))
    estimates = {
        "At the paper's g": estimate(later.loc[:2008], Method(g=done.study.printed.g)),
        "At our best g": estimate(later.loc[:2008]),
    }
    return forecasts(estimates, later["output"]), later["output"]


def _country_counts(_: Reproduction) -> Table:
    counts = {f"{i} investment": tally(every_country(i)) for i in ("residual", "gross")}
    return table(pd.DataFrame(counts))


def placebo(data: pd.DataFrame, g: float, method: Method) -> Fit:
    """Eq. (5) by `method` on each of `PLACEBOS` economies that have no accelerator."""
    return fit_investment(without_accelerator(data, g, PLACEBOS), g, method)


EXHIBITS: Exhibits = {
    **exhibits.EXHIBITS,
    "placebo": lambda done: placebo_figure(done.study),
    "against_placebo": lambda done: table(
        against_placebo(done.study).round(3),
        {"its t": ".1f", "placebo: significant": ".0%", "our p among them": ".3f"},
    ),
    "unit_roots": lambda done: table(unit_roots(done.study.data)),
    "stability": lambda done: stability_map(done.study),
    "against_trend": lambda done: table(
        against_trend(done.study.estimate), {"correlation with output": ".4f"}
    ),
    "trend": lambda done: cycle_against_trend(done.study),
    "forecast_errors": lambda done: table(forecast_errors(_forecasts(done)[0]), ".1f"),
    "forecast": lambda done: forecast(*_forecasts(done)),
    "country_counts": _country_counts,
    "countries": lambda _: country_map(every_country("gross")),
}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    study = done.study
    ours, searched = study.estimate.parameters, estimate(study.data).parameters
    r2, placebo = study.search.criteria["r2"], against_placebo(study).loc["OLS"]
    return {
        "u_paper": f"{study.printed.u:.2f}",
        "u_placebo": f"{placebo['placebo: mean u']:.2f}",
        "u_false": f"{placebo['placebo: significant']:.0%}",
        "placebos": PLACEBOS,
        "first_stage": f"{first_stage(study):.1f}",
        "g": f"{searched.g:.3f}",
        "g_paper": f"{study.printed.g:.2f}",
        "r2_loss": f"{r2.max() - r2[study.printed.g]:.4f}",
        "a1_at_papers": f"{ours.a1:.0f}",
        "a1_searched": f"{searched.a1:.0f}",
        "u_boundary": f"{(1 - study.printed.s**0.5) ** 2:.4f}",
        "period": f"{model.period(ours.s, ours.u):.0f}",
        "half_life": f"{log(0.5) / log(abs(model.roots(ours.s, ours.u)[0])):.1f}",
        "dw_i": f"{durbin_watsons(study.estimate)[1]:.2f}",
    }
