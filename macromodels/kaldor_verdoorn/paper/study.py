"""The paper's experiments, repeated, and the measures in which its statements are tested."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from macromodels.datasets import UserData
from macromodels.kaldor_verdoorn.design import (
    EXPERIMENTS,
    HORIZONS,
    INTENDED_DELTA,
    LEVEL,
    MISPRINTED_DELTA,
    NO_GROWTH,
    Design,
    Outcome,
    experiment,
)
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.kaldor_verdoorn.paper.calibration import direction

SYMBOLS = {"iota": "ι", "sigma": "σ", "phi": "φ", "chi": "χ"}
STATISTICS = {
    "coefficient": "Verdoorn coefficient",
    "sd": "Standard deviation",
    "t": "Student's t",
    "r2": "Corrected R²",
}
HIGH_SIGMA = 0.08  # the three highest of Table 1's fourteen values
HIGH_PHI = 1.0  # the two highest of its six

Test = Callable[[pd.DataFrame], bool]
Outcomes = Mapping[str, Sequence[Outcome]]  # each repetition of each experiment

# The second experiment has a thirteenth of the cells and far weaker effects.
REPETITIONS = {"emergence": 5, "diffusion": 40}

COARSE = Design(iota=(0.02, 0.2, 0.4, 0.7, 0.9), sigma=(0.01, 0.03, 0.08, 0.1))
# The reading under which the law fades, as the author reports.
NOISY = Design(
    Parameters(chance="scaled", entrant_capital="none", initial_capital=1, sigma=0.015),
    replications=1,
)


@dataclass(frozen=True)
class Frequency:
    """In how many of some repeated designs a test holds."""

    count: int
    designs: int

    @property
    def share(self) -> float:
        return self.count / self.designs

    @property
    def is_majority(self) -> bool:
        """Whether a fair coin would do as well with a probability below 5%."""
        return bool(special.bdtrc(self.count - 1, self.designs, 0.5) < LEVEL)

    def __str__(self) -> str:
        return f"{self.count} of {self.designs}"


@dataclass(frozen=True)
class Findings:
    """The estimates of each experiment, once for each repetition of its design.

    The first repetition has every horizon, and the others only the paper's main one.
    """

    estimates: Mapping[str, Sequence[pd.DataFrame]]
    _cells: dict[tuple[str, int, int], pd.DataFrame] = field(
        default_factory=dict, init=False, repr=False
    )

    @classmethod
    def of(cls, outcomes: Outcomes, **regression: bool) -> "Findings":
        """Estimate the law on every outcome."""
        return cls(
            {
                name: [outcome.estimates(**regression).reset_index() for outcome in repetitions]
                for name, repetitions in outcomes.items()
            }
        )

    def cells(self, name: str, steps: int = HORIZONS[0], repetition: int = 0) -> pd.DataFrame:
        """One row for each cell of an experiment in which productivity grows."""
        if (key := (name, steps, repetition)) not in self._cells:
            table = self.estimates[name][repetition]
            self._cells[key] = table[(table["steps"] == steps) & (table["growth"] > NO_GROWTH)]
        return self._cells[key].copy(deep=False)

    def all_cells(self, steps: int = HORIZONS[0]) -> pd.DataFrame:
        """The cells of both experiments."""
        return pd.concat([self.cells(name, steps) for name in EXPERIMENTS], ignore_index=True)

    def frequency(self, name: str, test: Test) -> Frequency:
        """How often `test` holds for the cells of an experiment."""
        designs = len(self.estimates[name])
        count = sum(bool(test(self.cells(name, repetition=n))) for n in range(designs))
        return Frequency(count, designs)

    def falls(self, statistic: str, parameter: str) -> Frequency:
        """How often a statistic falls as the parameter rises."""
        name = experiment_of(parameter)
        return self.frequency(name, lambda cells: slope(cells, statistic, parameter) < 0)

    def signs(self, parameter: str, *statistics: str) -> Frequency:
        """How often all these statistics move with the parameter as Table 2 has it."""
        wanted = {name: direction(parameter, name) for name in statistics}
        return self.frequency(
            experiment_of(parameter),
            lambda cells: all(wanted[s] * slope(cells, s, parameter) > 0 for s in statistics),
        )


def repeat(name: str, design: Design, times: int) -> list[Outcome]:
    """An experiment to every horizon, and then again and again to the first."""
    return [
        experiment(name, design, HORIZONS[:1] if n else HORIZONS, repetition=n)
        for n in range(times)
    ]


def repeat_with_misprint(design: Design, times: Mapping[str, int]) -> tuple[Outcomes, Outcomes]:
    """Both experiments with the intended δ of 0.022, and with the printed 0.22 in its place."""
    both = replace(design, delta=(*design.delta, MISPRINTED_DELTA))
    simulated = {name: repeat(name, both, times[name]) for name in EXPERIMENTS}
    intended, printed = (
        {name: [outcome.without(delta) for outcome in each] for name, each in simulated.items()}
        for delta in (MISPRINTED_DELTA, INTENDED_DELTA)
    )
    return intended, printed


def experiment_of(parameter: str) -> str:
    """The experiment that varies a parameter."""
    return next(name for name, varied in EXPERIMENTS.items() if parameter in varied)


def slope(cells: pd.DataFrame, statistic: str, *parameters: str) -> float:
    """The least-squares slope of a statistic on a parameter, or on the interaction of two."""
    return float((_weights(cells, parameters) * cells[statistic].to_numpy()).sum())


def growth_score(cells: pd.DataFrame, *parameters: str) -> float:
    """The slope of growth, in Monte Carlo standard errors."""
    errors = _weights(cells, parameters) * cells["growth_error"].to_numpy()
    return slope(cells, "growth", *parameters) / math.sqrt((errors**2).sum())


def reach(cells: pd.DataFrame, parameter: str) -> float:
    """The change of growth along its slope over a parameter's range, relative to mean growth."""
    return slope(cells, "growth", parameter) * np.ptp(cells[parameter]) / cells["growth"].mean()


def _weights(cells: pd.DataFrame, parameters: Sequence[str]) -> np.ndarray:
    """On a full grid the centred parameters and their product are orthogonal."""
    columns = [cells[name].to_numpy() for name in parameters]
    x = np.prod([column - column.mean() for column in columns], axis=0)
    return x / (x**2).sum()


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

    @cached_property
    def noisy(self) -> Findings:
        """The paper's whole grid under the `NOISY` reading."""
        return Findings.of({name: repeat(name, NOISY, n) for name, n in REPETITIONS.items()})


def study(files: UserData | None, settings: Mapping[str, Any]) -> Study:
    """Run the design, with the misprinted δ beside the intended one. It takes no data."""
    design = Design()
    intended, printed = repeat_with_misprint(design, REPETITIONS)
    return Study(design, intended, Findings.of(intended), Findings.of(printed))
