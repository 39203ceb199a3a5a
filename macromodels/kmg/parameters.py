"""The model's parameters, and the constants that follow from them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from macromodels.errors import InputError
from macromodels.settings import Validated, setting

PRINTED_BETA_IU = 0.260  # eq. (53), which does not give the paper's Table 6


def _response(meaning: str, default: float) -> Any:
    return setting(meaning, default, at_least=0, at_most=100)


def _share(meaning: str, default: float) -> Any:
    return setting(meaning, default, at_least=0, at_most=1)


@dataclass(frozen=True)
class Parameters(Validated):
    """Franke's calibration. The unit of time is a year, and the suffix ``_o`` marks a steady state.

    The defaults are those of section 5.6 and of eqs (48), (49) and (53), except that `beta_iu` is
    0.280 where eq. (53) prints 0.260. The constants that the paper derives, such as `a_y` and
    `n_o`, are attributes too, and follow any change of the parameters.
    """

    # Level 1
    beta_zu: float = _share("response of productivity to utilisation", 0.40)
    # Level 2
    beta_pu: float = _response("response of prices to utilisation", 0.15)
    beta_pv: float = _response("response of prices to the wage share", 1.50)
    beta_we: float = _response("response of wages to employment", 0.55)
    beta_wv: float = _response("response of wages to the wage share", 0.50)
    kappa_pw: float = _share("weight of current wage inflation in prices", 0.0)
    kappa_wp: float = _share("weight of current price inflation in wages", 0.0)
    # Level 3
    beta_pi: float = _response("adjustment speed of the inflation climate", 1.00)
    kappa_pip: float = _share("weight of adaptive against regressive expectations", 0.50)
    # Level 4
    eta: float = setting("interest elasticity of money demand", 0.14, at_least=1e-3, at_most=100)
    # Level 5
    s_c: float = setting("propensity to save out of rental income", 0.80, above=0, at_most=1)
    tau_w: float = _share("tax rate on wages", 0.35)
    beta_y: float = setting("adjustment speed of expected sales", 8.0, above=0, at_most=100)
    # Level 6
    beta_nn: float = _response("adjustment speed of inventories", 3.0)
    # Investment, eq. (53)
    beta_iu: float = _response("response of investment to utilisation", 0.280)
    beta_iq: float = _response("response of investment to differential returns", 0.115)
    d1: float = setting(
        "gap in utilisation beyond which returns weigh more", 0.02, above=0, below=1
    )
    d2: float = setting("gap in utilisation at which they weigh double", 0.07, above=0, at_most=100)
    # Growth and the steady state, eqs (48) and (49)
    g_z: float = setting("growth rate of trend productivity", 0.02, at_least=-0.1, at_most=0.2)
    g_l: float = setting("growth rate of the labour supply", 0.01, at_least=-0.1, at_most=0.2)
    y_n: float = setting("normal output-capital ratio", 0.70, at_least=0.01, at_most=10)
    v_o: float = setting("normal wage share", 0.70, at_least=0.01, below=1)
    delta: float = _share("rate of depreciation", 0.095)
    pi_o: float = setting("normal rate of inflation", 0.03, at_least=-0.5, at_most=1)
    i_o: float = setting("normal bond rate", 0.07, at_least=1e-4, at_most=1)
    m_o: float = setting(
        "normal ratio of real balances to capital", 0.14, at_least=1e-3, at_most=10
    )
    gamma: float = _share("ratio of government spending to capital", 0.077)
    theta_c: float = _share("ratio of taxes on rental income to capital", 0.025)
    beta_ny: float = setting("desired ratio of inventories to sales", 0.22, above=0, at_most=2)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.kappa_pw == self.kappa_wp == 1:
            raise InputError(
                "kappa_pw and kappa_wp cannot both be 1: the two Phillips curves then have no "
                "solution for wage and price inflation. Lower one of them."
            )
        if self.d1 >= self.d2:
            raise InputError(f"d1={self.d1} must be less than d2={self.d2}.")

    @cached_property
    def kappa(self) -> float:
        """Eq. (15)."""
        return 1 / (1 - self.kappa_pw * self.kappa_wp)

    @cached_property
    def mu_o(self) -> float:
        """The target markup, from (1 + μ°)v° = 1."""
        return 1 / self.v_o - 1

    @cached_property
    def g_o(self) -> float:
        """The steady growth rate, eq. (48)."""
        return self.g_z + self.g_l

    @cached_property
    def g_m(self) -> float:
        """The growth rate of money, eq. (23), that sustains normal inflation."""
        return self.g_o + self.pi_o

    @cached_property
    def beta_mi(self) -> float:
        """Eq. (21)."""
        return self.eta * self.m_o / (self.y_n * self.i_o)

    @cached_property
    def beta_mo(self) -> float:
        """Eq. (22)."""
        return self.beta_mi * self.i_o + self.m_o / self.y_n

    @cached_property
    def y_e_o(self) -> float:
        """Steady sales, actual and expected, eq. (44)."""
        return self.y_n / (1 + self.beta_ny * self.g_o)

    @cached_property
    def n_o(self) -> float:
        """Steady inventories, eq. (45)."""
        return self.beta_ny * self.y_e_o

    @cached_property
    def a_y(self) -> float:
        """The constant of demand, eq. (31)."""
        return self.s_c * self.y_e_o - (self.s_c - self.tau_w) * self.v_o * self.y_n - self.g_o

    @cached_property
    def c_p(self) -> float:
        """Consumption out of pensions and benefits, eq. (32), which solves eq. (29)."""
        return self.a_y - self.gamma - self.s_c * self.delta + (1 - self.s_c) * self.theta_c

    @cached_property
    def q_o(self) -> float:
        """Steady differential returns, from eq. (50)."""
        return (1 - self.v_o) * self.y_n - self.delta - (self.i_o - self.pi_o)


CALIBRATED = Parameters()
