"""The one place that reads the paper's results as input: its Table 1, and its Table 6."""

import functools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.kmg.cycles import Cycle, measure
from macromodels.kmg.data import load
from macromodels.kmg.facts import Facts, stylised_facts
from macromodels.kmg.model import CALIBRATED, PRINTED_BETA_IU, Parameters
from macromodels.kmg.names import SYMBOLS
from macromodels.kmg.simulation import MONTHLY, Stepping
from macromodels.kmg.stages import endogenous_stage, sine_stage
from macromodels.ledger import published_values, read_published
from macromodels.ledger.evidence import Tuning
from macromodels.ledger.rules import verdict
from macromodels.timeseries import turning_points

AS_PRINTED = replace(CALIBRATED, beta_iu=PRINTED_BETA_IU)
FITTED = ("table6.u.peak", "table6.u.trough", "figure5.period")

# Table 2: the least and greatest relative standard deviation, then lag, that the paper aims at.
# Its countercyclical variables are inverted.
DESIRED: dict[str, tuple[tuple[float, float], tuple[float, float] | None]] = {
    "z": ((0.40, 0.40), (0.00, 0.00)),
    "e": ((0.75, 0.75), (0.00, 0.75)),
    "omega": ((0.45, 0.50), (-0.50, 0.50)),
    "v": ((0.30, 0.40), None),
    "neg_p": ((0.45, 0.50), (-0.75, 0.25)),
    "xi": ((0.28, 0.35), (-0.50, 0.50)),
    "c_y": ((0.30, 0.40), (-0.25, 0.75)),
    "n": ((0.10, 0.15), (0.00, 0.75)),
    "i": ((0.30, 0.40), None),
}
_INVERTED = {"xi": "−ξ", "c_y": "−C/Y"}
_SEARCHED_YEARS = 200


def tunings(facts: Facts) -> Iterator[Tuning]:
    """What we chose with printed values in view."""
    yield Tuning("β_Iu, the monthly scheme and the round of the cycle", FITTED)
    ours = stylised_facts(load()).table
    if facts.table.shape == ours.shape and np.allclose(facts.table, ours, atol=1e-6):
        yield Tuning("the stand-ins for the author's series", ("table1",))
        yield Tuning("the looser of our two tests of Figure 3", ("figure3.follows",))


@functools.cache
def _published() -> pd.Series:
    return published_values("kmg")


def table1(name: str) -> pd.Series:
    """A row of Table 1: ``sd``, and correlations with u from ``lead3`` to ``lag3``."""
    row = _published().filter(like=f"table1.{name}.")
    return row.rename(lambda claim: claim.rpartition(".")[2])


def observed_sd() -> float:
    """The standard deviation of utilisation in the paper's data, in per cent."""
    return _published()["text.data.u_sd"]


def closest_cycle(p: Parameters = CALIBRATED, stepping: Stepping = MONTHLY) -> Cycle:
    """`closest_round` of a model's run after the money shock."""
    return closest_round(endogenous_stage(p, stepping=stepping), p)


def closest_round(limit: Cycle, p: Parameters) -> Cycle:
    """The round on the way to a limit cycle whose trough and peak of u are closest to Table 6's.

    The paper does not say when it measured, and the approach takes centuries.
    """
    published = _published()
    u = 100 * (limit.path["u"].loc[:_SEARCHED_YEARS] - 1)
    turns = turning_points(u.reset_index(drop=True))
    miss = (turns["value"] - published["table6.u.peak"]).abs()
    miss += (turns["value"].shift() - published["table6.u.trough"]).abs()
    peaks = miss[turns["kind"] == "peak"]
    last = int(peaks.iloc[1:].argmin()) + 1
    return measure(limit.path, peaks.index[last - 1], peaks.index[last], p)


def table6_score(cycle: Cycle) -> pd.Series:
    """How the cells of Table 6 would be judged on `cycle`, but for the fitted and steady ones."""
    statistics = cycle.statistics.rename(columns={"relative_sd": "sd"})
    verdicts = []
    for claim, cell in read_published("kmg").query("exhibit == 'table6'").iterrows():
        variable, column = claim.split(".")[2:]
        if column != "steady" and claim.removeprefix("kmg.") not in FITTED:
            verdicts.append(verdict(cell.kind, cell.published, statistics.at[variable, column]))
    return pd.Series({name: verdicts.count(name) for name in ("match", "near", "differs")})


def readings(cycles: dict[str, Cycle]) -> pd.DataFrame:
    """The paper's cycle beside others, with the score of each on the rest of Table 6."""
    table6 = _published()
    cells = {"period": "figure5.period", "u, peak": "table6.u.peak", "u, trough": "table6.u.trough"}
    rows = {"Paper": {column: table6[claim] for column, claim in cells.items()}}
    for name, cycle in cycles.items():
        u = cycle.statistics.loc["u"]
        rows[name] = {"period": cycle.period, "u, peak": u["peak"], "u, trough": u["trough"]}
        rows[name] |= table6_score(cycle)
    return pd.DataFrame(rows).T.astype(dict.fromkeys(["match", "near", "differs"], "Int64"))


def against_table2(p: Parameters = CALIBRATED) -> pd.DataFrame:
    """The sine-wave statistics beside the ranges of Table 2."""
    cycle = sine_stage(p)
    rows = {}
    for name, (sd_range, lag_range) in DESIRED.items():
        found = cycle.statistics.loc[name]
        # An inverted series peaks in its own trough, half a period from its peak.
        lag = found["lag_trough"] - cycle.period / 2 if name in _INVERTED else found["lag"]
        rows[_INVERTED.get(name, SYMBOLS[name])] = {
            **_judged("σ/σ_u", found["relative_sd"], sd_range),
            **_judged("lag", lag, lag_range),
        }
    return pd.DataFrame(rows).T


def _judged(name: str, value: float, limits: tuple[float, float] | None) -> dict[str, object]:
    if limits is None:
        return {f"desired {name}": None, name: value, f"{name} met": None}
    low, high = limits
    desired = f"{low:.2f}" if low == high else f"{low:.2f} to {high:.2f}"
    return {f"desired {name}": desired, name: value, f"{name} met": low <= round(value, 2) <= high}
