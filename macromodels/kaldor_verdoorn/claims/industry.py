"""What the paper says of the industry itself: concentration, profits and the number of firms."""

import functools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from macromodels.kaldor_verdoorn import statements
from macromodels.kaldor_verdoorn.design import EXPERIMENTS, HORIZONS, experiment
from macromodels.kaldor_verdoorn.findings import Findings
from macromodels.kaldor_verdoorn.model import simulate
from macromodels.kaldor_verdoorn.robustness import COARSE
from macromodels.kaldor_verdoorn.study import Study
from macromodels.ledger import Result

FULL_LENGTH = 500  # the paper's runs go on beyond the steps that it reports

inferred = functools.partial(Result, inferred=True)


def concentration(study: Study) -> Iterator[Result]:
    """The replicator's effect on market shares."""
    design = study.design
    p, runs = design.defaults, design.replications
    largest = simulate(p, FULL_LENGTH, runs).share[-1].max(axis=1)
    yield inferred(
        "text.industry.monopoly",
        bool((largest > 0.9).mean() > 0.5),
        f"It does in {(largest > 0.9).sum()} of {runs}; its median share is "
        f"{np.median(largest):.1%}.",
    )
    shares = (simulate(replace(p, phi=phi), HORIZONS[0], runs).share[-1] for phi in design.phi)
    firms = [(1 / (z**2).sum(axis=1)).mean() for z in shares]
    yield inferred(
        "text.result2.active_firms",
        bool((np.diff(firms) < 0).all()),
        f"It falls from {firms[0]:.1f} firms to {firms[-1]:.1f}.",
    )


def profit_constraint(study: Study) -> Iterator[Result]:
    """Section 2.3, where productivity grows fastest and so profit per unit falls most."""
    design = study.design
    highest = {name: max(getattr(design, name)) for name in ("sigma", "phi", "chi", "delta")}
    p = replace(design.defaults, iota=design.iota[1], **highest)
    lowest = p.mu * p.w / simulate(p, FULL_LENGTH, design.replications).productivity.max()
    note = f"Its lowest value is {lowest:.1f}."
    yield inferred("text.industry.profit_cap", bool(lowest > 1), note)


def number_of_firms(study: Study) -> Iterator[Result]:
    """The remark of section 3.1 on a larger population."""
    p = study.design.defaults
    design = replace(COARSE, defaults=replace(p, firms=2 * p.firms))
    found = Findings.of({name: [experiment(name, design, HORIZONS[:1])] for name in EXPERIMENTS})
    cells = found.all_cells()
    signs = sum(found.signs(name, "coefficient").count for name in ("iota", "sigma", "phi"))
    yield inferred(
        "text.industry.more_firms",
        statements.law_mostly_holds(cells) and signs == 3,
        f"λ is significant in {cells['significant'].sum()} of {len(cells)} cells, and {signs} of "
        "the 3 signs hold. χ's effect is too weak for one design to settle.",
    )
