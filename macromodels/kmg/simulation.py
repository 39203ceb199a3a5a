"""Paths of the model through time, by the paper's monthly steps or by SciPy's integrator."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.kmg import kernel, model
from macromodels.kmg.kernel import COLUMNS, Array
from macromodels.kmg.model import CALIBRATED, Parameters, State
from macromodels.settings import Validated, setting

Driver = Callable[[Array], Array]  # u and g_k as functions of time, in the last axis

MOST_STEPS = 1_000_000
_TOLERANCE = 1e-9
_RUNAWAY = 1e3  # no ratio of the model comes near this in a run that means anything


@dataclass(frozen=True)
class Stepping(Validated):
    """How time advances.

    Attributes
    ----------
    scheme
        ``"levels"``, ``"euler"`` and ``"factors"`` are readings of the paper's monthly analogue;
        see `model.step`. ``"continuous"`` solves the differential equations with SciPy's DOP853.
    steps
        Steps a year. In continuous time, only the dates at which the solution is recorded.
    """

    scheme: str = setting(
        "how time advances", "levels", choices=("levels", "euler", "factors", "continuous")
    )
    steps: int = setting("steps a year", 12, at_least=4, at_most=400)

    @property
    def h(self) -> float:
        """The length of a step in years."""
        return 1 / self.steps

    @property
    def code(self) -> int:
        """A stepped scheme as `model.step` knows it."""
        return {"euler": model.EULER, "levels": model.DEFLATED, "factors": model.FACTORS}[
            self.scheme
        ]


@dataclass(frozen=True)
class Shock(Validated):
    """What sets the endogenous model in motion, and for how many years it then runs."""

    shock: float = setting("extra money growth in the first year", 0.02, at_least=-0.5, at_most=0.5)
    years: int = setting("length of an endogenous run", 900, at_least=1, at_most=20_000)

    def money(self, stepping: Stepping) -> Array:
        """The growth of money above normal, at each step."""
        if self.years * stepping.steps > MOST_STEPS:
            raise InputError(
                f"years={self.years} at steps={stepping.steps} makes more than {MOST_STEPS:,} "
                "steps. Lower one of them."
            )
        return np.where(np.arange(self.years * stepping.steps) < stepping.steps, self.shock, 0.0)


MONTHLY, MONEY_SHOCK = Stepping(), Shock()


def simulate(
    p: Parameters = CALIBRATED,
    shock: Shock = MONEY_SHOCK,
    stepping: Stepping = MONTHLY,
    start: State | None = None,
) -> pd.DataFrame:
    """A path of the endogenous model.

    Parameters
    ----------
    p, shock, stepping
        The model, the impulse and the length of the run, and how time advances.
    start
        The initial state; by default the steady state.

    Returns
    -------
    DataFrame
        The fields of `model.State` and `model.Variables` as fractions, indexed by ``time`` in
        years since the shock began.

    Raises
    ------
    NoCycle
        If the run diverges.
    """
    path = viable_path(p, shock, stepping, start)
    if len(path) < shock.years * stepping.steps:
        raise NoCycle(
            f"The run diverges after {len(path) * stepping.h:.1f} years: utilisation leaves the "
            "range from 0 to 200%, or a stock or price turns negative. It has no statistics."
        )
    return path


def viable_path(
    p: Parameters, shock: Shock, stepping: Stepping, start: State | None = None
) -> pd.DataFrame:
    """As `simulate`, but a run that diverges ends where it does."""
    start = model.steady_state(p) if start is None else start
    rows = advance(p, start, shock.money(stepping), stepping)
    now = rows.T
    alive = model.viable(State(*now[:6]), model.Variables(*now[6:]))
    return labelled(rows[np.logical_and.accumulate(alive)], stepping)


def labelled(rows: Array, stepping: Stepping, first: float = 0) -> pd.DataFrame:
    """The result of `advance` as a table that begins at the time `first`."""
    time = pd.Index(first + np.arange(len(rows)) / stepping.steps, name="time")
    return pd.DataFrame(rows, time, COLUMNS)


def advance(
    p: Parameters,
    start: State,
    money: Array,
    stepping: Stepping,
    driver: Driver | None = None,
    spending: Array | None = None,
) -> Array:
    """A row of `COLUMNS` for each step of `money`, with u and g_k from `driver` if there is one."""
    times = np.arange(len(money)) / stepping.steps
    spending = np.zeros(len(money)) if spending is None else spending
    if stepping.scheme == "continuous":
        return _integrate(p, start, np.column_stack([money, spending]), times, driver)
    given = np.empty((0, 2)) if driver is None else driver(times)
    x = State(*map(float, start))
    return kernel.path(kernel.records([p]), x, money, spending, given, stepping.h, stepping.code)


def _integrate(
    p: Parameters, start: State, impulses: Array, times: Array, driver: Driver | None
) -> Array:
    from scipy.integrate import solve_ivp

    def evaluate(t: float, values: Array, spending: float) -> tuple[State, model.Variables]:
        x = State(*values.tolist())
        given = None if driver is None else driver(np.array(t)).tolist()
        return x, model.variables(x, p, given, spending)

    def rates(t: float, values: Array, money: float, spending: float) -> State:
        return model.motion(*evaluate(t, values, spending), p.g_m + money, p)

    def failure(t: float, values: Array, money: float, spending: float) -> float:
        # The margin stops the solver short of the pole at u = 0, which it would never reach.
        u = evaluate(t, values, spending)[1].u
        return min(u - 1e-3, 2 - u, _RUNAWAY - np.abs(values).max())

    failure.terminal = True  # type: ignore[attr-defined]
    rows, now = np.full((len(times), len(COLUMNS)), np.nan), np.array(start, dtype=float)
    if not failure(0, now, 0, 0) > 0:
        return rows
    # The solver restarts where an impulse begins or ends.
    jumps = np.flatnonzero(np.diff(impulses, axis=0).any(axis=1)) + 1
    for first, last in pairwise([0, *jumps, len(times) - 1]):
        dates = times[first : last + 1]
        solution = solve_ivp(
            rates,
            (dates[0], dates[-1]),
            now,
            "DOP853",
            dates,
            events=failure,
            args=impulses[first].tolist(),
            rtol=_TOLERANCE,
            atol=_TOLERANCE / 100,
        )
        for row, (t, values) in enumerate(zip(solution.t, solution.y.T, strict=True), first):
            x, s = evaluate(t, values, impulses[row, 1])
            rows[row] = x + s
        if solution.status:
            break
        now = solution.y[:, -1]
    return rows


class NoCycle(InputError):
    """A run diverged or did not settle into a cycle, so it has no cyclical statistics."""


class Converged(NoCycle):
    """A run comes to rest in the steady state."""
