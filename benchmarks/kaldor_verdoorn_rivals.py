"""Lorentz's model in batched NumPy, in Mesa, and compiled as `model.py` states it.

All follow the default readings, use their tool's own generator, and return each run's
cumulative productivity growth. Like the kernel, they keep no histories.
"""

from typing import Any

import mesa
import numba
import numpy as np
from numpy.typing import NDArray

from macromodels.compiling import recorder
from macromodels.kaldor_verdoorn import Parameters

Array = NDArray[np.float64]


def with_numpy(p: Parameters, steps: int, runs: int, batch: int) -> Array:
    """Runs in batches of `batch`, which keeps the arrays in the processor's cache."""
    rng = np.random.default_rng(0)
    sizes = [min(batch, runs - done) for done in range(0, runs, batch)]
    return np.concatenate([_batch(p, steps, size, rng) for size in sizes])


def _batch(p: Parameters, steps: int, runs: int, rng: np.random.Generator) -> Array:
    """Arrays are [firm, run], so sums over firms are fast. Normals are drawn on success only."""
    state = np.ones((3, p.firms, runs))
    A, a, K = state
    K[:] = 0
    z = np.full_like(A, 1 / p.firms)
    D = p.demand
    for _ in range(steps):
        D *= 1 + p.delta
        z *= A * (p.phi / np.einsum("ir,ir->r", z, A)) + (1 - p.phi)
        exits = z < p.exit_share
        if exits.any():
            z *= ~exits
            staying = z.sum(axis=0)
            averages = np.einsum("ir,xir->xr", z, state) / staying
            np.copyto(state, averages[:, None], where=exits)
            z *= (1 - p.exit_share * exits.sum(axis=0)) / staying
            np.copyto(z, p.exit_share, where=exits)
        invested: Array | float = p.iota
        research: Array | float = 1 - p.iota
        if A.max() > p.mu * p.w:
            profit = p.mu * p.w / A
            invested = np.minimum(p.iota, profit)
            research = np.minimum(research, profit - invested)
        I = z * (invested * D)
        K += I
        I /= K
        I *= a - A
        A += I
        firm, run = np.divmod(np.flatnonzero(rng.random(z.shape) < research / p.w), runs)
        gap = np.einsum("ir,ir->r", z, a)[run] - a[firm, run]
        sigma = np.where(firm < p.innovator_count, p.sigma, np.maximum(p.chi * gap, 0))
        a[firm, run] += np.maximum(sigma * rng.standard_normal(firm.size), 0)
    return np.einsum("ir,ir->r", z, A) - 1


def with_numba(p: Parameters, steps: int, runs: int) -> Array:
    """The readable equations, one run and one firm at a time: what could replace the kernel."""
    return _compiled(recorder(Parameters)([p])[0], p.innovator_count, steps, runs)


@numba.njit(error_model="numpy")
def _compiled(p: Any, innovators: int, steps: int, runs: int) -> Array:
    growth, n = np.empty(runs), int(p.firms)
    for run in range(runs):
        z, A, a, K, D = np.full(n, 1 / n), np.ones(n), np.ones(n), np.zeros(n), p.demand
        for _ in range(steps):
            D *= 1 + p.delta
            mean_E = staying = exits = mean_A = mean_a = mean_K = a_bar = 0.0
            for i in range(n):
                mean_E += z[i] * A[i] / ((1 + p.mu) * p.w)
            for i in range(n):
                z[i] *= 1 + p.phi * (A[i] / ((1 + p.mu) * p.w) / mean_E - 1)
                z[i] *= z[i] >= p.exit_share
                staying, exits = staying + z[i], exits + (z[i] == 0)
                mean_A, mean_a, mean_K = (
                    mean_A + z[i] * A[i],
                    mean_a + z[i] * a[i],
                    mean_K + z[i] * K[i],
                )
            for i in range(n):
                if z[i] == 0:
                    z[i], A[i], a[i], K[i] = (
                        p.exit_share,
                        mean_A / staying,
                        mean_a / staying,
                        mean_K / staying,
                    )
                else:
                    z[i] *= (1 - p.exit_share * exits) / staying
                a_bar += z[i] * a[i]
            for i in range(n):
                Y = z[i] * D
                profit = p.mu * p.w / A[i] * Y
                I = min(p.iota * Y, profit)
                R = min((1 - p.iota) * Y, profit - I) / p.w
                K[i] += I
                A[i] += I / K[i] * (a[i] - A[i])
                if np.random.random() < R / Y:  # noqa: NPY002 (Numba's own generator)
                    sigma = p.sigma if i < innovators else max(p.chi * (a_bar - a[i]), 0)
                    a[i] += max(sigma * np.random.standard_normal(), 0)  # noqa: NPY002
        growth[run] = (z * A).sum() - 1
    return growth


class Firm(mesa.Agent):
    """A firm, with one method for each stage of a step."""

    def __init__(self, model: "Industry", innovator: bool) -> None:
        super().__init__(model)
        self.p, self.innovator = model.p, innovator
        self.z, self.A, self.a, self.K = 1 / self.p.firms, 1.0, 1.0, 0.0

    def compete(self, mean_productivity: float) -> None:
        self.z *= 1 + self.p.phi * (self.A / mean_productivity - 1)

    def renew(self, averages: list[float], rescale: float) -> None:
        if self.z < self.p.exit_share:
            self.z, (self.A, self.a, self.K) = self.p.exit_share, averages
        else:
            self.z *= rescale

    def invest_and_search(self, demand: float, mean_vintage: float) -> None:
        p, Y = self.p, self.z * demand
        profit = p.mu * p.w / self.A * Y
        I = min(p.iota * Y, profit)
        R = min((1 - p.iota) * Y, profit - I) / p.w
        self.K += I
        self.A += I / self.K * (self.a - self.A)
        if self.random.random() < R / Y:
            sigma = p.sigma if self.innovator else max(p.chi * (mean_vintage - self.a), 0)
            self.a += max(self.random.gauss(0, sigma), 0)


class Industry(mesa.Model):
    """The market, which activates the firms stage by stage."""

    def __init__(self, p: Parameters, seed: int) -> None:
        super().__init__(seed=seed)
        self.p, self.demand = p, p.demand
        self.firms = [Firm(self, i < p.innovator_count) for i in range(p.firms)]

    def productivity(self) -> float:
        return sum(firm.z * firm.A for firm in self.firms)

    def step(self) -> None:
        p = self.p
        self.demand *= 1 + p.delta
        self.agents.do("compete", self.productivity())
        stay = [firm for firm in self.firms if firm.z >= p.exit_share]
        if exits := p.firms - len(stay):
            total = sum(firm.z for firm in stay)
            averages = [sum(f.z * getattr(f, x) for f in stay) / total for x in ("A", "a", "K")]
            self.agents.do("renew", averages, (1 - exits * p.exit_share) / total)
        self.agents.do("invest_and_search", self.demand, sum(f.z * f.a for f in self.firms))


def with_mesa(p: Parameters, steps: int, runs: int) -> Array:
    """One Mesa model for each run."""
    growth = []
    for seed in range(runs):
        industry = Industry(p, seed)
        for _ in range(steps):
            industry.step()
        growth.append(industry.productivity() - 1)
    return np.array(growth)
