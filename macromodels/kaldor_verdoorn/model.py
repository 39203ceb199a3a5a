"""The parameters of Table 1, and eqs (1)–(11) in plain NumPy. Arrays are indexed [run, firm].

These equations have a twin: `kernel` states them again, in a form that is several times faster.
An edit here changes `simulate`, and changes `run` and `sweep` only with ``--set engine=python``.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from macromodels.errors import InputError
from macromodels.seeding import normal_quantile
from macromodels.settings import Validated, setting

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Parameters(Validated):
    """An industry. Every firm starts with an equal share, and with A = a = 1.

    Our copy of Table 1 has lost the marks of the default ι, σ, φ, χ and δ, so those are ours.

    Attributes
    ----------
    iota, sigma, phi, chi, delta
        The share of output invested, the size of innovations, the strength of selection, the
        reach of imitation, and the growth rate of demand.
    mu, w, exit_share, demand
        The mark-up, the wage, the share z̄ below which a firm exits, and demand at the start.
    firms, innovators
        The number of firms, and the fraction of them that innovate. The others imitate.
    chance
        The probability that research succeeds: ``"literal"`` is R/Y, and ``"scaled"`` is wR/Y,
        which reaches one when a firm spends everything on research.
    profit_cap
        Whether profits limit investment and research.
    entrant
        Whether the market averages that an entrant gets are ``"weighted"`` by shares or
        ``"simple"``. They are taken over the firms that stay.
    entrant_capital
        Whether an entrant also gets the ``"average"`` capital, or ``"none"``.
    initial_capital
        Each firm's capital at the start. The sums of eq. (6) imply none.
    aggregate
        Whether aggregate productivity weights firms by ``"output"`` or by ``"labour"``.
    """

    iota: float = setting("share of output invested", 0.2, at_least=0, at_most=1)
    sigma: float = setting("size of innovations", 0.02, at_least=0, at_most=10)
    phi: float = setting("strength of selection", 0.75, at_least=0, at_most=10)
    chi: float = setting("reach of imitation", 0.5, at_least=0, at_most=1)
    delta: float = setting("growth of demand per step", 0.025, at_least=0, at_most=1)
    mu: float = setting("mark-up", 1.0, above=0, at_most=1e6)
    w: float = setting("wage", 10.0, at_least=1e-6, at_most=1e6)
    exit_share: float = setting("share below which a firm exits", 1e-4, at_least=1e-12, below=1)
    demand: float = setting("demand at the start", 10.0, at_least=1e-6, at_most=1e12)
    firms: int = setting("number of firms", 20, at_least=1, at_most=10_000)
    innovators: float = setting("fraction of firms that innovate", 0.5, at_least=0, at_most=1)

    chance: str = setting("chance of success in R&D", "literal", choices=("literal", "scaled"))
    profit_cap: bool = setting("whether profits limit spending", True)
    entrant: str = setting("averages an entrant gets", "weighted", choices=("weighted", "simple"))
    entrant_capital: str = setting("an entrant's capital", "average", choices=("average", "none"))
    initial_capital: float = setting("a firm's first capital", 0.0, at_least=0, at_most=1e12)
    aggregate: str = setting("weights of productivity", "output", choices=("output", "labour"))

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "firms", int(self.firms))
        if self.firms * self.exit_share > 1 - 1e-9:
            raise InputError(
                f"firms={self.firms} and exit_share={self.exit_share} do not fit together: each "
                f"firm starts with a share of {1 / self.firms:.3g}, and exit_share must be smaller."
            )

    @property
    def innovator_count(self) -> int:
        """The number of innovators, to the nearest whole firm. They are numbered first."""
        return int(self.innovators * self.firms + 0.5)

    @property
    def chance_per_researcher(self) -> float:
        """The probability of success for each unit of R/Y."""
        return self.w if self.chance == "scaled" else 1.0


class Firms(NamedTuple):
    """What firms carry from one step to the next."""

    z: Array  # market share
    A: Array  # labour productivity
    a: Array  # productivity of the newest vintage
    K: Array  # all past investment


class Flows(NamedTuple):
    """What firms do within a step."""

    Y: Array  # output
    L: Array  # production workers
    I: Array  # investment
    R: Array  # research workers


def start(p: Parameters, runs: int) -> Firms:
    """Firms begin alike."""
    first = (1 / p.firms, 1, 1, p.initial_capital)
    return Firms(*(np.full((runs, p.firms), float(x)) for x in first))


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


def step(
    firms: Firms, D: Array, luck: Array, p: Parameters
) -> tuple[Firms, Flows, NDArray[np.bool_]]:
    """One step at the demand `D`: the firms after it, their flows, and which of them entered."""
    firms, entered = replace_exits(select(firms, p), p)
    Y = firms.z * D  # eq. (2)
    L = Y / firms.A  # eq. (1)
    I, R = spend(Y, firms.A, p)
    return search(adopt(firms, I), R / Y, luck, p), Flows(Y, L, I, R), entered


def productivity(z: Array, A: Array, p: Parameters) -> Array:
    """The industry's productivity."""
    return 1 / (z / A).sum(axis=-1) if p.aggregate == "labour" else (z * A).sum(axis=-1)


def _sum(values: NDArray) -> Array:
    return values.sum(axis=-1, keepdims=True)
