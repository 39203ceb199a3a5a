"""The intensive-form equations against the paper's equations in levels."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from macromodels import InputError, kmg
from macromodels.kmg import model

weights = st.floats(0, 0.95)
parameters = st.builds(
    kmg.Parameters,
    beta_zu=weights,
    kappa_pw=weights,
    kappa_wp=weights,
    kappa_pip=weights,
    tau_w=weights,
    s_c=st.floats(0.1, 1),
    eta=st.floats(0.05, 1),
    beta_nn=st.floats(0, 5),
    g_z=st.floats(0, 0.05),
    y_n=st.floats(0.4, 1.2),
    v_o=st.floats(0.5, 0.8),
    pi_o=st.floats(0, 0.1),
)
nudges = st.lists(st.floats(0.95, 1.05), min_size=6, max_size=6)


def near_steady(p, factors):
    return kmg.State(*np.multiply(kmg.steady_state(p), factors))


@given(parameters, st.booleans())
def test_the_steady_state_is_at_rest(p, levels):
    x = kmg.steady_state(p)
    s = model.variables(x, p)
    assert (s.u, s.e, s.i, s.p_hat, s.q) == pytest.approx((1, 1, p.i_o, p.pi_o, p.q_o), abs=1e-12)
    assert model.motion(x, s, p.g_m, p) == pytest.approx([0] * 6, abs=1e-12)
    assert model.step(x, s, p.g_m, 1 / 12, p, levels) == pytest.approx(x, abs=1e-12)


@given(parameters, nudges)
def test_inflation_solves_both_phillips_curves(p, factors):
    x = near_steady(p, factors)
    s = model.variables(x, p)
    f_w = p.beta_we * (s.e - 1) - p.beta_wv * (s.v / p.v_o - 1)
    f_p = p.beta_pu * (s.u - 1) + p.beta_pv * (s.v / p.v_o - 1)
    eq9 = p.g_z + p.kappa_wp * s.p_hat + (1 - p.kappa_wp) * x.pi + f_w
    eq11 = p.kappa_pw * (s.w_hat - p.g_z) + (1 - p.kappa_pw) * x.pi + f_p
    assert (s.w_hat, s.p_hat) == pytest.approx((eq9, eq11), abs=1e-12)
    growth = model.motion(x, s, p.g_m, p).omega / x.omega
    assert growth == pytest.approx(s.w_hat - s.p_hat - p.g_z, abs=1e-12)


@given(parameters, nudges)
def test_a_month_in_levels_gives_the_same_ratios(p, factors):
    x, h = near_steady(p, factors), 1 / 12
    s = model.variables(x, p)
    K, price, trend, bonds = 50.0, 1.7, 3.0, 11.0
    Y_e, N, M = x.y_e * K, x.n * K, x.m * price * K
    w, supply = x.omega * price * trend, K / (trend * x.k_s)  # (3), (5)
    N_d = p.beta_ny * Y_e  # (36)
    Y = Y_e + p.g_o * N_d + p.beta_nn * (N_d - N)  # (37), (38)
    L = Y / (trend * (1 + p.beta_zu * (Y / (p.y_n * K) - 1)))  # (1)
    taxes = p.theta_c * K + s.i * bonds / price  # (28)
    rent = price * Y_e - w * L - p.delta * price * K + s.i * bonds - price * taxes
    C = p.c_p * K + ((1 - p.tau_w) * w * L + (1 - p.s_c) * rent) / price  # (26)
    Y_d = C + s.g_k * K + p.delta * K + p.gamma * K  # (25), (27)
    assert (s.e, s.v, s.c_y, s.xi) == pytest.approx(
        (L / supply, w * L / (price * Y), C / Y, Y_d / Y - 1), abs=1e-11
    )
    assert price * Y * (p.beta_mo - p.beta_mi * s.i) == pytest.approx(M)  # (18)

    K, price = K * (1 + h * s.g_k), price * (1 + h * s.p_hat)
    after = model.step(x, s, p.g_m + 0.02, h, p, True)
    assert (after.k_s, after.omega, after.m, after.y_e, after.n) == pytest.approx(
        (
            K / (trend * supply * (1 + h * p.g_o)),
            w / trend * (1 + h * (s.w_hat - p.g_z)) / price,
            M * (1 + h * p.g_o) * (1 + h * (p.pi_o + 0.02)) / (price * K),
            (Y_e + h * (p.g_o * Y_e + p.beta_y * (Y_d - Y_e))) / K,  # (39)
            (N + h * (Y - Y_d)) / K,  # (35)
        ),
        abs=1e-11,
    )


@pytest.mark.parametrize(
    ("u", "gap", "alpha"),
    [(1.07, -1, 2), (1.045, -1, 1.5), (1.07, 1, 1), (0.93, 1, 2), (0.93, -1, 1), (1.01, -1, 1)],
)
def test_the_cases_of_eq_52(u, gap, alpha):
    p = kmg.Parameters()
    assert model.flexibility(u, p.q_o + gap / 100, p) == pytest.approx(alpha)


def test_derived_constants_follow_a_change():
    p = kmg.Parameters()
    assert p.a_y == pytest.approx(0.306, abs=1e-3)
    assert replace(p, s_c=0.6).a_y == pytest.approx(0.265, abs=1e-3)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"kappa_pw": 1, "kappa_wp": 1}, "cannot both be 1"),
        ({"d1": 0.08}, "less than d2"),
        ({"eta": 0}, "eta=0 is not valid"),
        ({"beta_iu": float("nan")}, "beta_iu=nan is not valid"),
    ],
)
def test_impossible_parameters_are_refused(values, message):
    with pytest.raises(InputError, match=message):
        kmg.Parameters(**values)
