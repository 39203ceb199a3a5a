"""Every firm's history, from the readable equations of `model`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from macromodels.errors import InputError
from macromodels.kaldor_verdoorn.model import (
    Array,
    Firms,
    Flows,
    Parameters,
    productivity,
    start,
    step,
)
from macromodels.machine import require_memory
from macromodels.seeding import stream_key, uniform
from macromodels.settings import Validated, setting

Change = tuple[int, Parameters] | None  # the parameters after so many steps

LARGEST_LOG_DEMAND = 600  # leaves room below the largest float for sums of investment


@dataclass(frozen=True)
class Runs(Validated):
    """How long and how often an industry is simulated."""

    steps: int = setting("length of a run", 50, at_least=1, at_most=10**12)
    runs: int = setting("number of replications", 50, at_least=1, at_most=10**15)

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "steps", int(self.steps))
        object.__setattr__(self, "runs", int(self.runs))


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
        return productivity(self.share, self.productivity, self.parameters)

    def firms(self, run: int = 0) -> pd.DataFrame:
        """One run by ``step``, from 1, and ``firm``. The innovators are numbered first."""
        names = [item.name for item in fields(self)[1:]]
        steps, count = self.share[1:, run].shape
        levels = [range(1, steps + 1), range(1, count + 1)]
        index = pd.MultiIndex.from_product(levels, names=["step", "firm"])
        return pd.DataFrame({name: getattr(self, name)[1:, run].ravel() for name in names}, index)

    def industry(self, run: int = 0) -> pd.DataFrame:
        """One run's output, labour, investment, researchers and productivity, from step 1."""
        flows = ("output", "labour", "investment", "researchers")
        totals = {name: getattr(self, name)[:, run].sum(axis=-1) for name in flows}
        table = pd.DataFrame(totals | {"productivity": self.aggregate_productivity[:, run]})
        return table.rename_axis("step").iloc[1:]


def evolve(
    p: Parameters,
    keys: NDArray[np.int64],
    delta: Array,
    steps: int,
    demand: Array | None = None,
    change: Change = None,
) -> Iterator[tuple[Firms, Flows, NDArray[np.bool_]]]:
    """The result of each `model.step`, for runs with their own keys and growth of demand."""
    if demand is None and steps * math.log1p(delta.max()) > LARGEST_LOG_DEMAND:
        raise InputError(
            f"Demand overflows with delta={delta.max()} and steps={steps}. Lower one of them, or "
            "use productivity_growth with the compiled engine, which has no such limit."
        )
    firms, D = start(p, len(keys)), np.full((len(keys), 1), float(p.demand))
    for t in range(steps):
        p = change[1] if change and t == change[0] else p
        D = D * (1 + delta[:, None]) if demand is None else np.full_like(D, demand[t])
        luck = uniform(keys[:, None], t * p.firms + np.arange(p.firms))
        firms, flows, exits = step(firms, D, luck, p)
        yield firms, flows, exits


def simulate(
    p: Parameters, steps: int = 50, runs: int = 1, seed: int = 0, *, demand: ArrayLike | None = None
) -> History:
    """Simulate an industry and keep every firm's history.

    Parameters
    ----------
    p
        The industry.
    steps, runs
        The length of a run and the number of runs.
    seed
        With a run's number it fixes that run's draws, here and in `productivity_growth` alike.
    demand
        Demand in each step, in place of its growth at the rate `delta`.
    """
    return history(p, Runs(steps, runs), seed, demand)


def history(
    p: Parameters, size: Runs, seed: int, demand: ArrayLike | None = None, change: Change = None
) -> History:
    """`simulate`, with other parameters from some step on."""
    steps, runs = size.steps, size.runs
    shape = (size.steps + 1, size.runs, p.firms)
    require_memory(8 * 12 * math.prod(shape), f"steps={steps}, runs={runs} and firms={p.firms}")
    levels = None if demand is None else np.asarray(demand, dtype=float)
    if levels is not None and not (
        levels.shape == (steps,) and (np.isfinite(levels) & (levels > 0)).all()
    ):
        raise InputError(f"demand needs a positive number for each of the {steps} steps.")
    record, entered = np.full((8, *shape), np.nan), np.zeros(shape, dtype=bool)
    record[:4, 0] = start(p, size.runs)
    path = evolve(
        p,
        stream_key(seed, np.arange(size.runs)),
        np.full(size.runs, p.delta),
        size.steps,
        levels,
        change,
    )
    for t, (firms, flows, exits) in enumerate(path, start=1):
        record[:, t], entered[t] = (*firms, *flows), exits
    z, A, a, K, Y, L, I, R = record
    return History(p, z, A, a, K, Y, L, I, R, entered)


def vintage_weights(delta: ArrayLike, steps: int) -> Array:
    """The weight in eq. (6) of the investment of each step, for a firm with a constant share."""
    weights = (1 + np.asarray(delta, dtype=float)[..., None]) ** np.arange(1 - steps, 1)
    return weights / weights.sum(axis=-1, keepdims=True)


def expected_growth(p: Parameters, steps: int) -> float:
    """Expected cumulative growth of productivity without selection or imitation, exactly.

    An innovator's vintage gains chance · σ/√(2π) a step on average, and its productivity is the
    investment-weighted mean of its vintages. It is refused where the profit cap may bind.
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
    highest = 1 + p.sigma * (
        chance * steps / math.sqrt(2 * math.pi) + 5 * math.sqrt(chance * steps / 2)
    )
    if p.profit_cap and p.mu * p.w < highest:  # five standard deviations above the mean vintage
        raise InputError(
            "The closed form needs profits that never limit spending, and here they may. Set "
            "profit_cap=False, raise mu, or simulate."
        )
    require_memory(8 * 3 * steps, f"steps={steps}")
    return gain * float((vintage_weights(p.delta, steps) * np.arange(steps)).sum())
