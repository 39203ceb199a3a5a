"""Every test of a statement or a conclusion fails on some model or data."""

from dataclasses import replace

import pytest

from macromodels.kaldor_verdoorn.paper import claims
from macromodels.kaldor_verdoorn.paper.study import Findings

ON_RUNS = (claims.concentration, claims.profit_constraint, claims.number_of_firms)
ON_ESTIMATES = [function for function in claims.CLAIMS if function not in ON_RUNS]


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_every_test_can_fail(reproduced, unrefuted):
    study = reproduced("kaldor_verdoorn").study

    def changed(change):
        ours = study.findings
        found = Findings(
            {name: [change(table)] for name, (table,) in ours.estimates.items()},
            {name: change(table) for name, table in ours.resampled.items()},
        )
        return replace(study, findings=found, as_printed=found)

    def mirrored(*parameters):
        return lambda cells: cells.assign(
            **{p: cells[p].max() + cells[p].min() - cells[p] for p in parameters if p in cells}
        )

    def model(**changes):
        design = study.design
        return replace(study, design=replace(design, defaults=replace(design.defaults, **changes)))

    no_law = changed(lambda cells: cells.assign(significant=False))
    reversed_effects = changed(mirrored("iota", "phi"))
    studies = [
        [reversed_effects, *ON_ESTIMATES],
        [changed(mirrored("iota", "sigma", "chi")), *ON_ESTIMATES],
        [changed(lambda cells: cells.assign(growth=cells["growth"] + 1)), *ON_ESTIMATES],
        [no_law, *ON_ESTIMATES],
        [model(phi=0, innovators=0.05, mu=0.01), *ON_RUNS],
    ]
    cases = [no_law.findings, reversed_effects.findings]
    assert unrefuted("kaldor_verdoorn", studies, cases) == []
