"""Beyond the paper: eigenvalues, the length of the step, other starting points, later years."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from macromodels.kmg import model
from macromodels.kmg.model import State
from macromodels.kmg.parameters import CALIBRATED, Parameters
from macromodels.kmg.scanning import outcomes
from macromodels.kmg.simulation import MONTHLY, Shock, Stepping, simulate
from macromodels.kmg.stability import eigenvalues, growth_rate

CONTINUOUS = Stepping("continuous")
STEPPINGS = {
    "Monthly, levels": MONTHLY,
    "Monthly, Euler": Stepping("euler"),
    "Half-monthly": Stepping(steps=24),
    "Weekly": Stepping(steps=52),
    "Daily": Stepping(steps=365),
    "Continuous": CONTINUOUS,
}
_NEAREST, _FARTHEST = 0.001, 0.2  # relative distances of a starting point from the steady state
_SAME_CYCLE = 0.1  # greatest gap in period, peak and trough between runs on one cycle


def modes(values: Iterable[float]) -> pd.DataFrame:
    """The eigenvalues for some values of β_Iu, with each complex pair written once."""
    columns = {}
    for beta_iu in values:
        for name, stepping in (("monthly", MONTHLY), ("continuous", CONTINUOUS)):
            roots = eigenvalues(replace(CALIBRATED, beta_iu=beta_iu), stepping)
            columns[f"{beta_iu:.3f}, {name}"] = pd.Series(
                [_written(root) for root in roots if root.imag >= 0]
            )
    return pd.DataFrame(columns).T.rename(columns=lambda k: f"λ{k + 1}").rename_axis("β_Iu")


def by_step(p: Parameters = CALIBRATED, years: int = 450) -> pd.DataFrame:
    """The limit cycle and the instability of the steady state, as the step shrinks."""
    start, shock = [model.steady_state(p)], Shock(years=years)
    rows = {name: outcomes([p], start, shock, way).iloc[0] for name, way in STEPPINGS.items()}
    table = pd.DataFrame(rows).T.drop(columns="outcome").astype(float)
    swing = table["peak"] - table["trough"]
    return table.assign(
        **{
            "range, % of monthly": 100 * swing / swing.iloc[0],
            "largest real part": [growth_rate(p, way) for way in STEPPINGS.values()],
        }
    )


def starting_points(count: int, seed: int = 0, p: Parameters = CALIBRATED) -> list[State]:
    """Random states around the steady one.

    Each has its own reach, between 0.1% and 20% on a logarithmic scale. Within it the ratios move
    by independent percentages, and the inflation climate by half as many points.
    """
    random, steady = np.random.default_rng(seed), np.array(model.steady_state(p))
    reach = _NEAREST * (_FARTHEST / _NEAREST) ** random.uniform(size=(count, 1))
    scale = np.where(np.array(State._fields) == "pi", 0.5, steady)
    return [State(*x) for x in steady + scale * reach * random.uniform(-1, 1, (count, 6))]


def uniqueness(values: Iterable[float], count: int = 500, seed: int = 0) -> pd.DataFrame:
    """Where runs from `count` starting points end, for some values of β_Iu.

    The last column follows one of the runs that neither diverge nor reach a regular cycle.
    """
    rows, starts, unshocked = {}, starting_points(count, seed), Shock(0, 1500)
    for beta_iu in values:
        p = replace(CALIBRATED, beta_iu=beta_iu)
        ends = outcomes([p] * count, starts, unshocked)
        cycles = ends.dropna().sort_values("period")
        jumps = cycles[["period", "peak", "trough"]].diff().abs().max(axis=1) > _SAME_CYCLE
        distinct = cycles[["period", "peak"]].groupby(jumps.cumsum()).mean()
        others = ends.index[ends["outcome"].isin(["steady", "unsettled"])]
        late = [simulate(p, unshocked, start=starts[k])["u"].loc[1400:].max() for k in others[:1]]
        rows[f"{beta_iu:.3f}"] = {
            "reach a cycle": len(cycles),
            "distinct cycles": len(distinct),
            "peak of u": ", ".join(f"{peak:.2f}" for peak in distinct["peak"]),
            "diverge": (ends["outcome"] == "diverged").sum(),
            "others": len(others),
            "their peak": 100 * (late[0] - 1) if late else None,
        }
    return pd.DataFrame(rows).T.rename_axis("β_Iu")


def _written(root: complex) -> str:
    return f"{root.real:.3f}" + (f" ± {root.imag:.3f}i" if root.imag else "")
