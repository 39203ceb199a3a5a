"""Ways to separate the cycle from growth.

Each takes the logarithms of ``output``, ``consumption`` and ``investment`` by quarter: one sample
with plain columns, or a batch from `Solution.simulate`. It returns a table of the same kind.
"""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.linalg import solve_triangular, toeplitz

from macromodels import timeseries
from macromodels.errors import InputError
from macromodels.uzawa_lucas._batches import AGGREGATES, check_quarters, like, values
from macromodels.uzawa_lucas.simulation import Design, Solution
from macromodels.uzawa_lucas.solver import Array

DECOMPOSITIONS = {
    "lt": "Linear trend",
    "mbd": "Model-based",
    "hp": "Hodrick-Prescott",
    "bp": "Baxter-King",
    "gg": "Gonzalo-Granger",
    "ratios": "Great ratios",
    "growth": "Growth rates",
}
DATINGS = ("consistent", "ahead")

_FILTERS = {
    "lt": timeseries.linear_trend,
    "hp": timeseries.hodrick_prescott,
    "bp": timeseries.baxter_king,
}
US_RANK = 1  # the paper finds two common trends in its three US series

_SHORTEST = 20
_COLLINEAR = 1e-11


def decompose(logs: pd.DataFrame, method: str, *, rank: int = 2) -> pd.DataFrame:
    """The cyclical part of data or of a batch of simulations.

    Parameters
    ----------
    logs
        Logarithms of ``output``, ``consumption`` and ``investment`` in consecutive quarters.
    method
        ``"lt"``
            Deviations from each series' least-squares line.
        ``"mbd"``
            Each series relative to the column ``trend``: human capital in the EG model, and the
            true linear trend in KPR. For data, add that column with `implied_trend`.
        ``"hp"``, ``"bp"``
            Hodrick-Prescott with λ = 1600, and Baxter-King for 6 to 32 quarters with 12 leads.
        ``"gg"``
            Gonzalo and Granger's transitory part, from an error-correction model with one lag.
        ``"ratios"``
            Consumption and investment relative to output, and any ``hours`` as they are.
        ``"growth"``
            First differences of the three series and of any ``hours``.
    rank
        For ``"gg"``, the number of cointegrating relations: 2 leaves one common trend.
    """
    if method not in DECOMPOSITIONS:
        raise InputError(
            f"There is no method '{method}'. Choose from: {', '.join(DECOMPOSITIONS)}."
        )
    series = {name: values(logs, name) for name in AGGREGATES}
    if method in _FILTERS:
        return _FILTERS[method](like(logs, series))
    check_quarters(logs)
    if method == "mbd":
        return like(logs, {name: x - values(logs, "trend") for name, x in series.items()})
    if method == "gg":
        cycles = transitory_part(np.stack(list(series.values())).T, rank).T
        return like(logs, dict(zip(series, cycles, strict=True)))
    hours = {"hours": values(logs, "hours")} if "hours" in logs else {}
    if method == "ratios":
        return like(
            logs, {name: series[name] - series["output"] for name in AGGREGATES[1:]} | hours
        )
    changes = {name: np.diff(x, axis=0) for name, x in (series | hours).items()}
    return like(logs, changes, slice(1, None))


def date_investment(logs: pd.DataFrame, dating: str) -> pd.DataFrame:
    """Set each quarter beside its own investment (``"consistent"``) or the next's (``"ahead"``).

    Both drop the last quarter, so that they share one sample.
    """
    if dating not in DATINGS:
        raise InputError(f"There is no dating '{dating}'. Choose from: {', '.join(DATINGS)}.")
    check_quarters(logs)
    series = {name: values(logs, name)[:-1] for name in logs.columns.unique(0)}
    if dating == "ahead":
        series["investment"] = values(logs, "investment")[1:]
    return like(logs, series, slice(-1))


def implied_trend(logs: pd.DataFrame, solution: Solution) -> pd.DataFrame:
    """Add the column ``trend``, up to a constant, as a model infers it from output.

    Starting from the steady state, one sequence of shocks makes the model's output deviate from a
    straight line as the data do. The trend is that line plus its own response to those shocks,
    which is nil in the KPR model.
    """
    series = {name: values(logs, name) for name in logs.columns.unique(0)}
    output = values(logs, "output")
    gap = values(timeseries.linear_trend(like(logs, {"output": output})), "output")
    responses = solution.impulse_responses(len(logs))
    on_output, on_trend = (np.tril(toeplitz(responses[name])) for name in ("output", "trend"))
    shocks = solve_triangular(on_output, gap, lower=True)
    return like(logs, series | {"trend": output - gap + on_trend @ shocks})


def dated_samples(solution: Solution, design: Design, dating: str, seed: int = 0) -> pd.DataFrame:
    """Samples of the design's length under either dating, from the same shocks."""
    longer = replace(design, periods=design.periods + 1)
    return date_investment(solution.simulate(longer, seed), dating)


def transitory_part(x: Array, rank: int) -> Array:
    """α(β′α)⁻¹β′x less its mean, for `x` as samples × quarters × variables.

    α and β are those of Δx(t) = μ + αβ′x(t−1) + ΓΔx(t−1) + ε(t), with β of the given `rank`, as in
    Gonzalo and Granger (1995).
    """
    if rank not in range(1, x.shape[2]):
        raise InputError(f"rank={rank} is not valid: it must be from 1 to {x.shape[2] - 1}.")
    alpha, beta = (vectors[:, :, :rank] for vectors in _johansen(x)[:2])
    centred = x - x.mean(axis=1, keepdims=True)
    return centred @ beta @ np.linalg.solve(alpha.mT @ beta, alpha.mT)


def common_trends(logs: pd.DataFrame) -> tuple[int, float, float]:
    """The common trends that Johansen's trace test leaves in one sample, at 5%.

    Also returns the statistic against no cointegration, and its critical value.
    """
    from statsmodels.tsa.coint_tables import c_sjt  # `run` never needs statsmodels

    (correlations,) = _johansen(logs[AGGREGATES].to_numpy()[None])[2]
    terms = -(len(logs) - 2) * np.log(1 - correlations**2)
    trends = len(AGGREGATES)
    while trends and terms[-trends:].sum() >= c_sjt(trends, 0)[1]:
        trends -= 1
    return trends, float(terms.sum()), float(c_sjt(len(AGGREGATES), 0)[1])


def _johansen(x: Array) -> tuple[Array, Array, Array]:
    """α, β and the canonical correlations of each sample, the strongest relation first.

    statsmodels fits one sample at a time and inverts moment matrices, which one shock makes nearly
    singular, so Johansen's estimator works on orthonormal bases here.
    """
    if x.shape[1] < _SHORTEST:
        raise InputError(f"The sample is too short: it has {x.shape[1]} quarters of {_SHORTEST}.")
    size, changes = x.shape[2], np.diff(x, axis=1)
    columns = np.concatenate([changes[:, :-1], x[:, 1:-1], changes[:, 1:]], axis=2)
    # The triangle's lower blocks hold the levels and the changes, net of the lagged changes.
    triangle = np.asarray(np.linalg.qr(columns - columns.mean(axis=1, keepdims=True), mode="r"))
    levels, current = triangle[:, size:, size : 2 * size], triangle[:, size:, 2 * size :]
    pivots = np.abs(np.diagonal(triangle, axis1=1, axis2=2))[:, : 2 * size]
    if (pivots.min(axis=1) <= _COLLINEAR * pivots.max(axis=1)).any():
        raise InputError(
            "The Gonzalo-Granger decomposition needs series that are not exact linear "
            "functions of each other, in logarithms."
        )
    directions, correlations, _ = np.linalg.svd(np.linalg.qr(current)[0][:, :size])
    alpha = current[:, :size].mT @ directions
    return alpha, np.linalg.solve(levels[:, :size], directions), correlations
