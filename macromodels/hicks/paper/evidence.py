"""What the paper leaves open, its conclusions, and an economy without an accelerator."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.hicks import model
from macromodels.hicks.data import defined
from macromodels.hicks.estimation import (
    DEFAULT,
    Estimate,
    Method,
    estimate,
    investment_regressors,
    search,
)
from macromodels.hicks.paper import calibration, claims
from macromodels.hicks.paper.study import Study, on, placebo, without_accelerator
from macromodels.hicks.regression import least_squares
from macromodels.ledger.evidence import (
    Conclusion,
    Evidence,
    Reading,
    Values,
    Variant,
    combinations,
    values_of,
)

INVESTMENT = {
    "gross, and Y = C + I": "closed",
    "gross, and Y is GDP": "gross",
    "GDP less C": "residual",
}
ESTIMATORS = {
    "OLS": Method(),
    "2SLS, two lags": Method(instrument_lags=2),
    "AR(1) errors": Method(errors="ar1"),
}
GROWTH = {"the paper's": False, "searched": True}
INFERENCE = {"t-test": False, "against a placebo": True}

_RIVALS = 41  # economies, of which the median counts
_ON_DATA = (claims.consumption_function, claims.search_over_g, claims.investment_function)


@dataclass(frozen=True)
class Case:
    """One reading's estimate, its searched g, and the two-sided p-value of its accelerator."""

    fit: Estimate
    g: float
    accelerator: float


def _fits_closely(case: Case) -> bool:
    fit = case.fit
    solution = fit.data["output"].corr(fit.solved_output())
    return bool(min(fit.consumption.r2, fit.investment.r2) > 0.9 and solution > 0.95)


def _all_significant(case: Case) -> bool:
    others = [*case.fit.consumption.p, *case.fit.investment.p[:2]]
    return bool(max(*others, case.accelerator) < DEFAULT.level)


CONCLUSIONS = (
    Conclusion(
        "fit",
        "The model fits US consumption, investment and output very closely",
        "both equations have an R² above 0.9, and the solution correlates with output above 0.95",
        _fits_closely,
    ),
    Conclusion(
        "accelerator",
        "Investment responds to the change in output: there is an accelerator",
        "u is positive and significant at 5%, by its t-statistic or among economies with u = 0",
        lambda case: case.fit.parameters.u > 0 and case.accelerator < DEFAULT.level,
    ),
    Conclusion(
        "significance",
        "All five coefficients are statistically significant",
        "each two-sided p-value is below 0.05, that of u as in the test of the accelerator",
        _all_significant,
    ),
    Conclusion(
        "signs",
        "The coefficients agree with theory",
        "C₀, A₁, A₀ and u are positive, and 1 − s lies between 0 and 1",
        lambda case: all(model.agreement_with_theory(case.fit.parameters).values()),
    ),
    Conclusion(
        "growth",
        "Autonomous investment grows at about 4% a year",
        "the paper's five steps give a g from 0.03 to 0.05",
        lambda case: 0.03 <= case.g <= 0.05,
    ),
    Conclusion(
        "stability",
        "Output converges to its moving equilibrium",
        "both roots of the estimated model lie inside the unit circle",
        lambda case: model.is_stable(case.fit.parameters.s, case.fit.parameters.u),
    ),
)


def readings(study: Study) -> Iterator[Reading]:
    """Every vintage, series of investment, estimator, g and test of the accelerator."""
    data = {f"Penn World Table {v}": table for v, table in study.vintages.items()}
    series = INVESTMENT
    if not data:
        data = {"your data": study.data}
        series = {"as given": "gross", "as given, and Y = C + I": "closed", "Y less C": "residual"}
    outer = {"Data": data, "Investment": series, "Estimator": ESTIMATORS}
    for options, (table, investment, method) in combinations(outer):
        table = defined(table, investment)
        try:
            found = search(table, method)
        except InputError:  # too few years for this estimator
            continue
        best = found.best or found.optimum()
        for growth, searched in GROWTH.items():
            fit = estimate(table, replace(method, g=best if searched else study.printed.g))
            values = values_of(replace(study, data=table, search=found, estimate=fit), *_ON_DATA)
            for inference, by_placebo in INFERENCE.items():
                p = placebo_p(fit, method) if by_placebo else fit.investment.p[-1]
                named = options | {"Growth rate g": growth, "Test of u": inference}
                yield Reading(named, Case(fit, best, float(p)), values)


def placebo_p(fit: Estimate, method: Method) -> float:
    """The two-sided p-value of u's t-statistic among those of economies with no accelerator."""
    others = placebo(fit.data, fit.g, method).t[:, -1]
    above = (1 + np.sum(others >= fit.investment.t[-1])) / (1 + len(others))
    return float(min(2 * above, 1))


def _no_accelerator(study: Study) -> Values:
    economies = without_accelerator(study.data, study.printed.g, _RIVALS)
    printed, rows = replace(study.printed, u=0.0), []
    for number in range(_RIVALS):
        data = pd.DataFrame({name: x[number] for name, x in economies.items()}, study.data.index)
        functions = (*_ON_DATA, claims.printed_solution, claims.fit_of_solution)
        rows.append(values_of(on(data, printed), *functions))
    return pd.DataFrame(rows).astype(float).median().to_dict()


def _unrounded(study: Study) -> Values:
    return values_of(
        replace(study, printed=calibration.implied_parameters()), claims.printed_solution
    )


def _earlier_change(study: Study) -> Values:
    x = investment_regressors(study.data, study.printed.g)
    earlier = np.column_stack([x[1:, :2], x[:-1, 2]])
    fit = least_squares(study.data["investment"].to_numpy()[3:], earlier)
    return values_of(
        replace(study, estimate=replace(study.estimate, investment=fit)), claims.investment_function
    )


def _two_stages(study: Study) -> Values:
    method = replace(ESTIMATORS["2SLS, two lags"], g=study.printed.g)
    fitted = replace(
        study, search=search(study.data, method), estimate=estimate(study.data, method)
    )
    return values_of(fitted, *_ON_DATA)


EVIDENCE = Evidence(
    tunings=lambda study: calibration.tunings(study.data),
    rival=Variant("an economy with no accelerator, estimated in the same way", _no_accelerator),
    changes=(
        Variant(
            "the unrounded s and u that the paper's solution implies",
            _unrounded,
            ("text.solution",),
        ),
        Variant(
            "the accelerator on Y(t−2) − Y(t−3)",
            _earlier_change,
            ("text.a[01]*", "text.u*", "text.investment"),
        ),
        Variant("2SLS on two further lags of output", _two_stages),
    ),
    conclusions=CONCLUSIONS,
    readings=readings,
)
