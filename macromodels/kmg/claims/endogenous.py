"""Claims of stage three, section 6. Each is computed with and without the erratum on β_Iu."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from macromodels.kmg import model
from macromodels.kmg.calibration import AS_PRINTED, FITTED
from macromodels.kmg.cycles import Cycle
from macromodels.kmg.names import TABLE6
from macromodels.kmg.parameters import CALIBRATED, Parameters
from macromodels.kmg.stability import growth_rate
from macromodels.kmg.stages import endogenous_stage
from macromodels.kmg.study import Study
from macromodels.ledger import Result
from macromodels.timeseries import turning_points

_COLUMNS = {name: name for name in ("peak", "trough", "lag", "lag_trough")} | {"sd": "relative_sd"}
_MONTH = 1 / 12

Values = Mapping[str, float | bool]


def stability(study: Study) -> Iterator[Result]:
    """What the paper says of the steady state."""

    def values(_: Cycle, p: Parameters) -> Values:
        rate = growth_rate(p)
        return {
            "text.stability.unstable": rate > 0,
            "text.stability.u": growth_rate(replace(p, beta_iu=p.beta_iu + 0.001)) > rate,
            "text.stability.q": growth_rate(replace(p, beta_iq=p.beta_iq + 0.001)) < rate,
        }

    return _corrected(study, values)


def transition(study: Study) -> Iterator[Result]:
    """The first decades after the money shock."""

    def values(cycle: Cycle, p: Parameters) -> Values:
        turns = turning_points(cycle.path["u"].reset_index(drop=True) - 1)
        years, gaps = cycle.path.index[turns.index], turns["value"].to_numpy()
        peaks = years[(turns["kind"] == "peak") & (years >= 21)]
        lengths = np.diff(peaks) / endogenous_stage(p).period
        return {
            "text.shock.recession": years[1] - 1,
            "text.shock.deeper": -gaps[1] > gaps[0] > 0,
            "text.shock.regular": (abs(lengths - 1) <= 0.1).all(),
        }

    return _corrected(study, values)


def table6(study: Study) -> Iterator[Result]:
    """The cyclical statistics of the endogenous model."""

    def values(cycle: Cycle, _: Parameters) -> Values:
        return {
            f"table6.{row}.{name}": cycle.statistics.at[row, column]
            for row in TABLE6
            for name, column in _COLUMNS.items()
            if row != "u" or name in ("peak", "trough")
        }

    for row in TABLE6:
        yield Result(f"table6.{row}.steady", study.cycle.statistics.at[row, "steady"])
    yield from _corrected(study, values)


def shape_of_cycle(study: Study) -> Iterator[Result]:
    """What the text says of Figures 4 and 5 and of Table 6."""

    def values(cycle: Cycle, p: Parameters) -> Values:
        s, rows = cycle.statistics, cycle.window
        contraction, expansion = cycle.trough - cycle.start, cycle.peak - cycle.trough
        demand_lags = s.loc["y_d", ["lag", "lag_trough"]]
        weights = [model.flexibility(u, q, p) for u, q in zip(rows.u, rows.q, strict=True)]
        return {
            "figure4.goodwin": 1 / 8 <= s.at["v", "lag"] / cycle.period <= 3 / 8,
            "figure4.bond_rate": s.at["i", "lag"] > s.at["i", "lag_trough"],
            "figure5.period": cycle.period,
            "figure5.contraction": contraction,
            "figure5.expansion": expansion,
            "figure5.asymmetry": (-s["trough"] > s["peak"])[["u", "g_k"]].all(),
            "text.cycle.xi_lead_trough": contraction - s.at["xi", "lag"],
            "text.cycle.xi_lead_peak": expansion - s.at["xi", "lag_trough"],
            "text.cycle.y_d_peak": s.at["y_d", "peak"] / 100,
            "text.cycle.y_d_trough": -s.at["y_d", "trough"] / 100,
            "text.cycle.y_d_lag": (abs(demand_lags - _MONTH) <= _MONTH + 1e-9).all(),
            "text.cycle.nonlinearity": max(weights) > 1,
        }

    return _corrected(study, values)


def _corrected(study: Study, values: Callable[[Cycle, Parameters], Values]) -> Iterator[Result]:
    printed = values(study.printed, AS_PRINTED)
    for claim, value in values(study.cycle, CALIBRATED).items():
        fitted = claim in FITTED
        yield Result(
            claim,
            value,
            "β_Iu, the monthly scheme and the cycle were chosen on this number." if fitted else "",
            fitted=fitted,
            inferred=True,
            erratum="beta_iu",
            as_printed=printed[claim],
        )
