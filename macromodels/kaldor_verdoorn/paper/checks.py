"""What the author may have done, and what we change to try his conclusions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from macromodels.kaldor_verdoorn.design import HORIZONS, Design, runs_of
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.kaldor_verdoorn.paper.study import (
    FULL_LENGTH,
    SMALL,
    Findings,
    Study,
    paired_findings,
)
from macromodels.ledger.evidence import Choices, Reading, combinations

DEFAULTS = {"our defaults": Parameters(), "2004 defaults": Parameters(iota=0.4, sigma=0.1, phi=1)}

# An entrant's capital and averages, and the weights of productivity, change no test.
CHOICES: Choices = {
    "Lost defaults": DEFAULTS,
    "Capital at the start": {"none": 0, "1": 1},
}


@dataclass(frozen=True)
class Size:
    """λ in growth rates per step, by the end of each span: steps 0–50, 50–100, and so on."""

    coefficients: dict[int, float]

    @classmethod
    def of(cls, p: Parameters) -> "Size":
        """Estimate it from five rates of demand growth, with the same draws at each."""
        deltas = (0.005, 0.015, 0.025, 0.035, 0.045)
        ends = (*HORIZONS, FULL_LENGTH, 2 * FULL_LENGTH)
        design = Design(p, phi=(p.phi,), chi=(p.chi,), delta=deltas, replications=256)
        growth, _ = runs_of("diffusion", replace(design, common_seeds=True), ends)
        gains = np.diff(np.log1p(growth).mean(axis=-1), axis=0, prepend=0)
        slopes = np.polyfit(np.log1p(deltas), gains.T, 1)[0] / np.diff(ends, prepend=0)
        return cls(dict(zip(ends, slopes, strict=True)))

    def strength(self, steps: int) -> float:
        return self.coefficients[steps]


def readings(study: Study) -> Iterator[Reading]:
    """Ours on the paper's grid, and the others on a small one."""
    (ours, _), *others = combinations(CHOICES)
    yield Reading(ours, study.findings)
    for options, (defaults, capital) in others:
        p = replace(defaults, initial_capital=capital)
        yield Reading(options, paired_findings(replace(SMALL, defaults=p)))


def regression(study: Study) -> dict[str, Findings]:
    return {
        "rates per step": paired_findings(SMALL, per_step=True),
        "every run": paired_findings(SMALL, pooled=True),
    }


def chance(study: Study) -> dict[str, Findings]:
    return {"scaled": paired_findings(replace(SMALL, defaults=Parameters(chance="scaled")))}


def wage(study: Study) -> dict[float, Findings]:
    return {w: _over_50_steps(Parameters(w=w)) for w in (9.5, 10.5)}


def default_sigma(study: Study) -> dict[float, Findings]:
    return {sigma: _over_50_steps(Parameters(sigma=sigma)) for sigma in (0.019, 0.021, 0.05, 0.1)}


def _over_50_steps(p: Parameters) -> Findings:
    return paired_findings(replace(SMALL, defaults=p), long=False)


def size(study: Study) -> dict[str, Size]:
    entrants = {"entrants with capital": "average", "entrants without capital": "none"}
    return {
        f"{defaults} and {entrant}": Size.of(replace(p, entrant_capital=capital))
        for defaults, p in DEFAULTS.items()
        for entrant, capital in entrants.items()
    }


def one_firm(study: Study) -> dict[str, Findings]:
    return {"one firm": study.one_firm.findings}
