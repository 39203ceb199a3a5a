"""What is tried on the conclusions. ``data/published/uzawa_lucas.toml`` gives the reasons."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from macromodels.uzawa_lucas.balanced_growth import Targets, calibrate
from macromodels.uzawa_lucas.data import CE_FIRST, CE_LAST, Sample, load
from macromodels.uzawa_lucas.paper.cases import (
    described,
    indivisible,
    invested,
    modelled,
    with_errors,
)
from macromodels.uzawa_lucas.paper.claims import Case
from macromodels.uzawa_lucas.paper.study import Study, observed
from macromodels.uzawa_lucas.simulation import Solution, solve

LATER = Sample("1985", "2019", accounts="ce")

_FEW, _MANY = 50, 500  # simulated samples in each case of a scan, and for a rival
_SAMPLES = {
    "the authors' likely definitions": Sample(accounts="ce"),
    "GDP and its parts": Sample(CE_FIRST, CE_LAST),
    "a start in 1950": Sample(start="1950Q3", accounts="ce"),
    "a start in 1960": Sample(start="1960Q3", accounts="ce"),
    "an end in 1979": Sample(end="1979Q1", accounts="ce"),
    "an end in 1989": Sample(end="1989Q1", accounts="ce"),
}
_TARGETS = ("theta", "delta_h", "delta_k", "gamma", "rho", "growth", "interest", "hours")
_ALPHAS = (0.24, 0.3, 0.342, 0.378, 0.42, 0.48)


def dating(study: Study) -> dict[str, Case]:
    """EG's investment at its own date."""
    return {"consistent": described(study, "consistent")}


def data(study: Study) -> dict[str, Case]:
    """Our series in place of the paper's."""
    case, eg = described(study), study.solutions["eg"]
    return {name: case | {"us": observed(load(s), eg).to_dict()} for name, s in _SAMPLES.items()}


def sampling(study: Study) -> dict[int, Case]:
    """The paper's moments of the data, with the errors of ours."""
    return with_errors(study, described(study), study.data)


def parameters(study: Study) -> dict[str, Case]:
    """One target at a time. KPR ignores those of education."""
    sizes = {f"{name} {size:+.0%}": (name, 1 + size) for name in _TARGETS for size in (-0.05, 0.05)}
    return _scan(study, sizes)


def capital_share(study: Study) -> dict[float, Case]:
    """Both models at each α."""
    return _scan(study, {alpha: ("alpha", alpha / Targets().alpha) for alpha in _ALPHAS})


def _scan(study: Study, changes: Mapping[Any, tuple[str, float]]) -> dict[Any, Case]:
    """A case for each change, which multiplies one target of both models by a factor."""
    found = {}
    for model, fit in study.calibrations.items():
        # Not `Calibration.solve`, which warns where β passes 1. Interest still exceeds growth.
        solutions = {
            key: solve(calibrate(replace(fit.targets, **{name: by * getattr(fit.targets, name)})))
            for key, (name, by) in changes.items()
        }
        found[model] = modelled(study, model, solutions, _FEW)
    case = described(study)
    return {key: case | {model: found[model][key] for model in found} for key in changes}


def resample(study: Study) -> dict[int, Case]:
    """The study's own data with their errors, and the models at their own dates."""
    return with_errors(study, study.statistics().to_dict(), study.data)


def later(study: Study) -> dict[int, Case]:
    """The years after the paper's."""
    return resample(later_study(study))


def later_study(study: Study) -> Study:
    """The same models beside those years."""
    logs = load(LATER)
    return replace(study, data=logs, observed=observed(logs, study.solutions["eg"]))


def indivisible_labour(study: Study) -> dict[str, Case]:
    """Hansen's model in EG's place."""
    return _rival(study, "Hansen", indivisible(study))


def investment_share(study: Study) -> dict[float, Case]:
    """KPR in EG's place, at the α that gives it EG's share of investment."""
    kpr, solved = study.calibrations["kpr"], study.solutions
    alpha = kpr.targets.alpha * invested(solved["eg"]) / invested(solved["kpr"])
    return _rival(study, alpha, kpr.solve(alpha=alpha))


def _rival(study: Study, key: Any, solution: Solution) -> dict[Any, Case]:
    return {key: described(study) | {"eg": modelled(study, "eg", {key: solution}, _MANY)[key]}}


ALL = dating, data, sampling, parameters, capital_share, later, indivisible_labour, investment_share
