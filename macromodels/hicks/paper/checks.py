"""What the authors may have done, and the changes that ``hicks.toml`` tries on it."""

import functools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.hicks.data import LAST_YEAR, load
from macromodels.hicks.estimation import (
    DEFAULT,
    Estimate,
    Method,
    consumption_regressors,
    estimate,
    fit_investment,
)
from macromodels.hicks.paper import cases
from macromodels.hicks.paper.calibration import SAMPLE, is_ours
from macromodels.hicks.paper.cases import Case, Estimator, measure
from macromodels.hicks.paper.study import Study, by_country
from macromodels.hicks.regression import least_squares
from macromodels.ledger.evidence import Reading, combinations

LATER = replace(SAMPLE, end=2017, vintage="9.1")
TWO_LAGS = Method(instrument_lags=2)

_COUNTRY_DRAWS = 2000  # they are cheap, and fewer leave the answer on the fit to the seed
_FEWEST_YEARS = 20  # a draw from fewer may hold too few different years for a regression
_ESTIMATORS = {
    "OLS": (Method(), fit_investment),
    "2SLS on two lags": (TWO_LAGS, functools.partial(fit_investment, method=TWO_LAGS)),
    "2SLS on fitted output": (Method(), cases.on_fitted_output),
}


def readings(study: Study) -> Iterator[Reading]:
    """Each measure of output with each meaning of the paper's "2SLS", but for one exclusion."""
    for options, fit, _ in _estimates(study):
        yield Reading(options, measure(fit))


def _outputs(study: Study) -> dict[str, pd.DataFrame]:
    if not is_ours(study.data):
        return {"as given": study.data}
    return {"C + I": study.data, "GDP": load(replace(SAMPLE, investment="gross"))}


def _estimates(study: Study) -> Iterator[tuple[dict[str, str], Estimate, Estimator]]:
    choices = {"Output": _outputs(study), "Estimator": _ESTIMATORS}
    for options, (data, (method, estimator)) in combinations(choices):
        if options == {"Output": "GDP", "Estimator": "2SLS on fitted output"}:
            continue  # the printed g excludes it
        consumption = estimate(data, replace(method, g=study.printed.g)).consumption
        yield options, cases.five_steps(data, consumption, estimator), estimator


def last_year(_: Study) -> dict[int, Case]:
    """The five steps on samples that end in other years."""
    data = load(replace(SAMPLE, end=2009))
    return {year: measure(estimate(data.loc[:year])) for year in range(1990, 2010)}


def first_year(_: Study) -> dict[int, Case]:
    """The five steps on samples that start in other years."""
    data = load(replace(SAMPLE, start=1955, end=LAST_YEAR))
    return {year: measure(estimate(data.loc[year:])) for year in range(1955, 1966)}


def series(_: Study) -> dict[str, Case]:
    """The five steps on a later vintage, and on another measure of investment."""
    samples = {
        "revised data": replace(SAMPLE, vintage="9.1"),
        "investment as GDP less C": replace(SAMPLE, investment="residual"),
    }
    return {name: measure(estimate(load(sample))) for name, sample in samples.items()}


def placebo(study: Study) -> dict[str, Case]:
    """Each reading, with the p-value of u among economies that have no accelerator."""
    found = {}
    for options, fit, estimator in _estimates(study):
        case, p = measure(fit), cases.placebo_p(fit, estimator)
        significant = case.significant and p < DEFAULT.level
        found[", ".join(options.values())] = case._replace(p_u=p, significant=significant)
    return found


def lagged(study: Study) -> dict[str, Case]:
    """For each measure of output, u and its p-value once investment may persist."""
    found = {name: measure(estimate(data)) for name, data in _outputs(study).items()}
    return {name: Case(u=case.u_lagged, p_u=case.p_lagged) for name, case in found.items()}


def resample(data: pd.DataFrame) -> dict[int, Case]:
    """The five steps on each draw of years. A short sample has none."""
    if len(data) < _FEWEST_YEARS:
        return {}
    spent, x = data["consumption"].to_numpy(float)[2:], consumption_regressors(data)[1:]
    found = {}
    for number, years in enumerate(cases.drawn_years(data)):
        consumption = least_squares(spent[years], x[years])
        fit = cases.five_steps(data, consumption, functools.partial(cases.in_years, years=years))
        found[number] = measure(fit, years)
    return found


@functools.cache
def other_countries() -> dict[str, Case]:
    """The five steps in every country but the paper's."""
    return {code: measure(fit) for code, fit in by_country("closed").items() if code != "USA"}


def median_country(_: Study) -> dict[int, Case]:
    """The median of the other countries, for each draw of them with replacement."""
    others = other_countries().values()
    drawn = np.random.default_rng(0).integers(len(others), size=(_COUNTRY_DRAWS, len(others)))
    return dict(enumerate(cases.medians(others, drawn)))


def no_accelerator(study: Study) -> dict[int, Case]:
    """The five steps on economies like the study's, but with u = 0."""
    economies = cases.rival_economies(study.data, study.chosen.g, cases.DRAWS)
    return {number: measure(estimate(data)) for number, data in enumerate(economies)}


def constant_growth(study: Study) -> dict[str, Case]:
    """The fit of a bare trend in each series."""
    data, trends = study.data, study.data.apply(bare_trend)
    r2 = 1 - ((data - trends) ** 2).mean() / data.var(ddof=0)
    correlation = data["output"].corr(trends["output"])
    return {"bare trend": Case(r2=r2.drop("output").min(), correlation=correlation)}


def bare_trend(values: pd.Series) -> pd.Series:
    """Constant growth, fitted to the logarithm of an annual series."""
    line = np.polynomial.Polynomial.fit(values.index, np.log(values), 1)
    return pd.Series(np.exp(line(values.index.to_numpy())), values.index)
