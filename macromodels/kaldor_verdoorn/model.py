"""Eqs (1)–(11) in plain NumPy, to be read beside the paper. Arrays are indexed [run, firm]."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from macromodels.errors import InputError
from macromodels.kaldor_verdoorn.memory import require_memory
from macromodels.kaldor_verdoorn.parameters import Parameters, Runs
from macromodels.seeding import normal_quantile, stream_key, uniform

Array = NDArray[np.float64]

_LARGEST_LOG_DEMAND = 600  # leaves room below the largest float for sums of investment


class Firms(NamedTuple):
    """What firms carry from one step to the next."""

    z: Array  # market share
    A: Array  # labour productivity
    a: Array  # productivity of the newest vintage
    K: Array  # all past investment


@dataclass(frozen=True)
class History:
    """Every firm at every step. Arrays are indexed [step, run, firm], and step 0 is the start.

    Attributes
    ----------
    parameters
        The industry.
    share, productivity, vintage, capital
        z, A, a and the sum of past investment, at the end of the step.
    output, labour, investment, researchers
        Y, L, I and R during the step. They are NaN at step 0.
    entered
        Whether the firm took the place of one that left in this step.
    """

    parameters: Parameters
    share: Array
    productivity: Array
    vintage: Array
    capital: Array
    output: Array
    labour: Array
    investment: Array
    researchers: Array
    entered: NDArray[np.bool_]

    @property
    def aggregate_productivity(self) -> Array:
        """The industry's productivity, indexed [step, run]."""
        if self.parameters.aggregate == "labour":
            return 1 / (self.share / self.productivity).sum(axis=-1)
        return (self.share * self.productivity).sum(axis=-1)

    def industry(self, run: int = 0) -> pd.DataFrame:
        """One run's output, labour, investment, researchers and productivity, from step 1."""
        flows = ("output", "labour", "investment", "researchers")
        totals = {name: getattr(self, name)[:, run].sum(axis=-1) for name in flows}
        table = pd.DataFrame(totals | {"productivity": self.aggregate_productivity[:, run]})
        return table.rename_axis("step").iloc[1:]


def select(firms: Firms, p: Parameters) -> Firms:
    """Prices, eq. (3), and the replicator, eq. (5)."""
    price = (1 + p.mu) * p.w / firms.A
    E = 1 / price
    return firms._replace(z=firms.z * (1 + p.phi * (E / _sum(firms.z * E) - 1)))


def replace_exits(firms: Firms, p: Parameters) -> tuple[Firms, NDArray[np.bool_]]:
    """Entrants take the place and type of firms below z̄. The others share the rest."""
    exits = firms.z < p.exit_share
    staying = np.where(exits, 0, firms.z)
    weights = staying if p.entrant == "weighted" else 1.0 * ~exits
    A, a, K = (_sum(weights * x) / _sum(weights) for x in (firms.A, firms.a, firms.K))
    entrant = (p.exit_share, A, a, K if p.entrant_capital == "average" else 0)
    incumbent = firms._replace(z=staying * (1 - p.exit_share * _sum(exits)) / _sum(staying))
    return Firms(*(np.where(exits, *pair) for pair in zip(entrant, incumbent, strict=True))), exits


def spend(Y: Array, A: Array, p: Parameters) -> tuple[Array, Array]:
    """Investment, eq. (7), and research workers, eq. (8), within the profits of eq. (4)."""
    profit = p.mu * p.w / A * Y if p.profit_cap else np.inf
    I = np.minimum(p.iota * Y, profit)
    R = np.minimum((1 - p.iota) * Y, profit - I) / p.w
    return I, R


def adopt(firms: Firms, I: Array) -> Firms:
    """Eq. (6). A firm that has never invested keeps its productivity."""
    K = firms.K + I
    new = np.divide(I, K, out=np.zeros_like(K), where=K > 0)
    return firms._replace(A=new * firms.a + (1 - new) * firms.A, K=K)


def search(firms: Firms, intensity: Array, luck: Array, p: Parameters) -> Firms:
    """Eqs (9)–(11), from the R&D intensity R/Y and one uniform draw for each firm.

    Research succeeds if the draw is below the chance of success. The draw over the chance is
    then uniform again, so it also gives the normal ε.
    """
    chance = np.minimum(p.chance_per_researcher * intensity, 1)
    success = luck < chance
    gap = _sum(firms.z * firms.a) - firms.a
    innovator = np.arange(p.firms) < p.innovator_count
    sigma = np.where(innovator, p.sigma, np.maximum(p.chi * gap, 0))
    epsilon = np.zeros_like(luck)
    epsilon[success] = -sigma[success] * normal_quantile(luck[success] / chance[success])
    return firms._replace(a=firms.a + np.maximum(epsilon, 0))


def simulate(p: Parameters, steps: int = 50, runs: int = 1, seed: int = 0) -> History:
    """Simulate an industry and keep every firm's history.

    Parameters
    ----------
    p
        The industry.
    steps, runs
        The length of a run and the number of runs.
    seed
        With a run's number it fixes that run's draws, here and in `productivity_growth` alike.
    """
    size = Runs(steps, runs)
    shape = (size.steps + 1, size.runs, p.firms)
    require_memory(12 * math.prod(shape), f"steps={steps}, runs={runs} and firms={p.firms}")
    if steps * math.log1p(p.delta) > _LARGEST_LOG_DEMAND:
        raise InputError(
            f"Demand overflows with delta={p.delta} and steps={steps}. Lower one of them, or use "
            "productivity_growth, which has no such limit."
        )
    keys = stream_key(seed, np.arange(size.runs))[:, None]
    firms = Firms(*(np.full(shape[1:], float(x)) for x in (1 / p.firms, 1, 1, p.initial_capital)))
    record, entered = np.full((8, *shape), np.nan), np.zeros(shape, dtype=bool)
    record[:4, 0] = firms
    D = p.demand
    for t in range(1, size.steps + 1):
        D *= 1 + p.delta
        firms, entered[t] = replace_exits(select(firms, p), p)
        Y = firms.z * D  # eq. (2)
        L = Y / firms.A  # eq. (1)
        I, R = spend(Y, firms.A, p)
        luck = uniform(keys, (t - 1) * p.firms + np.arange(p.firms))
        firms = search(adopt(firms, I), R / Y, luck, p)
        record[:, t] = (*firms, Y, L, I, R)
    z, A, a, K, Y, L, I, R = record
    return History(p, z, A, a, K, Y, L, I, R, entered)


def vintage_weights(delta: ArrayLike, steps: int) -> Array:
    """The weight in eq. (6) of the investment of each step, for a firm with a constant share."""
    weights = (1 + np.asarray(delta, dtype=float)[..., None]) ** np.arange(1 - steps, 1)
    return weights / weights.sum(axis=-1, keepdims=True)


def expected_growth(p: Parameters, steps: int) -> float:
    """Expected cumulative growth of productivity without selection or imitation, exactly.

    An innovator's vintage gains chance · σ/√(2π) a step on average, and its productivity is the
    investment-weighted mean of its vintages. The profit cap is taken not to bind.
    """
    if p.phi or p.chi or p.initial_capital or p.aggregate != "output":
        raise InputError(
            "The closed form needs phi=0, chi=0, initial_capital=0 and aggregate=output."
        )
    if p.iota == 0:
        return 0.0
    chance = min(p.chance_per_researcher * (1 - p.iota) / p.w, 1)
    gain = p.innovator_count / p.firms * chance * p.sigma / math.sqrt(2 * math.pi)
    steps = Runs(steps).steps
    require_memory(3 * steps, f"steps={steps}")
    return gain * float((vintage_weights(p.delta, steps) * np.arange(steps)).sum())


def _sum(values: NDArray) -> Array:
    return values.sum(axis=-1, keepdims=True)
