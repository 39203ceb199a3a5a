"""What the paper leaves open, its conclusions, and an industry with no Verdoorn law."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np
import pandas as pd

from macromodels.kaldor_verdoorn.design import (
    EXPERIMENTS,
    HORIZONS,
    INTENDED_DELTA,
    MISPRINTED_DELTA,
    Design,
    Outcome,
    runs_of,
)
from macromodels.kaldor_verdoorn.model import Array, Parameters
from macromodels.kaldor_verdoorn.paper import calibration, claims
from macromodels.kaldor_verdoorn.paper.study import (
    STATISTICS,
    Findings,
    Study,
    experiment_of,
    reach,
    slope,
)
from macromodels.ledger.evidence import (
    Conclusion,
    Evidence,
    Reading,
    Values,
    Variant,
    combinations,
    values_of,
)
from macromodels.machine import in_threads

# Every δ and all 50 replications, in nine cells of the first grid and four of the second.
SMALL = Design(
    iota=(0.08, 0.26, 0.6), sigma=(0.015, 0.04, 0.09), phi=(0, 0.5, 0.75, 1.25), chi=(0.5,)
)

OF_THE_RUNS: dict[str, dict[str, dict]] = {
    "Chance of success": {"R/Y": {}, "scaled to reach 1": {"chance": "scaled"}},
    "An entrant's capital": {"the average": {}, "none": {"entrant_capital": "none"}},
    "Capital at the start": {"none": {}, "1": {"initial_capital": 1}},
    "Random numbers": {"independent": {}, "common": {"common_seeds": True}},
    "Lost defaults": {
        "ι 0.2, σ 0.02, φ 0.75": {},
        "ι 0.4, σ 0.05, φ 0.5": {"iota": 0.4, "sigma": 0.05, "phi": 0.5},
    },
    "An entrant's averages": {"weighted": {}, "simple": {"entrant": "simple"}},
    "Productivity weighted by": {"output": {}, "labour": {"aggregate": "labour"}},
}
OF_THE_REGRESSION: dict[str, dict] = {
    "Observations": {
        "a mean for each δ": "means",
        "all runs": "pooled",
        "one run for each δ": "single",
    },
    "The 22nd δ": {"0.022": MISPRINTED_DELTA, "0.22, as printed": INTENDED_DELTA},
}

_ON_THE_LAW = (
    claims.existence,
    claims.law_by_emergence,
    claims.law_by_diffusion,
    claims.misnamed_parameter,
    claims.table2,
)
_ON_GROWTH = (
    claims.growth_by_emergence,
    claims.growth_by_diffusion,
    claims.emergence_against_diffusion,
)


def share(found: Findings, steps: int) -> float:
    """The share of the first experiment's cells, nine tenths of all, in which the law appears."""
    return float(found.cells("emergence", steps)["significant"].mean())


def _signs(found: Findings, parameter: str, *statistics: str) -> bool:
    cells = found.cells(experiment_of(parameter))
    return all(
        calibration.direction(parameter, s) * slope(cells, s, parameter) > 0 for s in statistics
    )


CONCLUSIONS = (
    Conclusion(
        "law_emerges",
        "The Kaldor-Verdoorn law emerges among firms that each have constant returns",
        "over 50 steps, λ is positive and significant in more than half of the cells",
        lambda found: share(found, 50) > 0.5,
    ),
    Conclusion(
        "law_fades",
        "The law is transitory: it fades in long runs",
        "over 250 steps, λ is significant in fewer than half as many cells as over 50",
        lambda found: share(found, 250) < share(found, 50) / 2,
    ),
    Conclusion(
        "innovation",
        "Larger innovations raise the coefficient, and make it less significant",
        "the slope on σ is positive for λ and negative for Student's t",
        lambda found: _signs(found, "sigma", "coefficient", "t"),
    ),
    Conclusion(
        "research",
        "More research raises both the coefficient and its significance",
        "the slope on ι, the share not spent on research, is negative for λ and for Student's t",
        lambda found: _signs(found, "iota", "coefficient", "t"),
    ),
    Conclusion(
        "selection",
        "Stronger selection raises the coefficient, and makes it less significant",
        "the slope on φ is positive for λ and negative for Student's t",
        lambda found: _signs(found, "phi", "coefficient", "t"),
    ),
)


def industries() -> Iterator[tuple[dict[str, str], Design]]:
    """An eighth of the 128 ways to run the model, in which every three choices are balanced.

    The first four choices take every combination, and each other one follows from three of them.
    """
    for options, changes in combinations(OF_THE_RUNS):
        a, b, c, d, *rest = map(bool, changes)
        if rest == [a ^ b ^ d, a ^ c ^ d, b ^ c ^ d]:
            values = {name: value for change in changes for name, value in change.items()}
            seeds = values.pop("common_seeds", False)
            yield options, replace(SMALL, defaults=Parameters(**values), common_seeds=seeds)


def readings(study: Study) -> Iterator[Reading]:
    """Each of the `industries`, with each way to make the regression."""
    return chain(*in_threads(lambda industry: list(regressions(*industry)), list(industries())))


def regressions(named: dict[str, str], design: Design) -> Iterator[Reading]:
    """The readings that share one industry's runs."""
    deltas = (*design.delta, MISPRINTED_DELTA)
    both = replace(design, delta=deltas)
    horizons = {"emergence": HORIZONS, "diffusion": HORIZONS[:1]}
    runs = {name: runs_of(name, both, horizons[name]) for name in EXPERIMENTS}
    for options, (observations, unused) in combinations(OF_THE_REGRESSION):
        outcomes = {
            name: [_outcome(*found, deltas, observations == "single").without(unused)]
            for name, found in runs.items()
        }
        found = Findings.of(outcomes, pooled=observations == "pooled")
        yield Reading(named | options, found, _statements(found))


def _outcome(
    growth: Array, rows: pd.MultiIndex, deltas: tuple[float, ...], single: bool
) -> Outcome:
    """With `single`, each replication is a regression of its own, and a cell appears 50 times."""
    if single:
        rows, growth = (
            rows.repeat(growth.shape[-1]),
            growth.swapaxes(1, 2).reshape(-1, len(deltas), 1),
        )
    return Outcome.of(growth, rows, deltas)


def _statements(found: Findings) -> Values:
    """Those of the paper's claims that one small design can test."""
    return {
        "text.law.most": share(found, 50) > 0.5,
        "text.law.step100": share(found, 100) < share(found, 50),
        "text.law.step250": claims.law_is_absent(found.cells("emergence", 250)),
        "figure6.few_significant": claims.few_significant_at_high_sigma(found.cells("emergence")),
        **{
            f"table2.{s}.{p}": _signs(found, p, s)
            for p in ("iota", "sigma", "phi")
            for s in STATISTICS
        },
    }


def _with(study: Study, found: Findings) -> Study:
    return replace(study, findings=found, as_printed=found)


def _no_law(study: Study) -> Values:
    random = np.random.default_rng(0)

    def shuffled(outcome: Outcome) -> Outcome:
        mean = outcome.mean.copy()
        mean[:] = random.permuted(mean.to_numpy(), axis=1)
        return replace(outcome, mean=mean)

    found = Findings.of({name: [*map(shuffled, each)] for name, each in study.outcomes.items()})
    return values_of(
        _with(study, found),
        *_ON_GROWTH,
        *_ON_THE_LAW,
        claims.concentration,
        claims.profit_constraint,
    )


def _relative_effects(study: Study) -> Values:
    cells = [study.findings.cells("emergence", steps) for steps in HORIZONS]
    sizes = np.abs([[reach(table, p) for table in cells] for p in ("iota", "sigma")])
    return {"figure2.fading": bool((np.diff(sizes) < 0).all())}


def _local_peak(study: Study) -> Values:
    loosest = study.findings.cells("diffusion", HORIZONS[-1]).query("phi == 0")
    return {"figure4.peak": bool(loosest.loc[loosest["growth"].idxmax(), "chi"] >= 0.75)}


EVIDENCE = Evidence(
    tunings=lambda study: calibration.tunings(),
    rival=Variant(
        "no Verdoorn law: the same runs, with the rates of demand growth shuffled", _no_law
    ),
    changes=(
        Variant("effects measured relative to mean growth", _relative_effects),
        Variant("the peak sought among the cells without selection", _local_peak),
        Variant(
            "the δ of 0.22 that is printed",
            lambda study: values_of(_with(study, study.as_printed), *_ON_GROWTH, *_ON_THE_LAW),
        ),
        Variant(
            "one run for each δ, a scaled chance of success, no capital for entrants, a first "
            "capital of 1 and a default σ of 0.015",
            lambda study: values_of(_with(study, study.noisy), *_ON_THE_LAW),
        ),
    ),
    conclusions=CONCLUSIONS,
    readings=readings,
)
