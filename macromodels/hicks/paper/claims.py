"""Our value for each number and statement of the paper's sections 4 and 5."""

import functools
import math
from collections.abc import Iterator

from macromodels.hicks import model
from macromodels.hicks.estimation import DEFAULT, Estimate
from macromodels.hicks.paper.study import Study, by_country
from macromodels.hicks.regression import Fit
from macromodels.ledger import Result

# The paper does not say which series is investment.
estimated = functools.partial(Result, data="sample", inferred=True)

_FIGURES = {"figure1": "ssr", "figure2": "r2", "figure3": "aic", "figure4": "sic"}


def consumption_function(study: Study) -> Iterator[Result]:
    """Eq. (4) on our data."""
    fit = study.estimate.consumption
    yield from _equation("consumption", ["c0", "mpc"], fit)


def search_over_g(study: Study) -> Iterator[Result]:
    """Steps 1–4 and the four criteria on our data."""
    best = study.search.best
    note = "" if best else "No g makes A₁, A₀ and u significant."
    yield estimated("text.g", best or math.nan, note)
    optima = {figure: study.search.optimum(criterion) for figure, criterion in _FIGURES.items()}
    for figure, g in optima.items():
        yield estimated(f"{figure}.g", g)
    note = (
        "The four rank g alike by construction. Only the condition of step 4 can part them from it."
    )
    yield estimated("text.criteria_agree", set(optima.values()) == {best}, note, reads=("text.g",))


def investment_function(study: Study) -> Iterator[Result]:
    """Eq. (5) on our data at the paper's g."""
    fit = study.estimate
    yield from _equation("investment", ["a1", "a0", "u"], fit.investment)
    correlation = fit.fitted_investment().corr(study.data["investment"])
    yield estimated("figure5.correlation", correlation)


def both_equations(study: Study) -> Iterator[Result]:
    """What the paper says of the estimates that its five steps keep."""
    fit = study.chosen
    smallest = min(abs(t) for t in [*fit.consumption.t, *fit.investment.t])
    note = f"At g = {fit.g:g}, the smallest t-statistic is {smallest:.2f} in size."
    significant = fit.is_significant(DEFAULT.level)
    yield estimated("text.significant", significant, note, reads=("text.*.t", "text.g"))
    for name, holds in model.agreement_with_theory(fit.parameters).items():
        yield estimated(f"text.theory.{name}", holds, reads=(f"text.{name}", "text.g"))


def printed_solution(study: Study) -> Iterator[Result]:
    """Section 4.2 from the paper's own coefficients. Only K₁ and K₂ need data."""
    p = study.printed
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
    yield Result(
        "text.solution.periodic",
        stable,
        "The paper uses the phrase to mean stable. Its roots are real, so there is no cycle.",
    )

    start = study.data["output"].iloc[:2]
    ours, literal = (model.solve(p, *start, as_printed=flag).constants for flag in (False, True))
    for name, value, without in zip(["k1", "k2"], ours, literal, strict=True):
        yield estimated(f"text.solution.{name}", value, erratum="eq9", as_printed=without)


def fit_of_solution(study: Study) -> Iterator[Result]:
    """The solution of our estimates against observed output."""
    output, fit = study.data["output"], study.estimate
    ours, literal = (output.corr(fit.solved_output(as_printed=flag)) for flag in (False, True))
    yield estimated("figure6.correlation", ours, erratum="eq9", as_printed=literal)


def other_countries(study: Study) -> Iterator[Result]:
    """The remark of section 5, on the Penn World Table."""
    notes, shares = [], []
    names = {"gross": "gross investment", "residual": "output less consumption"}
    for series, name in names.items():
        passes = {code: _meets_criteria(fit) for code, fit in by_country(series).items()}
        home = "does" if passes.pop("USA") else "does not"
        count = sum(passes.values())
        notes.append(f"with {name}, {count} of {len(passes)} do, and the United States {home}")
        shares.append(count / len(passes))
    note = f"In version 9.1, {'; '.join(notes)}."
    yield Result("text.other_countries", max(shares) > 0.5, note, data="bundled", inferred=True)


def _meets_criteria(fit: Estimate) -> bool:
    p = fit.parameters
    signs = all(model.agreement_with_theory(p).values())
    return fit.is_significant(DEFAULT.level) and signs and model.is_stable(p.s, p.u)


def _equation(equation: str, names: list[str], fit: Fit) -> Iterator[Result]:
    for name, coefficient, t in zip(names, fit.coefficients, fit.t, strict=True):
        yield estimated(f"text.{name}", coefficient)
        yield estimated(f"text.{name}.t", t)
    yield estimated(f"text.{equation}.r2", float(fit.r2))
    yield estimated(
        f"text.{equation}.sse", float(fit.standard_error), erratum="sse", as_printed=float(fit.ssr)
    )


CLAIMS = (
    consumption_function,
    search_over_g,
    investment_function,
    both_equations,
    printed_solution,
    fit_of_solution,
    other_countries,
)
