"""A solved model: its policy rules, impulse responses and simulated samples."""

import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from macromodels.errors import InputError
from macromodels.settings import Validated, setting
from macromodels.uzawa_lucas import solver
from macromodels.uzawa_lucas.balanced_growth import steady_state
from macromodels.uzawa_lucas.model import STATES, Model
from macromodels.uzawa_lucas.solver import Array

BURN_IN = 200  # quarters that are dropped, so that a sample does not start at the steady state
MOST_QUARTERS = 5_000_000  # in all the samples of one simulation


@dataclass(frozen=True)
class Design(Validated):
    """How a model is simulated. Hansen (1985) made 115 quarters the customary length."""

    shock: float = setting("standard deviation of the shock", 0.007, at_least=1e-6, at_most=0.1)
    periods: int = setting("quarters in a sample", 115, at_least=40, at_most=100_000)
    samples: int = setting("number of samples", 1000, at_least=1, at_most=100_000)

    def __post_init__(self) -> None:
        super().__post_init__()
        if (total := self.samples * (self.periods + BURN_IN)) > MOST_QUARTERS:
            raise InputError(
                f"samples={self.samples} and periods={self.periods} make {total:,} quarters with "
                f"the burn-in, and the limit is {MOST_QUARTERS:,}. Lower one of them."
            )


@dataclass(frozen=True)
class Solution:
    """The log-linear solution around balanced growth.

    Attributes
    ----------
    model
        The parameters.
    steady_state
        Each variable's level, per unit of the trend.
    policy
        The elasticity of each variable (rows) to this quarter's ``k`` and ``z`` (columns). The
        rows ``k`` and ``z`` are next quarter's values, and ``hh`` is the trend's gross growth.
    """

    model: Model
    steady_state: dict[str, float]
    policy: pd.DataFrame

    def impulse_responses(self, periods: int = 40) -> pd.DataFrame:
        """Responses, in per cent of the old growth path, to a rise of 1% in productivity."""
        if periods < 1:
            raise InputError(f"periods={periods} is not valid: it must be at least 1.")
        paths = self._deviations(np.eye(periods, 1))
        levels = {"output": "y", "consumption": "c", "investment": "i"}
        responses = {name: paths[symbol] + paths["trend"] for name, symbol in levels.items()}
        responses |= {"hours": paths["n"], "trend": paths["trend"]}
        index = pd.RangeIndex(periods, name="quarter")
        return pd.DataFrame({name: path[:, 0] for name, path in responses.items()}, index)

    def simulate(self, design: Design, seed: int = 0) -> pd.DataFrame:
        """Samples of the logarithms of output, consumption, investment, hours and the trend.

        The columns are (variable, sample), so ``paths["output"]`` has a column for each sample
        and ``paths.xs(0, axis=1, level="sample")`` is one economy. Investment is output less
        consumption in levels, which keeps a regression on all three from being singular.
        """
        samples, periods = int(design.samples), int(design.periods)
        # Only a number gives the same draws twice; None or a generator must not be remembered.
        draw = _draws if isinstance(seed, int) else _draws.__wrapped__
        shocks, steady = design.shock * draw(seed, samples, BURN_IN + periods), self.steady_state
        paths = self._deviations(shocks, BURN_IN, wanted=("y", "c", "n", "hh"))
        y, c, n = (math.log(steady[symbol]) + paths[symbol] for symbol in "ycn")
        if (c >= y).any():
            raise InputError(
                f"With shock={design.shock:g}, consumption exceeds output in some quarter, so "
                "investment has no logarithm. Lower the shock."
            )
        i = y + np.log(1 - np.exp(c - y))
        trend = paths["trend"] + math.log(steady["hh"]) * np.arange(periods)[:, None]
        logs = {"output": y + trend, "consumption": c + trend, "investment": i + trend}
        logs |= {"hours": n, "trend": trend}
        columns = pd.MultiIndex.from_product(
            [list(logs), range(samples)], names=["variable", "sample"]
        )
        index = pd.RangeIndex(periods, name="quarter")
        return pd.DataFrame(np.hstack(list(logs.values())), index, columns, copy=False)

    def path(
        self,
        shocks: ArrayLike,
        capital: float | None = None,
        human_capital: float = 1.0,
        productivity: float = 1.0,
    ) -> pd.DataFrame:
        """One economy in levels, from a given state and under given shocks.

        Parameters
        ----------
        shocks
            The innovation to the logarithm of productivity in each quarter.
        capital, human_capital
            The first stocks. Capital is that of balanced growth by default. In the KPR model,
            human capital is the exogenous trend.
        productivity
            Its level before the first shock.
        """
        innovations, steady = np.array(shocks, dtype=float, ndmin=1), self.steady_state
        capital = steady["k"] * human_capital if capital is None else capital
        if innovations.ndim != 1 or not innovations.size or not np.isfinite(innovations).all():
            raise InputError("shocks must be a list of finite numbers, one for each quarter.")
        if not min(capital, human_capital, productivity) > 0:
            raise InputError("capital, human_capital and productivity must be positive.")
        innovations[0] += math.log(productivity)
        gap = math.log(capital) - math.log(human_capital * steady["k"])
        gaps = self._deviations(
            innovations[:, None], capital=gap, wanted=("y", "c", "n", "l", "hh")
        )
        y, c, n, l, k, z = (steady[v] * np.exp(gaps[v][:, 0]) for v in "ycnlkz")
        quarters = pd.RangeIndex(len(y), name="quarter")
        h = human_capital * np.exp(
            gaps["trend"][:, 0] + math.log(steady["hh"]) * quarters.to_numpy()
        )
        levels = {"output": y * h, "consumption": c * h, "investment": (y - c) * h, "hours": n}
        levels |= {"leisure": l, "education": 1 - n - l} if "phi" in steady else {"leisure": 1 - n}
        levels |= {"capital": k * h, "human_capital": h, "productivity": z}
        return pd.DataFrame(levels, quarters)

    def _deviations(
        self,
        shocks: Array,
        skip: int = 0,
        capital: float = 0.0,
        wanted: Sequence[str] = ("y", "c", "i", "n", "hh"),
    ) -> dict[str, Array]:
        """Log deviations as quarters × samples, from one of `capital`, without the first `skip`."""
        rules = dict(zip(self.policy.index, self.policy.to_numpy(), strict=True))
        (k_k, k_z), k, z = rules["k"], np.full(shocks.shape, capital), np.array(shocks, order="C")
        for t in range(1, len(z)):
            k[t] = k_k * k[t - 1] + k_z * z[t - 1]
            z[t] += self.model.rho * z[t - 1]
        k, z = k[skip:], z[skip:]
        paths = {v: rules[v][0] * k + rules[v][1] * z for v in wanted}
        return paths | {"k": k, "z": z, "trend": paths["hh"].cumsum(axis=0) - paths["hh"]}


@functools.lru_cache(maxsize=1)  # one table after another is made from the same draws
def _draws(seed: int, samples: int, quarters: int) -> Array:
    return np.random.default_rng(seed).standard_normal((samples, quarters)).T.copy()


def misfit(solution: Solution, path: pd.DataFrame) -> Array:
    """The largest share by which each quarter of a `path` misses a nonlinear condition."""
    steady, rules = solution.steady_state, solution.policy.to_numpy()

    def levels(states: Array) -> SimpleNamespace:
        gaps = zip(steady, [*states, *rules[len(STATES) :] @ states], strict=True)
        v = SimpleNamespace(**{name: steady[name] * np.exp(gap) for name, gap in gaps})
        v.i = v.y - v.c  # as in the path
        return v

    now = np.log([path["capital"] / path["human_capital"] / steady["k"], path["productivity"]])
    sides = solution.model.conditions(levels(now), levels(rules[: len(STATES)] @ now))
    return np.abs([left / right - 1 for left, right in sides]).max(axis=0)


def solve(model: Model) -> Solution:
    """Linearise either model around its balanced growth, and find the stable policy rules.

    Raises
    ------
    InfeasibleSteadyStateError, NoStableSolutionError, ManyStableSolutionsError
        Each is an `InputError` that says what went wrong.
    """
    return solve_at(model, steady_state(model))


def solve_at(model: Model, steady: dict[str, float]) -> Solution:
    """`solve` around a given steady state, which is not checked."""
    rules = solver.stable_solution(*solver.linearise(model.conditions, steady), len(STATES))
    return Solution(model, steady, pd.DataFrame(np.vstack(rules), list(steady), list(STATES)))
