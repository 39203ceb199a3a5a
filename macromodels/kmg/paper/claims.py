"""Our value for each number and statement of the paper, in its order."""

import functools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import median

import numpy as np
import pandas as pd

from macromodels.kmg import model
from macromodels.kmg.cycles import Cycle
from macromodels.kmg.facts import INPUTS, LAGS, ROWS, describe
from macromodels.kmg.model import Parameters
from macromodels.kmg.names import TABLE5, TABLE6
from macromodels.kmg.paper.calibration import AS_PRINTED, FITTED
from macromodels.kmg.paper.study import FIGURE3, Study, fit
from macromodels.kmg.stability import growth_rate
from macromodels.kmg.stages import sine_stage
from macromodels.ledger import Result
from macromodels.timeseries import turning_points

Measure = Callable[[pd.DataFrame], float | bool]

ELASTICITIES = (0.08, 0.10, 0.12, 0.14, 0.16, 0.20)
PROPENSITIES = (0.60, 0.80, 1.00)
_DEMAND = ["c_y", "xi", "n"]
_QUARTER = 0.25 + 1e-9

# The paper gives neither its monthly equations nor its initial values.
simulated = functools.partial(Result, inferred=True)

_TIMING = {"lag": "lag", "lag_trough": "lag_trough", "sd": "relative_sd"}
_MONTH = 1 / 12

Values = Mapping[str, float | bool]


def table1(study: Study) -> Iterator[Result]:
    """Standard deviations and cross-correlations of the US series."""
    table = study.facts.table
    columns = {"sd": "sd"} | {f"{'lead' if k < 0 else 'lag'}{abs(k)}": k for k in LAGS}
    for row in ROWS:
        for name, column in columns.items():
            claim = f"table1.{row}.{name}"
            if row not in table.index:
                yield _lacking(study, claim, [row])
            elif (row, name) != ("u", "sd"):
                yield Result(claim, table.at[row, column], data="sample")


def timing(study: Study) -> Iterator[Result]:
    """The leads and lags that the paper reads from Figures 1 and 2 and Table 1."""
    table = study.facts.table.drop(columns="sd")
    expected = {
        "figure1.hours_lag": ("l", 1, (1, 2)),
        "figure1.productivity_lead": ("z", 1, (-3, -2, -1)),
        "figure1.price_lead": ("p", -1, (-1,)),
        "figure2.inventory_lag": ("n", 1, (2, 3)),
        "figure2.capital_lag": ("g_k", 1, (1, 2)),
    }
    for claim, (row, sign, lags) in expected.items():
        if row not in table.index:
            yield _lacking(study, claim, [row])
            continue
        correlations = (sign * table.loc[row]).fillna(0)
        lag = correlations.idxmax()
        holds = bool(lag in lags and correlations[lag] > 0)
        note = f"It is at t{lag:+}.".replace("-", "−")
        yield Result(claim, holds, note, data="sample", reads=(f"table1.{row}",))


def subperiods(study: Study) -> Iterator[Result]:
    """Statistics for parts of the paper's sample. We read "the 1960s" as 1961–69."""
    cells: dict[str, tuple[str, str | int, tuple[int, int]]] = {
        "v_1960s": ("v", -1, (1961, 1969)),
        "v_1970_91": ("v", 3, (1970, 1991)),
        **{f"{row}_sd": (row, "sd", (1975, 1991)) for row in ("z", "v", "w_p", "p")},
        "i_sd": ("i", "sd", (1961, 1975)),
    }

    def cell(row: str, column: str | int) -> Measure:
        return lambda cycles: describe(cycles).at[row, column]

    for name, (row, column, years) in cells.items():
        yield _measured(study, f"text.subperiod.{name}", [row], cell(row, column), years)


def other_statistics(study: Study) -> Iterator[Result]:
    """Footnotes 7 and 8, and the size of utilisation and of excess demand."""
    levels = study.facts.levels
    measures: dict[str, tuple[list[str], Measure]] = {
        "text.data.u_sd": (["u"], lambda c: c.u.std()),
        "text.data.base_wage_u": (["base_w_p"], lambda c: c.base_w_p.corr(c.u)),
        "text.data.base_wage_wage": (["w_p", "base_w_p"], lambda c: c.base_w_p.corr(c.w_p)),
        "text.data.u_ar": (["u"], lambda c: c.u.autocorr()),
        "text.data.p_ar": (["p"], lambda c: c.p.autocorr()),
        "text.data.inflation_ar": (
            ["p"],
            lambda c: np.log(levels.price).diff()[c.index].autocorr(),
        ),
        "figure2.xi_mean": (
            ["xi"],
            lambda c: 100 * (levels.sales / levels.output - 1)[c.index].mean(),
        ),
    }
    for claim, (rows, measure) in measures.items():
        yield _measured(study, claim, rows, measure)


def averages(study: Study) -> Iterator[Result]:
    """The long-run averages behind eqs (48) and (49)."""
    x, years = study.facts.levels, (1960, 1998)

    def growth(series: pd.Series, cycles: pd.DataFrame) -> float:
        return 400 * np.log(series).diff()[cycles.index].mean()

    yield _measured(study, "text.average.growth", ["u"], lambda c: growth(x.output, c), years)
    yield _measured(
        study,
        "text.average.real_rate",
        ["i", "p"],
        lambda c: x.interest[c.index].mean() - growth(x.price, c),
        years,
    )
    claim = "text.average.wage_share"
    if "wage_share" in x and x.wage_share.max() > 1:
        note = "It needs the wage share as a fraction, and the data give an index or per cent."
        yield Result(claim, None, note, data="sample")
    else:
        yield _measured(study, claim, ["v"], lambda _: x.wage_share[:"1998"].mean(), (1953, 1998))


def follows(fits: Mapping[str, float]) -> bool | None:
    """The test of Figure 3, on the correlation of each of its series with the data.

    Each must be above zero, or above a ``floor`` if the case has one.
    """
    if not all(name in fits for name in FIGURE3):
        return None
    six = [fits[name] for name in FIGURE3]
    return all(one > fits.get("floor", 0) for one in six) and median(six) > 0.5


def second_stage(study: Study) -> Iterator[Result]:
    """The model under observed utilisation, Figure 3."""
    simulated, path = study.simulated, study.driven
    three = ["w_p", "v", "p"]

    def spread(table: pd.DataFrame) -> pd.Series:
        return table[three].max() - table[three].min()

    results = [
        _measured(study, "figure3.follows", FIGURE3, lambda _: bool(follows(fit(study).to_dict()))),
        _measured(
            study,
            "figure3.early_1970s",
            three,
            lambda c: bool((spread(simulated.reindex(c.index)) < spread(c)).all()),
            (1970, 1975),
            simulated.index,
        ),
        _measured(study, "figure3.xi_sd", [], lambda _: path.xi.std() / path.u.std()),
        _measured(study, "figure3.c_y_sd", [], lambda _: path.c_y.std() / path.u.std()),
        _measured(
            study, "figure3.n_trend", [], lambda _: bool(np.polyfit(path.index, path.n, 1)[0] > 0)
        ),
    ]
    return (replace(result, inferred=True) for result in results)


def _measured(
    study: Study,
    claim: str,
    rows: Sequence[str],
    measure: Measure,
    years: tuple[int, int] | None = None,
    within: pd.PeriodIndex | None = None,
) -> Result:
    """A `measure` of the cycles in the sample or in other `years`, if the data have them."""
    cycles = study.facts.sample
    if any(row not in cycles for row in rows):
        return _lacking(study, claim, rows)
    if years:
        first, last = years
        cycles = study.facts.cycles if within is None else study.facts.cycles.loc[within]
        cycles = cycles.loc[str(first) : str(last)]
        if len(cycles) < 4 * (last - first + 1):
            return Result(claim, None, f"It needs data for {first}–{last}.", data="sample")
    return Result(claim, measure(cycles), data="sample")


def _lacking(study: Study, claim: str, rows: Sequence[str]) -> Result:
    needed = dict.fromkeys(name for row in rows for name in INPUTS.get(row, ()))
    absent = ", ".join(name for name in needed if name not in study.facts.levels)
    return Result(claim, None, f"The data have no series for {absent}.", data="sample")


def steady_state(study: Study) -> Iterator[Result]:
    """The numbers of eq. (49) and section 5.2 that follow from others."""
    p, mean_xi = study.p, -0.00657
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
    rates = {eta: _with(study, eta=eta).loc["i"] for eta in ELASTICITIES}
    for eta, rate in rates.items():
        yield simulated(f"table3.eta_{_digits(eta)}.sd", rate["relative_sd"])
    lag = study.sine.statistics["lag"]
    shortfall = 100 * (study.p.pi_o - study.sine.window["p_hat"].mean())
    yield simulated("text.sine.eta_lag", len({rate["lag"] for rate in rates.values()}) == 1)
    yield simulated("text.sine.m_leads", -1 < lag["m"] < 0, f"By {-lag['m']:.2f} years.")
    yield simulated("text.sine.q_leads", lag["q"] < -1, f"By {-lag['q']:.2f} years.")
    yield simulated("text.sine.inflation", 0 < shortfall < 0.1, f"By {shortfall:.3f} points.")


def goods_market(study: Study) -> Iterator[Result]:
    """Table 4, and the constants of demand."""
    for s_c in PROPENSITIES:
        yield from _cells(f"table4.s_c_{_digits(s_c)}", _with(study, s_c=s_c), [*_DEMAND, "u_endo"])
    models = [replace(study.p, s_c=s_c) for s_c in PROPENSITIES]
    for name, p in (("low", models[0]), ("high", models[-1])):
        yield Result(f"text.demand.a_y_{name}", p.a_y)
        yield Result(f"text.demand.c_p_{name}", p.c_p)
    pairs = [(replace(p, tau_w=0.30), p) for p in models]
    yield Result("text.demand.lower_tax", all(a.a_y < b.a_y and a.c_p < b.c_p for a, b in pairs))


def variations(study: Study) -> Iterator[Result]:
    """The other values of τ_w, β_y and β_nn in section 5.5."""
    sd, lag = "relative_sd", "lag"
    base, low_tax, slow = study.sine.statistics, _with(study, tau_w=0.30), _with(study, beta_y=4)
    lower = low_tax < base
    holds = lower.loc[["c_y", "xi"], sd].all() and lower.loc[_DEMAND, lag].all()
    yield simulated("text.tau_w.demand", holds)
    size = low_tax.at["u_endo", sd]
    yield simulated("text.tau_w.u_endo_sd", 1 < size < 1.1, f"It is {size:.3f}.")
    yield simulated("text.tau_w.u_endo_lag", low_tax.at["u_endo", lag])
    size = _with(study, tau_w=0.40).at["u_endo", sd]
    yield simulated("text.tau_w.higher", size < base.at["u_endo", sd], f"It is {size:.3f}.")

    change = (slow - base).loc[_DEMAND]
    yield simulated("text.beta_y.amplitudes", (change[sd] > 0).all())
    yield simulated("text.beta_y.lags", *_small_shift(change[lag].abs().max()))
    yield simulated("text.beta_y.u_endo_sd", slow.at["u_endo", sd])
    yield simulated("text.beta_y.u_endo_lag", slow.at["u_endo", lag])

    low, high = (_with(study, beta_nn=speed).loc["u_endo"] for speed in (1, 5))
    yield simulated("text.beta_nn.low", low[sd])
    yield simulated("text.beta_nn.high", abs(high[sd] - 1) <= 0.01, f"It is {high[sd]:.3f}.")
    shift = max(abs(other[lag] - base.at["u_endo", lag]) for other in (low, high))
    yield simulated("text.beta_nn.lags", *_small_shift(shift))


def summary(study: Study) -> Iterator[Result]:
    """Table 5."""
    return _cells("table5", study.sine.statistics, TABLE5)


def _with(study: Study, **changes: float) -> pd.DataFrame:
    return sine_stage(replace(study.p, **changes), study.wave).statistics


def _cells(prefix: str, statistics: pd.DataFrame, names: list[str]) -> Iterator[Result]:
    for name in names:
        yield simulated(f"{prefix}.{name}.sd", statistics.at[name, "relative_sd"])
        yield simulated(f"{prefix}.{name}.lag", statistics.at[name, "lag"])


def _small_shift(years: float) -> tuple[bool, str]:
    return years <= _QUARTER, f"The largest shift is {years:.2f} years."


def _digits(value: float) -> str:
    return f"{value:.2f}".replace(".", "")


def is_unstable(rate: float) -> bool:
    """The test of the steady state, on the growth rate of its least stable deviation."""
    return rate > 0


def stability(study: Study) -> Iterator[Result]:
    """What the paper says of the steady state."""

    def values(_: Cycle, p: Parameters) -> Values:
        rate = growth_rate(p)
        return {
            "text.stability.unstable": is_unstable(rate),
            "text.stability.u": growth_rate(replace(p, beta_iu=p.beta_iu + 0.001)) > rate,
            "text.stability.q": growth_rate(replace(p, beta_iq=p.beta_iq + 0.001)) < rate,
        }

    return _corrected(study, study.limit, values)


def transition(study: Study) -> Iterator[Result]:
    """The first decades after the money shock."""

    def values(cycle: Cycle, p: Parameters) -> Values:
        turns = turning_points(cycle.path["u"].reset_index(drop=True) - 1)
        years, gaps = cycle.path.index[turns.index], turns["value"].to_numpy()
        peaks = years[(turns["kind"] == "peak") & (years >= 21)]
        lengths = np.diff(peaks) / cycle.period
        return {
            "text.shock.recession": years[1] - 1,
            "text.shock.deeper": -gaps[1] > gaps[0] > 0,
            "text.shock.regular": (abs(lengths - 1) <= 0.1).all(),
        }

    return _corrected(study, study.limit, values)


def table6(study: Study) -> Iterator[Result]:
    """The cyclical statistics of the endogenous model.

    Lags and standard deviations are those of the limit cycle, which needs no choice. Peaks and
    troughs are those of the round that was chosen on u's.
    """

    def timing(cycle: Cycle, _: Parameters) -> Values:
        rows = [row for row in TABLE6 if row != "u"]
        return {
            f"table6.{r}.{n}": cycle.statistics.at[r, c] for r in rows for n, c in _TIMING.items()
        }

    def amplitudes(cycle: Cycle, _: Parameters) -> Values:
        return {
            f"table6.{r}.{c}": cycle.statistics.at[r, c] for r in TABLE6 for c in ("peak", "trough")
        }

    for row in TABLE6:
        yield Result(f"table6.{row}.steady", study.limit.statistics.at[row, "steady"])
    yield from _corrected(study, study.limit, timing)
    yield from _corrected(study, study.cycle, amplitudes, *FITTED)


def shape_of_cycle(study: Study) -> Iterator[Result]:
    """What the text says of Figures 4 and 5 and of Table 6."""

    def of_the_limit(cycle: Cycle, p: Parameters) -> Values:
        s, rows = cycle.statistics, cycle.window
        demand_lags = s.loc["y_d", ["lag", "lag_trough"]]
        weights = [model.flexibility(u, q, p) for u, q in zip(rows.u, rows.q, strict=True)]
        return {
            "figure4.goodwin": 1 / 8 <= s.at["v", "lag"] / cycle.period <= 3 / 8,
            "figure4.bond_rate": s.at["i", "lag"] > s.at["i", "lag_trough"],
            "text.cycle.y_d_lag": (abs(demand_lags - _MONTH) <= _MONTH + 1e-9).all(),
            "text.cycle.nonlinearity": max(weights) > 1,
        }

    def of_the_round(cycle: Cycle, p: Parameters) -> Values:
        s = cycle.statistics
        contraction, expansion = cycle.trough - cycle.start, cycle.peak - cycle.trough
        return {
            "figure5.period": cycle.period,
            "figure5.contraction": contraction,
            "figure5.expansion": expansion,
            "figure5.asymmetry": (-s["trough"] > s["peak"])[["u", "g_k"]].all(),
            "text.cycle.xi_lead_trough": contraction - s.at["xi", "lag"],
            "text.cycle.xi_lead_peak": expansion - s.at["xi", "lag_trough"],
            "text.cycle.y_d_peak": s.at["y_d", "peak"] / 100,
            "text.cycle.y_d_trough": -s.at["y_d", "trough"] / 100,
        }

    yield from _corrected(study, study.limit, of_the_limit)
    yield from _corrected(study, study.cycle, of_the_round, *FITTED)


def _corrected(
    study: Study, cycle: Cycle, values: Callable[[Cycle, Parameters], Values], *reads: str
) -> Iterator[Result]:
    printed = values(study.printed, AS_PRINTED)
    for claim, value in values(cycle, study.p).items():
        yield Result(
            claim, value, inferred=True, erratum="beta_iu", as_printed=printed[claim], reads=reads
        )


CLAIMS = (
    table1,
    timing,
    subperiods,
    other_statistics,
    averages,
    steady_state,
    interest_rate,
    goods_market,
    variations,
    summary,
    second_stage,
    stability,
    transition,
    table6,
    shape_of_cycle,
)
