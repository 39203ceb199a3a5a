"""The parameters of Table 1, and a name for each point that the paper leaves open."""

from dataclasses import dataclass

from macromodels.errors import InputError
from macromodels.settings import Validated, setting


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


@dataclass(frozen=True)
class Runs(Validated):
    """How long and how often an industry is simulated."""

    steps: int = setting("length of a run", 50, at_least=1, at_most=10**12)
    runs: int = setting("number of replications", 50, at_least=1, at_most=10**15)

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "steps", int(self.steps))
        object.__setattr__(self, "runs", int(self.runs))
