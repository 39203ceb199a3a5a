"""The Keynes-Metzler-Goodwin scan against plain Python, and the time to reproduce the paper."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

import numpy as np

from macromodels import kmg
from macromodels.kmg import model

SHOCK = kmg.Shock()
MONTHS = 12 * SHOCK.years
GRID = {"beta_iu": np.linspace(0.27, 0.30, 32), "beta_iq": np.linspace(0.11, 0.12, 16)}
RUNS = 32 * 16


def uncompiled(p: kmg.Parameters) -> list[float]:
    """Utilisation from the package's own equations, called in a Python loop."""
    x, path = kmg.steady_state(p), []
    for month in range(MONTHS):
        s = model.variables(x, p)
        path.append(s.u)
        x = model.step(x, s, p.g_m + SHOCK.shock * (month < 12), 1 / 12, p, True)
    return path


def inlined(p: kmg.Parameters) -> list[float]:
    """A harder baseline: the same steps in one loop, without a call or an unused variable."""
    k_s, omega, pi, m, y_e, n = kmg.steady_state(p)
    h, g, path = 1 / 12, p.g_o, []
    for month in range(MONTHS):
        y = (1 + (g + p.beta_nn) * p.beta_ny) * y_e - p.beta_nn * n
        u = y / p.y_n
        z = 1 + p.beta_zu * (u - 1)
        v = omega / z
        f_w = p.beta_we * (y * k_s / z - 1) - p.beta_wv * (v - p.v_o) / p.v_o
        f_p = p.beta_pu * (u - 1) + p.beta_pv * ((1 + p.mu_o) * v - 1)
        w_hat = pi + p.kappa * (p.kappa_wp * f_p + f_w)
        p_hat = pi + p.kappa * (f_p + p.kappa_pw * f_w)
        q = (1 - v) * y - p.delta - ((p.beta_mo - m / y) / p.beta_mi - pi) - p.q_o
        beyond = u - 1 - p.d1 if q <= 0 else 1 - p.d1 - u
        alpha = 1 + beyond / (p.d2 - p.d1) if beyond > 0 else 1
        g_k = g + p.beta_iu * (u - 1) + alpha * p.beta_iq * q
        y_d = (1 - p.s_c) * y_e + (p.s_c - p.tau_w) * v * y + g_k + p.a_y
        capital, prices = 1 + h * g_k, 1 + h * p_hat
        k_s *= capital / (1 + h * g)
        omega *= (1 + h * w_hat) / prices
        pi += h * p.beta_pi * (p.kappa_pip * (p_hat - pi) + (1 - p.kappa_pip) * (p.pi_o - pi))
        m *= (1 + h * (p.pi_o + SHOCK.shock * (month < 12))) * (1 + h * g) / (prices * capital)
        y_e = (y_e + h * (g * y_e + p.beta_y * (y_d - y_e))) / capital
        n = (n + h * (y - y_d)) / capital
        path.append(u)
    return path


def best(work: Callable[[], object], clock: Callable[[], float], repeats: int = 5) -> float:
    """The least of several timings, in seconds."""
    times = []
    for _ in range(repeats):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def main() -> None:
    p = kmg.Parameters()
    for baseline in (uncompiled, inlined):
        np.testing.assert_allclose(baseline(p), kmg.simulate(p)["u"], atol=1e-9)
    cpu, wall = time.process_time, time.perf_counter
    one = best(lambda: kmg.scan(GRID, threads=1), cpu) / RUNS
    every = best(lambda: kmg.scan(GRID), wall) / RUNS
    plain, flat = best(lambda: uncompiled(p), cpu), best(lambda: inlined(p), cpu)
    print(f"A run of {MONTHS} months in a scan of {RUNS}, with its period, peak and trough:")
    print(f"  one thread {1e3 * one:.3f} ms of CPU; all threads {1e3 * every:.3f} ms elapsed")
    print(
        f"Python loop over the same equations: {1e3 * plain:.1f} ms, "
        f"{plain / one:.0f} times the scan on one thread (target: 50)"
    )
    print(
        f"Python loop with everything inlined: {1e3 * flat:.1f} ms, "
        f"{flat / one:.0f} times the scan on one thread and {flat / every:.0f} times that on all"
    )
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "macromodels", "reproduce", "kmg", "--out", folder]
        seconds = best(lambda: subprocess.run(command, check=True, capture_output=True), wall, 2)
    print(f"macromodels reproduce kmg: {seconds:.1f} s once compiled (target: 15)")


if __name__ == "__main__":
    main()
