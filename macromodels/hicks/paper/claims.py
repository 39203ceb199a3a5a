"""Our value for each number and statement of the paper's sections 4 and 5."""

import functools
import math
from collections.abc import Iterator

from macromodels.hicks import model
from macromodels.hicks.data import Sample, load
from macromodels.hicks.estimation import DEFAULT, Method, estimate, search
from macromodels.hicks.paper import calibration
from macromodels.hicks.paper.study import Study, every_country
from macromodels.hicks.regression import Fit
from macromodels.ledger import Result

estimated = functools.partial(Result, data="sample")

_FIGURES = {"figure1": "ssr", "figure2": "r2", "figure3": "aic", "figure4": "sic"}


def consumption_function(study: Study) -> Iterator[Result]:
    """Eq. (4) on our data."""
    fit = study.estimate.consumption
    yield from _equation(
        "consumption", ["c0", "mpc"], fit, shift=0.01 * study.data["output"].iloc[:-1].mean()
    )


def search_over_g(study: Study) -> Iterator[Result]:
    """Steps 1–4 and the four criteria on our data."""
    facts = {"gross": search(load(Sample(investment="gross"))).best}
    best = study.search.best
    note = "" if best else "No g makes A₁, A₀ and u significant."
    yield estimated("text.g", best or math.nan, note, facts=facts)
    optima = {figure: study.search.optimum(criterion) for figure, criterion in _FIGURES.items()}
    for figure, g in optima.items():
        yield estimated(f"{figure}.g", g, facts=facts)
    note = "They must: on one sample with three coefficients, each ranks g as the SSR does."
    yield estimated("text.criteria_agree", len(set(optima.values())) == 1, note)


def investment_function(study: Study) -> Iterator[Result]:
    """Eq. (5) on our data at the paper's g, and what the paper says of both equations."""
    fit, p = study.estimate, study.estimate.parameters
    gross = estimate(load(Sample(investment="gross")), Method(g=p.g)).parameters
    yield from _equation("investment", ["a1", "a0", "u"], fit.investment, gross=gross.u)
    smallest = min(abs(t) for t in [*fit.consumption.t, *fit.investment.t])
    note = f"The smallest t-statistic is {smallest:.2f} in size."
    yield estimated("text.significant", fit.is_significant(DEFAULT.level), note)
    for name, holds in model.agreement_with_theory(p).items():
        yield estimated(f"text.theory.{name}", holds)
    correlation = fit.fitted_investment().corr(study.data["investment"])
    yield estimated("figure5.correlation", correlation)


def printed_solution(study: Study) -> Iterator[Result]:
    """Section 4.2 from the paper's own coefficients. Only K₁ and K₂ need data."""
    p, implied = study.printed, calibration.implied_parameters()
    rounding = "The printed coefficients are rounded, and the paper's solution was not."
    trend, level = model.moving_equilibrium(p)
    misprinted, _ = model.moving_equilibrium(p, as_printed=True)
    yield Result("text.solution.trend", trend, rounding, erratum="eq9", as_printed=misprinted)
    yield Result("text.solution.level", level, rounding)

    case, stable = model.root_case(p.s, p.u), model.is_stable(p.s, p.u)
    yield Result(
        "text.solution.real_roots", case == "real", f"Δ = {model.discriminant(p.s, p.u):.4f}."
    )
    for number, root in enumerate(model.roots(p.s, p.u), start=1):
        yield Result(f"text.solution.lambda{number}", root.real)
    yield Result("text.solution.stable", stable)
    yield Result("text.solution.periodic", stable and case == "complex")

    start = study.data["output"].iloc[:2]
    facts = dict(zip(["k1", "k2"], model.solve(implied, *start).constants, strict=True))
    ours, literal = (model.solve(p, *start, as_printed=flag).constants for flag in (False, True))
    for name, value, without in zip(["k1", "k2"], ours, literal, strict=True):
        yield estimated(
            f"text.solution.{name}", value, facts=facts, erratum="eq9", as_printed=without
        )


def fit_of_solution(study: Study) -> Iterator[Result]:
    """The solution of our estimates against observed output."""
    output, fit = study.data["output"], study.estimate
    ours, literal = (output.corr(fit.solved_output(as_printed=flag)) for flag in (False, True))
    yield estimated("figure6.correlation", ours, erratum="eq9", as_printed=literal)


def other_countries(study: Study) -> Iterator[Result]:
    """The remark of section 5, on the Penn World Table."""
    others, gross = (every_country(i).drop("USA") for i in ("residual", "gross"))
    yield Result(
        "text.other_countries",
        bool(others["passes"].mean() > 0.5),
        f"{others['passes'].sum()} of {len(others)} countries do, and {gross['passes'].sum()} "
        "with gross investment.",
        data="bundled",
    )


def _equation(equation: str, names: list[str], fit: Fit, **facts: float) -> Iterator[Result]:
    result = functools.partial(estimated, facts=facts)
    for name, coefficient, t in zip(names, fit.coefficients, fit.t, strict=True):
        yield result(f"text.{name}", coefficient)
        yield result(f"text.{name}.t", t)
    yield result(f"text.{equation}.r2", float(fit.r2))
    yield result(
        f"text.{equation}.sse", float(fit.standard_error), erratum="sse", as_printed=float(fit.ssr)
    )


CLAIMS = (
    consumption_function,
    search_over_g,
    investment_function,
    printed_solution,
    fit_of_solution,
    other_countries,
)
