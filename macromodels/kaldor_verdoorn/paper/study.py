"""The paper's experiments, and the measures in which its statements are tested."""

import functools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from macromodels.datasets import UserData
from macromodels.kaldor_verdoorn.design import (
    EXPERIMENTS,
    HORIZONS,
    INTENDED_DELTA,
    MISPRINTED_DELTA,
    NO_GROWTH,
    Design,
    Outcome,
    runs_of,
)
from macromodels.kaldor_verdoorn.paper.calibration import direction
from macromodels.ledger.answers import SURE

SYMBOLS = {"iota": "ι", "sigma": "σ", "phi": "φ", "chi": "χ"}
STATISTICS = {
    "coefficient": "Verdoorn coefficient",
    "sd": "Standard deviation",
    "t": "Student's t",
    "r2": "Corrected R²",
}
FULL_LENGTH = 500  # the paper's runs go on beyond the steps that it reports
HIGH_SIGMA = 0.08  # the three highest of Table 1's fourteen values
HIGH_PHI = 1.0  # the two highest of its six

RESAMPLES = 100
_ROUNDING = 1e-9  # a slope below this share of its statistic is no effect

# Every δ and all 50 replications, in ten cells of the first grid and eight of the second.
SMALL = Design(
    iota=(0.02, 0.2, 0.4, 0.7, 0.9), sigma=(0.015, 0.09), phi=(0, 0.5, 0.75, 1.25), chi=(0, 1)
)


class Sample(NamedTuple):
    """An experiment's outcome, and that of its first horizon with the replications resampled.

    `resampled` has `RESAMPLES` rows in place of each one.
    """

    outcome: Outcome
    resampled: Outcome

    @classmethod
    def of(
        cls, name: str, design: Design, horizons: Sequence[int], paired: bool = False
    ) -> "Sample":
        """Run an experiment. Every cell is resampled alike, so `paired` cells stay so."""
        growth, rows = runs_of(name, design, horizons, paired=paired)
        outcome = Outcome.of(growth, rows, design.delta)
        size, cells = design.replications, len(rows) // len(horizons)
        weights = np.random.default_rng(0).multinomial(size, [1 / size] * size, RESAMPLES) / size
        means = (weights @ growth[:cells].swapaxes(1, 2)).reshape(-1, len(design.delta))
        variance = outcome.variance.iloc[np.arange(cells).repeat(RESAMPLES)]
        mean = pd.DataFrame(means, variance.index, variance.columns)
        return cls(outcome, Outcome(mean, variance, size))

    def without(self, delta: float) -> "Sample":
        """The sample as if that δ had not been tried."""
        return Sample(self.outcome.without(delta), self.resampled.without(delta))


@dataclass(frozen=True)
class Frequency:
    """In how many of some resampled designs a sign appears."""

    count: int
    designs: int

    @property
    def share(self) -> float:
        return self.count / self.designs

    @property
    def is_sure(self) -> bool:
        return self.share >= SURE

    def __str__(self) -> str:
        return f"{self.count} of {self.designs}"


@dataclass(frozen=True)
class Findings:
    """The regressions of each experiment.

    Attributes
    ----------
    estimates
        A list of one table, with a row for each horizon and cell.
    resampled
        The same for the rows of `Sample.resampled`, by which the signs are tested.
    """

    estimates: Mapping[str, Sequence[pd.DataFrame]]
    resampled: Mapping[str, pd.DataFrame]

    @classmethod
    def of(cls, samples: Mapping[str, Sample], **regression: bool) -> "Findings":
        """Estimate the law on every sample."""
        estimates, resampled = {}, {}
        for name, sample in samples.items():
            estimates[name] = [sample.outcome.estimates(**regression).reset_index()]
            table = sample.resampled.estimates(**regression).reset_index()
            resampled[name] = table[~table["iota"].isin([0, 1])] if "iota" in table else table
        return cls(estimates, resampled)

    def cells(self, name: str, steps: int = HORIZONS[0]) -> pd.DataFrame:
        """One row for each cell of an experiment in which productivity grows."""
        table = self.estimates[name][0]
        return table[(table["steps"] == steps) & (table["growth"] > NO_GROWTH)]

    def all_cells(self, steps: int = HORIZONS[0]) -> pd.DataFrame:
        """The cells of both experiments."""
        return pd.concat([self.cells(name, steps) for name in EXPERIMENTS], ignore_index=True)

    def strength(self, steps: int) -> float:
        """The share of the first experiment's cells, nine tenths of all, that show the law."""
        return float(self.cells("emergence", steps)["significant"].mean())

    def falls(self, statistic: str, parameter: str) -> Frequency:
        """How often a statistic falls as the parameter rises."""
        return self._frequency(parameter, {statistic: -1})

    def signs(self, parameter: str, *statistics: str) -> Frequency:
        """How often all these statistics move with the parameter as Table 2 has it."""
        return self._frequency(parameter, {s: direction(parameter, s) for s in statistics})

    def _frequency(self, parameter: str, directions: Mapping[str, int]) -> Frequency:
        table = self.resampled[experiment_of(parameter)]
        weights = _weights(table.iloc[::RESAMPLES], [parameter])
        agree = np.ones(RESAMPLES, dtype=bool)
        for statistic, sign in directions.items():
            values = table[statistic].to_numpy().reshape(-1, RESAMPLES)
            agree &= sign * weights @ values > _ROUNDING * np.abs(values).mean()
        return Frequency(int(agree.sum()), RESAMPLES)


def paired_findings(design: Design, *, long: bool = True, **regression: bool) -> Findings:
    """Both experiments to step 50, with paired cells so that a small grid settles their signs.

    If `long`, the estimates of the first are those at every other ι, to every horizon.
    """

    def sample(name: str, grid: Design, horizons: tuple[int, ...]) -> Sample:
        # An experiment does not depend on the defaults that it varies, so designs can share it.
        unused: dict[str, Any] = dict.fromkeys(EXPERIMENTS[name], 0)
        return _paired(name, replace(grid, defaults=replace(grid.defaults, **unused)), horizons)

    samples = {name: sample(name, design, HORIZONS[:1]) for name in EXPERIMENTS}
    if long:
        fewer = replace(design, iota=design.iota[1::2] or design.iota)
        outcome = sample("emergence", fewer, HORIZONS).outcome
        samples["emergence"] = Sample(outcome, samples["emergence"].resampled)
    return Findings.of(samples, **regression)


@functools.lru_cache(maxsize=32)
def _paired(name: str, design: Design, horizons: tuple[int, ...]) -> Sample:
    return Sample.of(name, design, horizons, paired=True)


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
    """The paper's whole design.

    Attributes
    ----------
    design
        Table 1, with our defaults.
    outcomes
        For each experiment, a list of its one outcome.
    findings
        Their estimates.
    as_printed
        The estimates with the δ of 0.22 that Table 1 prints in place of 0.022.
    """

    design: Design
    outcomes: Mapping[str, Sequence[Outcome]]
    findings: Findings
    as_printed: Findings

    @classmethod
    def of(cls, design: Design, paired: Sequence[str] = ()) -> "Study":
        """Run a design, with the misprinted δ beside the intended one.

        The signs of the `paired` experiments come from further runs, with paired cells.
        """
        both = replace(design, delta=(*design.delta, MISPRINTED_DELTA))
        samples = {name: Sample.of(name, both, HORIZONS) for name in EXPERIMENTS}
        for name in paired:
            resampled = Sample.of(name, both, HORIZONS[:1], paired=True).resampled
            samples[name] = Sample(samples[name].outcome, resampled)
        intended = {name: one.without(MISPRINTED_DELTA) for name, one in samples.items()}
        printed = {name: one.without(INTENDED_DELTA) for name, one in samples.items()}
        outcomes = {name: [one.outcome] for name, one in intended.items()}
        return cls(design, outcomes, Findings.of(intended), Findings.of(printed))

    @functools.cached_property
    def one_firm(self) -> "Study":
        """The rival, on a coarser grid. Its cells are paired, so that no sign is right by luck."""
        alone = replace(self.design.defaults, firms=1)
        iota, sigma = self.design.iota[::2], self.design.sigma[1::3]
        return Study.of(
            replace(self.design, defaults=alone, iota=iota, sigma=sigma), [*EXPERIMENTS]
        )


def study(files: UserData | None, settings: Mapping[str, Any]) -> Study:
    """The paper's design. It takes no data."""
    # Imitation's effects are too slight to show through the noise between independent cells.
    return Study.of(Design(), paired=["diffusion"])
