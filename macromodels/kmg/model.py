"""The parameters, and the equations in the paper's order of calibration levels.

The equations are ordinary Python functions, which `kernel` compiles, so an edit here changes every
result. The paper's equations in levels, (2), (3), (5), (7), (18), (25)–(28) and (35)–(39), enter in
the intensive form that it derives from them.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from macromodels.compiling import equation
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


class State(NamedTuple):
    """The six state variables, or their rates of change."""

    k_s: float  # capital per head in efficiency units
    omega: float  # real wage, deflated by trend productivity
    pi: float  # inflation climate
    m: float  # real balances over capital
    y_e: float  # expected sales over capital
    n: float  # inventories over capital


class Variables(NamedTuple):
    """What the state determines at one moment."""

    u: float  # utilisation
    g_k: float  # growth rate of capital
    z: float  # productivity over its trend
    e: float  # employment rate
    v: float  # wage share
    p_hat: float  # price inflation
    w_hat: float  # wage inflation
    i: float  # bond rate
    q: float  # differential returns
    y_d: float  # demand over capital
    xi: float  # relative excess demand
    c_y: float  # consumption over output
    u_endo: float  # utilisation that firms choose


EULER, DEFLATED, FACTORS = range(3)  # the schemes of `step`

LEVELS = {
    1: ("u", "g_k", "k_s", "z", "e"),
    2: ("omega", "v"),
    3: ("pi", "p_hat", "w_hat", "neg_p"),
    4: ("m", "i", "q"),
    5: ("y_e", "n", "y_d", "xi", "c_y"),
    6: ("u_endo",),
}


# Level 1: employment


@equation
def productivity(u: float, p: Parameters) -> float:
    """Productivity over its trend, f_z of eq. (1)."""
    return 1 + p.beta_zu * (u - 1)


@equation
def employment(u: float, k_s: float, p: Parameters) -> float:
    """Eq. (6)."""
    return p.y_n * u * k_s / productivity(u, p)


# Level 2: the real wage and the wage share


@equation
def wage_share(u: float, omega: float, p: Parameters) -> float:
    """Eq. (4)."""
    return omega / productivity(u, p)


@equation
def wage_pressure(e: float, v: float, p: Parameters) -> float:
    """Core of the wage Phillips curve, f_w of eq. (10)."""
    return p.beta_we * (e - 1) - p.beta_wv * (v - p.v_o) / p.v_o


@equation
def price_pressure(u: float, v: float, p: Parameters) -> float:
    """Core of the price Phillips curve, f_p of eq. (12)."""
    return p.beta_pu * (u - 1) + p.beta_pv * ((1 + p.mu_o) * v - 1)


@equation
def real_wage_growth(f_w: float, f_p: float, p: Parameters) -> float:
    """The growth rate of ω, eq. (16). The inflation climate has cancelled out."""
    return p.kappa * ((1 - p.kappa_pw) * f_w - (1 - p.kappa_wp) * f_p)


# Level 3: inflation


@equation
def inflation(pi: float, f_w: float, f_p: float, p: Parameters) -> tuple[float, float]:
    """Wage and price inflation, eqs (13) and (14), which solve eqs (9) and (11)."""
    w_hat = p.g_z + pi + p.kappa * (p.kappa_wp * f_p + f_w)
    p_hat = pi + p.kappa * (f_p + p.kappa_pw * f_w)
    return w_hat, p_hat


@equation
def climate_change(pi: float, p_hat: float, p: Parameters) -> float:
    """The change of the inflation climate, eq. (17)."""
    return p.beta_pi * (p.kappa_pip * (p_hat - pi) + (1 - p.kappa_pip) * (p.pi_o - pi))


# Level 4: the interest rate


@equation
def bond_rate(m: float, y: float, p: Parameters) -> float:
    """The LM curve, eq. (19)."""
    return (p.beta_mo - m / y) / p.beta_mi


# Level 5: demand


@equation
def demand(y_e: float, v: float, y: float, g_k: float, p: Parameters) -> float:
    """Eq. (30)."""
    return (1 - p.s_c) * y_e + (p.s_c - p.tau_w) * v * y + g_k + p.a_y


@equation
def consumption_ratio(y_e: float, v: float, y: float, p: Parameters) -> float:
    """Eq. (34)."""
    rest = (1 - p.s_c) * y_e + p.c_p - (1 - p.s_c) * (p.delta + p.theta_c)
    return (p.s_c - p.tau_w) * v + rest / y


# Level 6: production


@equation
def chosen_utilisation(y_e: float, n: float, p: Parameters) -> float:
    """Eqs (42) and (43)."""
    return ((1 + (p.g_o + p.beta_nn) * p.beta_ny) * y_e - p.beta_nn * n) / p.y_n


# The third stage: investment


@equation
def differential_returns(u: float, v: float, i: float, pi: float, p: Parameters) -> float:
    """The profit rate less the real bond rate, eq. (50)."""
    return (1 - v) * u * p.y_n - p.delta - (i - pi)


@equation
def flexibility(u: float, q: float, p: Parameters) -> float:
    """The weight α of returns in investment, eq. (52)."""
    beyond = u - (1 + p.d1) if q <= p.q_o else (1 - p.d1) - u
    return 1 + max(beyond, 0.0) / (p.d2 - p.d1)


@equation
def investment(u: float, q: float, p: Parameters) -> float:
    """The growth rate of capital, eq. (51)."""
    return p.g_o + p.beta_iu * (u - 1) + flexibility(u, q, p) * p.beta_iq * (q - p.q_o)


# The whole system


@equation
def variables(
    x: State, p: Parameters, given: tuple[float, float] | None = None, spending: float = 0.0
) -> Variables:
    """Every other variable at the state `x`. Stages one and two are `given` u and g_k.

    `spending` is our addition: an impulse to demand, as a share of normal output.
    """
    u_endo = chosen_utilisation(x.y_e, x.n, p)
    u = u_endo if given is None else given[0]
    y = u * p.y_n  # (20)
    e, v = employment(u, x.k_s, p), wage_share(u, x.omega, p)
    w_hat, p_hat = inflation(x.pi, wage_pressure(e, v, p), price_pressure(u, v, p), p)
    i = bond_rate(x.m, y, p)
    q = differential_returns(u, v, i, x.pi, p)
    g_k = investment(u, q, p) if given is None else given[1]
    y_d = demand(x.y_e, v, y, g_k, p) + spending * p.y_n
    xi = y_d / y - 1  # (33)
    c_y = consumption_ratio(x.y_e, v, y, p)
    return Variables(u, g_k, productivity(u, p), e, v, p_hat, w_hat, i, q, y_d, xi, c_y, u_endo)


@equation
def motion(x: State, s: Variables, g_m: float, p: Parameters) -> State:
    """The six laws of motion, when money grows at the rate `g_m`."""
    f_w, f_p = wage_pressure(s.e, s.v, p), price_pressure(s.u, s.v, p)
    return State(
        x.k_s * (s.g_k - p.g_z - p.g_l),  # (8)
        x.omega * real_wage_growth(f_w, f_p, p),  # (16)
        climate_change(x.pi, s.p_hat, p),  # (17)
        x.m * (g_m - s.p_hat - s.g_k),  # (24)
        (p.g_o - s.g_k) * x.y_e + p.beta_y * (s.y_d - x.y_e),  # (40)
        s.u * p.y_n - s.y_d - x.n * s.g_k,  # (41)
    )


@equation
def step(x: State, s: Variables, g_m: float, h: float, p: Parameters, scheme: int) -> State:
    """The state `h` years later: the paper's "discrete-time analogue", which it does not print.

    `EULER` steps the ratios themselves. `DEFLATED` divides each ratio's change by the growth factor
    of its denominator, and leaves the inflation climate an Euler step. `FACTORS` differs from that
    in the real wage, real balances and expected sales, which it multiplies by growth factors.
    """
    dx = motion(x, s, g_m, p)
    # As h falls to zero, so do the differences between the schemes.
    lag = 0.0 if scheme == EULER else h
    trend, prices, capital = 1 + lag * p.g_o, 1 + lag * s.p_hat, 1 + lag * s.g_k
    if scheme == FACTORS:
        omega = x.omega * (1 + h * s.w_hat) / (1 + h * (s.p_hat + p.g_z))
        m = x.m * (1 + h * g_m) / (1 + h * (s.p_hat + s.g_k))
        y_e = trend * (x.y_e + h * p.beta_y * (s.y_d - x.y_e)) / capital
    else:
        # Money compounds real and nominal growth as pK does, or the steady state would drift.
        compounding = lag * x.m * ((g_m - p.g_o) * p.g_o - s.p_hat * s.g_k)
        omega = x.omega + h * dx.omega / prices
        m = x.m + h * (dx.m + compounding) / (prices * capital)
        y_e = x.y_e + h * dx.y_e / capital
    return State(
        x.k_s + h * dx.k_s / trend, omega, x.pi + h * dx.pi, m, y_e, x.n + h * dx.n / capital
    )


@equation
def viable(x: State, s: Variables) -> bool:
    """Whether stocks and prices are positive, and output lies between zero and twice normal."""
    return (s.u > 0) & (s.u < 2) & (x.k_s > 0) & (x.omega > 0) & (x.m > 0)


def steady_state(p: Parameters) -> State:
    """The state of balanced growth, eqs (44), (45) and (49)."""
    return State(1 / p.y_n, p.v_o, p.pi_o, p.m_o, p.y_e_o, p.n_o)
