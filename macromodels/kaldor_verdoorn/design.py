"""The two experiments of Table 1, and the regression of section 3.2."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from macromodels.errors import InputError
from macromodels.kaldor_verdoorn.ensemble import grow
from macromodels.kaldor_verdoorn.model import Array, Parameters
from macromodels.kaldor_verdoorn.simulation import LARGEST_LOG_DEMAND, Runs
from macromodels.seeding import stream_key

EXPERIMENTS = {"emergence": ("iota", "sigma"), "diffusion": ("phi", "chi")}
HORIZONS = (50, 100, 250)
LEVEL = 0.05
MISPRINTED_DELTA, INTENDED_DELTA = 0.22, 0.022
NO_GROWTH = 1e-12  # anything smaller is rounding

_ADDRESS_SCALE = 1e12  # turns a parameter's value into a whole number of its runs' identity


def _thousandths(*ranges: range) -> tuple[float, ...]:
    return tuple(number / 1000 for values in ranges for number in values)


@dataclass(frozen=True)
class Design:
    """The values that the experiments try. By default they are those of Table 1.

    Attributes
    ----------
    defaults
        The parameters that an experiment does not vary.
    iota, sigma
        The grid of the experiment on the ``"emergence"`` of innovations.
    phi, chi
        The grid of the experiment on their ``"diffusion"``.
    delta
        The growth rates of demand, which give each regression its observations.
    replications
        The number of runs at each δ in each cell of a grid.
    common_seeds
        Whether every δ and every cell use the same draws, rather than independent ones.
    """

    defaults: Parameters = field(default_factory=Parameters)
    iota: tuple[float, ...] = _thousandths(range(0, 400, 20), range(400, 1001, 100))
    sigma: tuple[float, ...] = _thousandths(range(10, 50, 5), range(50, 101, 10))
    phi: tuple[float, ...] = _thousandths(range(0, 1251, 250))
    chi: tuple[float, ...] = _thousandths(range(0, 1001, 250))
    delta: tuple[float, ...] = _thousandths(range(1, 51))
    replications: int = 50
    common_seeds: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.replications, int) or self.replications < 1:
            raise InputError(
                f"replications must be a whole number of at least 1, not {self.replications}."
            )
        for name in ("iota", "sigma", "phi", "chi", "delta"):
            values = getattr(self, name)
            if np.ndim(values) != 1 or not 0 < len(values) == len(set(values)):
                raise InputError(f"{name} needs a list of different values, not {values!r}.")
            for value in values:
                replace(self.defaults, **{name: value})
            object.__setattr__(self, name, tuple(map(float, values)))

    @property
    def runs(self) -> int:
        """The number of runs in both experiments together."""
        cells = len(self.iota) * len(self.sigma) + len(self.phi) * len(self.chi)
        return cells * len(self.delta) * self.replications


@dataclass(frozen=True)
class Outcome:
    """Cumulative productivity growth in an experiment.

    Attributes
    ----------
    mean, variance
        Over the replications. There is a row for each horizon and cell, and a column for each δ.
        A single replication has no variance.
    replications
        Their number.
    """

    mean: pd.DataFrame
    variance: pd.DataFrame
    replications: int

    @classmethod
    def of(cls, growth: Array, rows: pd.MultiIndex, deltas: Sequence[float]) -> "Outcome":
        """The outcome of runs whose `growth` is indexed [row, δ, replication]."""
        mean, size = growth.mean(axis=-1), growth.shape[-1]
        variance = growth.var(axis=-1, ddof=1) if size > 1 else np.full_like(mean, np.nan)
        columns = pd.Index(deltas, name="delta")
        return cls(pd.DataFrame(mean, rows, columns), pd.DataFrame(variance, rows, columns), size)

    def without(self, delta: float) -> "Outcome":
        """The outcome as if that δ had not been tried."""
        mean, variance = (table.drop(columns=delta) for table in (self.mean, self.variance))
        return Outcome(mean, variance, self.replications)

    def estimates(self, *, pooled: bool = False, per_step: bool = False) -> pd.DataFrame:
        """Regress productivity growth on output growth, for each horizon and cell.

        Parameters
        ----------
        pooled
            Whether each run is an observation, rather than each mean over replications.
        per_step
            Whether to divide productivity growth by the horizon and regress it on δ, rather than
            use cumulative rates on both sides.

        Returns
        -------
        DataFrame
            Mean ``growth`` over all δ and its Monte Carlo ``growth_error``; the ``intercept``;
            the Verdoorn ``coefficient``, its ``sd``, its ``t``, and whether it is positive and
            ``significant`` in a two-sided test at 5%; and the corrected ``r2``. A cell without
            any growth has no regression.
        """
        deltas, size = self.mean.columns.to_numpy(float), self.replications
        if len(deltas) < 3:
            raise InputError(f"The regression needs at least 3 values of delta, not {len(deltas)}.")
        steps = self.mean.index.get_level_values("steps").to_numpy()[:, None]
        if not per_step and 2 * steps.max() * np.log1p(deltas.max()) > LARGEST_LOG_DEMAND:
            raise InputError(
                f"Output growth over {steps.max()} steps at delta={deltas.max():g} is too large "
                "for a regression. Lower one of them, or use per_step=True."
            )
        unit = steps if per_step else 1
        y, variance = self.mean.to_numpy() / unit, self.variance.to_numpy() / unit**2
        x = np.broadcast_to(deltas, y.shape) if per_step else (1 + deltas) ** steps - 1
        dx, dy = (v - v.mean(axis=1, keepdims=True) for v in (x, y))
        dy[np.abs(y).max(axis=1) < NO_GROWTH] = np.nan
        # Pooling keeps the slope, and adds the scatter within each δ to both sums of squares.
        weight, within = (size, (size - 1) * np.nansum(variance, axis=1)) if pooled else (1, 0)
        count = weight * len(deltas)
        coefficient = (dx * dy).sum(axis=1) / (dx**2).sum(axis=1)
        residual = weight * ((dy - coefficient[:, None] * dx) ** 2).sum(axis=1) + within
        total = weight * (dy**2).sum(axis=1) + within
        sd = np.sqrt(residual / (count - 2) / (weight * (dx**2).sum(axis=1)))
        columns = {
            "growth": y.mean(axis=1),
            "growth_error": np.sqrt(variance.mean(axis=1) / (size * len(deltas))),
            "intercept": y.mean(axis=1) - coefficient * x.mean(axis=1),
            "coefficient": coefficient,
            "sd": sd,
            "t": coefficient / sd,
            "significant": coefficient / sd > special.stdtrit(count - 2, 1 - LEVEL / 2),
            "r2": 1 - residual / (count - 2) / (total / (count - 1)),
        }
        return pd.DataFrame(columns, self.mean.index)


def experiment(
    name: str,
    design: Design | None = None,
    horizons: Sequence[int] = HORIZONS,
    *,
    seed: int = 0,
    repetition: int = 0,
    threads: int | None = None,
    engine: str = "compiled",
) -> Outcome:
    """Run one of the paper's two experiments.

    A run's draws depend on the seed, the repetition, its cell's values, its δ and its number. So
    a smaller grid gives exactly the corresponding cells of a larger one.

    Parameters
    ----------
    name
        ``"emergence"`` for ι against σ, or ``"diffusion"`` for φ against χ.
    design
        By default the paper's.
    horizons
        The steps at which growth is recorded, all in one pass.
    seed, repetition
        Another value of either gives independent draws.
    threads
        By default all cores. No result depends on it.
    engine
        ``"python"`` runs the readable equations of ``model.py`` in place of their compiled twin.
    """
    design = design or Design()
    growth, rows = runs_of(name, design, horizons, seed, repetition, threads=threads, engine=engine)
    return Outcome.of(growth, rows, design.delta)


def runs_of(
    name: str,
    design: Design,
    horizons: Sequence[int],
    seed: int = 0,
    repetition: int = 0,
    paired: bool = False,
    **how: Any,
) -> tuple[Array, pd.MultiIndex]:
    """The growth of every run of an `experiment`, by row, δ and replication, and those rows.

    If `paired`, all cells have the same draws, which still differ from one δ to the next. Each
    regression is then as noisy as ever, but the differences between cells are far less so.
    """
    if name not in EXPERIMENTS:
        raise InputError(f"There is no experiment '{name}'. Choose from: {', '.join(EXPERIMENTS)}.")
    varied = EXPERIMENTS[name]
    horizons = sorted({Runs(steps).steps for steps in horizons})
    if not horizons:
        raise InputError("An experiment needs at least one horizon.")
    axes = [getattr(design, parameter) for parameter in varied]
    cells = pd.MultiIndex.from_product(axes)
    industries = [replace(design.defaults, **dict(zip(varied, c, strict=True))) for c in cells]
    address = np.rint(_ADDRESS_SCALE * np.array(np.meshgrid(*axes, design.delta, indexing="ij")))
    if paired:
        address[: len(axes)] = 0
    if design.common_seeds:
        address[:] = 0
    keys = stream_key(seed, list(EXPERIMENTS).index(name), repetition, *address.astype(np.int64))
    keys = keys.reshape(len(cells), -1)
    growth = grow(industries, design.delta, keys, design.replications, horizons, **how)
    rows = pd.MultiIndex.from_product([horizons, *axes], names=["steps", *varied])
    return growth.reshape(len(rows), len(design.delta), -1), rows
