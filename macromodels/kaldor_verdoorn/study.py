"""Everything that the claims and the paper's figures rest on."""

from dataclasses import dataclass

from macromodels.kaldor_verdoorn.design import Design
from macromodels.kaldor_verdoorn.findings import Findings, Outcomes, repeat_with_misprint

# The second experiment has a thirteenth of the cells and far weaker effects.
REPETITIONS = {"emergence": 5, "diffusion": 40}


@dataclass(frozen=True)
class Study:
    """The paper's whole design, and its repetitions.

    Attributes
    ----------
    design
        Table 1, with our defaults.
    outcomes
        For each experiment, the outcome of each repetition.
    findings
        Their estimates.
    as_printed
        The estimates with the δ of 0.22 that Table 1 prints in place of 0.022.
    """

    design: Design
    outcomes: Outcomes
    findings: Findings
    as_printed: Findings


def study() -> Study:
    """Run the design, with the misprinted δ beside the intended one."""
    design = Design()
    intended, printed = repeat_with_misprint(design, REPETITIONS)
    return Study(design, intended, Findings.of(intended), Findings.of(printed))
