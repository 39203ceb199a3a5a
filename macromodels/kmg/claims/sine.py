"""Claims of stage one, sections 5.1 to 5.6."""

import functools
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from macromodels.kmg import model
from macromodels.kmg.names import TABLE5
from macromodels.kmg.parameters import CALIBRATED
from macromodels.kmg.stages import sine_stage
from macromodels.kmg.study import Study
from macromodels.ledger import Result

ELASTICITIES = (0.08, 0.10, 0.12, 0.14, 0.16, 0.20)
PROPENSITIES = (0.60, 0.80, 1.00)
_DEMAND = ["c_y", "xi", "n"]
_QUARTER = 0.25 + 1e-9

# The paper gives neither its monthly equations nor its initial values.
simulated = functools.partial(Result, inferred=True)


def steady_state(study: Study) -> Iterator[Result]:
    """The numbers of eq. (49) and section 5.2 that follow from others."""
    p, mean_xi = CALIBRATED, -0.00657
    profit = (1 - p.v_o) * p.y_n - p.delta
    values = {
        "mu": p.mu_o,
        "k_s": model.steady_state(p).k_s,
        "m": 0.20 * p.y_n,
        "gamma": 0.11 * p.y_n,
        "beta_ny": -mean_xi / ((1 + mean_xi) * p.g_o),
        "n": p.n_o,
        "y_d": p.y_e_o,
        "profit": 100 * profit,
        "theta_low": 0.20 * profit,
        "theta_high": 0.25 * profit,
    }
    for name, value in values.items():
        yield Result(f"text.steady.{name}", value)
    yield Result("text.sine.u_sd", 100 * study.sine.window["u"].std())


def interest_rate(study: Study) -> Iterator[Result]:
    """Table 3 and section 5.4."""
    rates = {eta: _with(eta=eta).loc["i"] for eta in ELASTICITIES}
    for eta, rate in rates.items():
        yield simulated(f"table3.eta_{_digits(eta)}.sd", rate["relative_sd"])
    lag = study.sine.statistics["lag"]
    shortfall = 100 * (CALIBRATED.pi_o - study.sine.window["p_hat"].mean())
    yield simulated("text.sine.eta_lag", len({rate["lag"] for rate in rates.values()}) == 1)
    yield simulated("text.sine.m_leads", -1 < lag["m"] < 0, f"By {-lag['m']:.2f} years.")
    yield simulated("text.sine.q_leads", lag["q"] < -1, f"By {-lag['q']:.2f} years.")
    yield simulated("text.sine.inflation", 0 < shortfall < 0.1, f"By {shortfall:.3f} points.")


def goods_market(study: Study) -> Iterator[Result]:
    """Table 4, and the constants of demand."""
    for s_c in PROPENSITIES:
        yield from _cells(f"table4.s_c_{_digits(s_c)}", _with(s_c=s_c), [*_DEMAND, "u_endo"])
    models = [replace(CALIBRATED, s_c=s_c) for s_c in PROPENSITIES]
    for name, p in (("low", models[0]), ("high", models[-1])):
        yield Result(f"text.demand.a_y_{name}", p.a_y)
        yield Result(f"text.demand.c_p_{name}", p.c_p)
    pairs = [(replace(p, tau_w=0.30), p) for p in models]
    yield Result("text.demand.lower_tax", all(a.a_y < b.a_y and a.c_p < b.c_p for a, b in pairs))


def variations(study: Study) -> Iterator[Result]:
    """The other values of τ_w, β_y and β_nn in section 5.5."""
    sd, lag = "relative_sd", "lag"
    base, low_tax, slow = study.sine.statistics, _with(tau_w=0.30), _with(beta_y=4)
    lower = low_tax < base
    holds = lower.loc[["c_y", "xi"], sd].all() and lower.loc[_DEMAND, lag].all()
    yield simulated("text.tau_w.demand", holds)
    size = low_tax.at["u_endo", sd]
    yield simulated("text.tau_w.u_endo_sd", 1 < size < 1.1, f"It is {size:.3f}.")
    yield simulated("text.tau_w.u_endo_lag", low_tax.at["u_endo", lag])
    size = _with(tau_w=0.40).at["u_endo", sd]
    yield simulated("text.tau_w.higher", size < base.at["u_endo", sd], f"It is {size:.3f}.")

    change = (slow - base).loc[_DEMAND]
    yield simulated("text.beta_y.amplitudes", (change[sd] > 0).all())
    yield simulated("text.beta_y.lags", *_small_shift(change[lag].abs().max()))
    yield simulated("text.beta_y.u_endo_sd", slow.at["u_endo", sd])
    yield simulated("text.beta_y.u_endo_lag", slow.at["u_endo", lag])

    low, high = (_with(beta_nn=speed).loc["u_endo"] for speed in (1, 5))
    yield simulated("text.beta_nn.low", low[sd])
    yield simulated("text.beta_nn.high", abs(high[sd] - 1) <= 0.01, f"It is {high[sd]:.3f}.")
    shift = max(abs(other[lag] - base.at["u_endo", lag]) for other in (low, high))
    yield simulated("text.beta_nn.lags", *_small_shift(shift))


def summary(study: Study) -> Iterator[Result]:
    """Table 5."""
    return _cells("table5", study.sine.statistics, TABLE5)


def _with(**changes: float) -> pd.DataFrame:
    return sine_stage(replace(CALIBRATED, **changes)).statistics


def _cells(prefix: str, statistics: pd.DataFrame, names: list[str]) -> Iterator[Result]:
    for name in names:
        yield simulated(f"{prefix}.{name}.sd", statistics.at[name, "relative_sd"])
        yield simulated(f"{prefix}.{name}.lag", statistics.at[name, "lag"])


def _small_shift(years: float) -> tuple[bool, str]:
    return years <= _QUARTER, f"The largest shift is {years:.2f} years."


def _digits(value: float) -> str:
    return f"{value:.2f}".replace(".", "")
