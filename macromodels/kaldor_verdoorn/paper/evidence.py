"""The paper's conclusions with their tests, and what was tried on the statements that differ."""

from dataclasses import replace
from typing import Any

import numpy as np

from macromodels.kaldor_verdoorn.design import HORIZONS
from macromodels.kaldor_verdoorn.paper import calibration, checks, claims
from macromodels.kaldor_verdoorn.paper.checks import Size
from macromodels.kaldor_verdoorn.paper.study import Findings, Study, experiment_of, reach
from macromodels.ledger.answers import Answers
from macromodels.ledger.evidence import Evidence, Values, Variant, values_of
from macromodels.ledger.prose import read_prose

PROSE = read_prose("kaldor_verdoorn")

_ON_THE_LAW = (claims.existence, claims.law_by_emergence, claims.law_by_diffusion)
_ON_ESTIMATES = (
    *_ON_THE_LAW,
    claims.misnamed_parameter,
    claims.table2,
    claims.growth_by_emergence,
    claims.growth_by_diffusion,
    claims.emergence_against_diffusion,
)


def measures(case: Findings | Size) -> dict[Any, float]:
    """λ: for a `Size` by the end of its span, and otherwise over 50 steps by φ."""
    if isinstance(case, Size):
        return case.coefficients
    return case.cells("diffusion").groupby("phi")["coefficient"].mean().to_dict()


def facts(study: Study, answers: Answers) -> dict[str, Any]:
    """The numbers in the findings."""
    found = study.findings
    cells = found.all_cells()
    known: dict[str, Any] = {
        "cells": len(cells),
        "significant": cells["significant"].sum(),
        "significant_late": found.all_cells(HORIZONS[-1])["significant"].sum(),
        "one_firm": study.one_firm.findings.strength(HORIZONS[0]),
        "t": {},
    }
    for parameter in ("iota", "sigma", "phi"):
        means = found.cells(experiment_of(parameter)).groupby(parameter).mean()
        lowest, highest = means.iloc[0], means.iloc[-1]
        known[parameter] = highest["coefficient"] / lowest["coefficient"]
        known["t"][parameter] = lowest["t"], highest["t"]
    by_chi = found.resampled["diffusion"].groupby("chi")["coefficient"].mean()  # paired cells
    return known | {"imitation": by_chi.iloc[-1] / by_chi.iloc[0] - 1}


def _values(study: Study, found: Findings) -> Values:
    return values_of(replace(study, findings=found, as_printed=found), *_ON_ESTIMATES)


def _single_runs(study: Study) -> Values:
    return values_of(Study.of(replace(study.design, replications=1)), *_ON_THE_LAW)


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
        "a single firm, with no selection and no imitation",
        lambda study: values_of(study.one_firm, *_ON_ESTIMATES),
    ),
    changes=(
        Variant("effects measured relative to mean growth", _relative_effects),
        Variant("the peak sought among the cells without selection", _local_peak),
        Variant("the δ of 0.22 that is printed", lambda study: _values(study, study.as_printed)),
        Variant("one run for each δ in place of the mean of 50", _single_runs),
    ),
    conclusions=PROSE.conclusions(
        law_emerges=lambda found: claims.law_mostly_holds(found.all_cells()),
        law_fades=lambda case: case.strength(HORIZONS[-1]) < case.strength(HORIZONS[0]) / 2,
        innovation=lambda found: found.signs("sigma", "coefficient", "t", "r2").is_sure,
        research=lambda found: found.signs("iota", "coefficient", "t").is_sure,
        selection=lambda found: found.signs("phi", "coefficient", "t", "r2").is_sure,
        imitation=lambda found: found.signs("chi", "coefficient").is_sure,
    ),
    readings=checks.readings,
    checks=PROSE.checks(
        regression=checks.regression,
        chance=checks.chance,
        wage=checks.wage,
        default_sigma=checks.default_sigma,
        size=checks.size,
        one_firm=checks.one_firm,
    ),
    measures=measures,
    facts=facts,
)
