"""The equilibrium conditions of the two growth models, in nonlinear form.

Quantities are per unit of the trend: human capital h in the endogenous-growth (EG) model, and
labour-augmenting technology in that of King, Plosser and Rebelo (KPR). The variables are capital
`k`, productivity `z`, output `y`, consumption `c`, investment `i`, hours `n`, leisure `l` and the
trend's gross growth to the next quarter, `hh`. EG adds `phi`, the goods sector's share of capital.
"""

from dataclasses import dataclass
from types import SimpleNamespace

from macromodels.settings import Validated, setting

STATES = ("k", "z")


@dataclass(frozen=True, kw_only=True)
class _Shared(Validated):
    alpha: float = setting("capital's share in goods", above=0, below=1)
    delta_k: float = setting("depreciation of capital", at_least=0, at_most=1)
    a_m: float = setting("productivity in goods", above=0)
    beta: float = setting("discount factor", above=0)
    gamma: float = setting("risk aversion", above=0)
    omega: float = setting("weight of consumption in utility", above=0, below=1)
    rho: float = setting("persistence of productivity")

    def utility_growth(self, v: SimpleNamespace, w: SimpleNamespace) -> complex:
        """Utility in the next quarter, `w`, over that in this, `v`. A ratio cannot overflow."""
        return ((w.c / v.c) ** self.omega * (w.l / v.l) ** (1 - self.omega)) ** (1 - self.gamma)


@dataclass(frozen=True, kw_only=True)
class EndogenousGrowth(_Shared):
    """The generalised Uzawa-Lucas model, with the parameters of the paper's Appendix 1."""

    theta: float = setting("capital's share in education", above=0, below=1)
    delta_h: float = setting("depreciation of human capital", at_least=0, at_most=1)
    a_h: float = setting("productivity in education", above=0)

    @property
    def a(self) -> float:
        """Capital per hour in goods over that in education, from eq. (A.8)."""
        return (1 - self.theta) * self.alpha / (self.theta * (1 - self.alpha))

    def conditions(self, v: SimpleNamespace, w: SimpleNamespace) -> list[tuple[complex, complex]]:
        """Both sides of each condition, given this quarter's values `v` and the next's, `w`."""
        alpha, theta, omega, a_m, a_h = self.alpha, self.theta, self.omega, self.a_m, self.a_h
        goods = a_m * (v.phi * v.k) ** alpha * v.n ** (1 - alpha) * v.z
        discount = self.beta * v.hh**-self.gamma * self.utility_growth(v, w)

        def intensity(u: SimpleNamespace) -> complex:
            return ((1 - u.phi) * u.k / (1 - u.l - u.n)) ** theta

        return_on_k = a_m * alpha * w.z * (w.phi * w.k / w.n) ** (alpha - 1) + 1 - self.delta_k
        return_on_h = a_h * (1 - theta) * intensity(w) + 1 - self.delta_h
        return [
            (  # (A.7)
                v.c * (1 - omega) * v.n**alpha,
                omega * a_m * (1 - alpha) * (v.phi * v.k) ** alpha * v.l * v.z,
            ),
            (v.phi, self.a * v.n / (1 - v.l - v.n + self.a * v.n)),  # (A.8)
            (v.hh, a_h * intensity(v) * (1 - v.l - v.n) + 1 - self.delta_h),  # (A.9)
            (v.hh * w.k, goods + (1 - self.delta_k) * v.k - v.c),  # (A.10)
            (1 / v.c, discount / w.c * return_on_k),  # (A.11)
            (1 / (v.l * intensity(v)), discount / (w.l * intensity(w)) * return_on_h),  # (A.12)
            (w.z, v.z**self.rho),  # (A.21)
            (v.y, goods),
            (v.i, v.y - v.c),
        ]


@dataclass(frozen=True, kw_only=True)
class ExogenousGrowth(_Shared):
    """The standard real business cycle model of King, Plosser and Rebelo (1988)."""

    growth: float = setting("growth of the trend", above=-1)

    def conditions(self, v: SimpleNamespace, w: SimpleNamespace) -> list[tuple[complex, complex]]:
        """Both sides of each condition, given this quarter's values `v` and the next's, `w`."""
        alpha, omega = self.alpha, self.omega
        # Leisure is in raw hours here, so only consumption grows inside the utility function.
        discount = self.beta * v.hh ** (omega * (1 - self.gamma) - 1) * self.utility_growth(v, w)
        return_on_k = alpha * w.y / w.k + 1 - self.delta_k
        return [
            (v.c * (1 - omega), omega * (1 - alpha) * v.y / v.n * v.l),
            (v.l, 1 - v.n),
            (v.hh, 1 + self.growth),
            (v.hh * w.k, v.i + (1 - self.delta_k) * v.k),
            (1 / v.c, discount / w.c * return_on_k),
            (w.z, v.z**self.rho),
            (v.y, self.a_m * v.k**alpha * v.n ** (1 - alpha) * v.z),
            (v.i, v.y - v.c),
        ]


Model = EndogenousGrowth | ExogenousGrowth
