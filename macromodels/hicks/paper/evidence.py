"""The paper's conclusions with their checks, and what the ledger tries on its numbers."""

import math
from dataclasses import replace

import pandas as pd

from macromodels.hicks.data import load
from macromodels.hicks.estimation import Method, estimate
from macromodels.hicks.model import Solution, is_stable, solve
from macromodels.hicks.paper import calibration, cases, checks, claims
from macromodels.hicks.paper.study import Study, by_country, on
from macromodels.ledger.answers import Answers
from macromodels.ledger.evidence import Evidence, Values, Variant, values_of
from macromodels.ledger.prose import read_prose

PROSE = read_prose("hicks")

_TESTS = {
    "fit": cases.fits_closely,
    "accelerator": cases.has_accelerator,
    "significance": lambda case: case.significant,
    "signs": lambda case: case.right_signs,
    "growth": lambda case: 0.03 <= case.g <= 0.05,
    "stability": lambda case: is_stable(case.s, case.u),
}
_RIVALS = 41  # economies, of which the median counts
_ON_DATA = (
    claims.consumption_function,
    claims.search_over_g,
    claims.investment_function,
    claims.both_equations,
)


def facts(study: Study, answers: Answers) -> dict[str, float]:
    """The numbers in the findings."""
    ours, others = answers.readings.measures.iloc[0], checks.other_countries().values()
    found = {name: outcomes.measures for name, outcomes in answers.checks.items()}
    ends, median = found["last_year"], found["median_country"]["u_lagged"]
    (middle,) = cases.medians(others, [range(len(others))])
    rival = answers.checks["no_accelerator"].passes
    on_gdp = [fit for code, fit in by_country("gross").items() if code != "USA"]
    lagged_on_gdp = [cases.with_lags(fit.data, fit.g).coefficients[-1] for fit in on_gdp]
    later = estimate(load(checks.LATER)).parameters
    gdp = load(replace(checks.LATER, investment="gross"))["output"]
    printed = Solution(calibration.implied_parameters(), (0, 0)).equilibrium(len(gdp) - 1)
    return {
        "correlation": ours["correlation"],
        "correlation_of_trend": found["bare_trend"]["correlation"].iloc[0],
        "short_1984": -_miss(study.data, 1984),
        "miss_2000": _miss(study.data, 2000),
        "u": ours["u"],
        "u_lagged": ours["u_lagged"],
        "u_lagged_gdp": found["lagged"].at["GDP", "u"],
        "u_median": middle.u_lagged,
        "u_median_total": middle.u_lagged / (1 - middle.persistence),
        "u_median_gdp": pd.Series(lagged_on_gdp).median(),
        "u_median_low": median.quantile(0.05),
        "u_median_high": median.quantile(0.95),
        "readings": len(found["placebo"]),
        "beat_placebo": answers.checks["placebo"].passes["accelerator"].sum(),
        "rivals": cases.DRAWS,
        **{f"rivals_{name}": count for name, count in rival.sum().items()},
        "last_years_growth": answers.checks["last_year"].passes["growth"].sum(),
        "a1_2017": later.a1,
        "g_2017": later.g,
        "above_gdp_2017": printed / gdp.iloc[-1] - 1,
        "countries": len(others),
        **{f"countries_{name}": sum(map(test, others)) for name, test in _TESTS.items()},
        **{f"g_{year}": ends.at[year, "g"] for year in (1991, 2000, 2008)},
        **{f"a1_{year}": ends.at[year, "a1"] for year in (2008, 2009)},
    }


def _miss(data: pd.DataFrame, last: int) -> float:
    """The relative error in the data's last year of the solution estimated up to `last`."""
    output = data["output"]
    solution = solve(estimate(data.loc[:last]).parameters, *output.iloc[:2])
    return float(solution(len(data) - 1) / output.iloc[-1] - 1)


def estimates(study: Study) -> pd.DataFrame:
    """What the five steps give. The paper's three amounts of money are in other units."""
    fit, printed, none = study.chosen, study.printed, math.nan
    p, lagged = fit.parameters, cases.with_lags(fit.data, fit.g)
    t_c0, t_mpc, t_a1, t_a0, t_u = *fit.consumption.t, *fit.investment.t
    rows = {
        "Propensity to consume, 1 − s": (1 - p.s, t_mpc, 1 - printed.s),
        "Accelerator, u": (p.u, t_u, printed.u),
        "u, if investment may persist": (lagged.coefficients[-1], lagged.t[-1], none),
        "Growth of autonomous investment, g": (p.g, none, printed.g),
        f"C₀ ({study.units})": (p.c0, t_c0, none),
        f"A₁ ({study.units})": (p.a1, t_a1, none),
        f"A₀ ({study.units})": (p.a0, t_a0, none),
    }
    return pd.DataFrame.from_dict(rows, "index", columns=["Your data", "t-statistic", "Paper"])


def _no_accelerator(study: Study) -> Values:
    printed = replace(study.printed, u=0.0)
    functions = (*_ON_DATA, claims.printed_solution, claims.fit_of_solution)
    economies = cases.rival_economies(study.data, printed.g, _RIVALS)
    rows = [values_of(on(data, printed), *functions) for data in economies]
    return pd.DataFrame(rows).astype(float).median().to_dict()


def _unrounded(study: Study) -> Values:
    return values_of(
        replace(study, printed=calibration.implied_parameters()), claims.printed_solution
    )


def _fitted_output(study: Study) -> Values:
    fit = replace(study.estimate, investment=cases.on_fitted_output(study.data, study.printed.g))
    return values_of(replace(study, estimate=fit), claims.investment_function)


def _two_lags(study: Study) -> Values:
    return values_of(on(study.data, study.printed, method=checks.TWO_LAGS), *_ON_DATA)


EVIDENCE = Evidence(
    tunings=lambda study: calibration.tunings(study.data),
    rival=Variant("an economy with no accelerator, estimated in the same way", _no_accelerator),
    changes=(
        Variant(
            "the unrounded s and u that the paper's solution implies",
            _unrounded,
            ("text.solution",),
        ),
        Variant("2SLS on the change in output as fitted on its last value", _fitted_output),
        Variant("2SLS on two further lags of output", _two_lags),
    ),
    conclusions=PROSE.conclusions(**_TESTS),
    readings=checks.readings,
    checks=PROSE.checks(
        last_year=checks.last_year,
        first_year=checks.first_year,
        series=checks.series,
        ar1=lambda study: {"AR(1)": cases.measure(estimate(study.data, Method(errors="ar1")))},
        placebo=checks.placebo,
        lagged=checks.lagged,
        sampling=lambda study: checks.resample(study.data),
        later_years=lambda _: checks.resample(load(checks.LATER)),
        countries=lambda _: checks.other_countries(),
        median_country=checks.median_country,
        no_accelerator=checks.no_accelerator,
        bare_trend=checks.constant_growth,
    ),
    measures=cases.Case._asdict,
    facts=facts,
    resample=lambda study: checks.resample(study.data),
    estimates=estimates,
)
