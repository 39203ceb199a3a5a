"""The equations, in the paper's order of calibration levels. All three stages use them.

They are ordinary Python functions, which Numba also compiles into the simulation loops. The
paper's equations in levels, (2), (3), (5), (7), (18), (25)–(28) and (35)–(39), enter in the
intensive form that it derives from them.
"""

from typing import NamedTuple

from numba.extending import register_jitable

from macromodels.kmg.parameters import Parameters

# Inside compiled loops a division by zero gives infinity, which marks the run as diverged.
equation = register_jitable(error_model="numpy", forceinline=True)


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
def variables(x: State, p: Parameters, given: tuple[float, float] | None = None) -> Variables:
    """Every other variable at the state `x`. Stages one and two are `given` u and g_k."""
    u_endo = chosen_utilisation(x.y_e, x.n, p)
    u = u_endo if given is None else given[0]
    y = u * p.y_n  # (20)
    e, v = employment(u, x.k_s, p), wage_share(u, x.omega, p)
    w_hat, p_hat = inflation(x.pi, wage_pressure(e, v, p), price_pressure(u, v, p), p)
    i = bond_rate(x.m, y, p)
    q = differential_returns(u, v, i, x.pi, p)
    g_k = investment(u, q, p) if given is None else given[1]
    y_d = demand(x.y_e, v, y, g_k, p)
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
def step(x: State, s: Variables, g_m: float, h: float, p: Parameters, levels: bool) -> State:
    """The state `h` years later: the paper's "discrete-time analogue", which it does not print.

    With `levels`, capital, wages, prices, money, expected sales and inventories each take an Euler
    step, and the ratios are formed afterwards. That divides each ratio's change by the growth
    factor of its denominator. Without it, the ratios themselves take an Euler step.
    """
    dx = motion(x, s, g_m, p)
    # As h falls to zero, so does the difference between the two schemes.
    lag = h if levels else 0.0
    trend, prices, capital = 1 + lag * p.g_o, 1 + lag * s.p_hat, 1 + lag * s.g_k
    # Money compounds real and nominal growth as pK does, or the steady state would drift.
    compounding = lag * x.m * ((g_m - p.g_o) * p.g_o - s.p_hat * s.g_k)
    return State(
        x.k_s + h * dx.k_s / trend,
        x.omega + h * dx.omega / prices,
        x.pi + h * dx.pi,
        x.m + h * (dx.m + compounding) / (prices * capital),
        x.y_e + h * dx.y_e / capital,
        x.n + h * dx.n / capital,
    )


@equation
def viable(x: State, s: Variables) -> bool:
    """Whether stocks and prices are positive, and output lies between zero and twice normal."""
    return (s.u > 0) & (s.u < 2) & (x.k_s > 0) & (x.omega > 0) & (x.m > 0)


def steady_state(p: Parameters) -> State:
    """The state of balanced growth, eqs (44), (45) and (49)."""
    return State(1 / p.y_n, p.v_o, p.pi_o, p.m_o, p.y_e_o, p.n_o)
