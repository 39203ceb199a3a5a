"""Recover the calibration, which our copy of the paper lacks, from a few cells of its tables.

``python -m macromodels.uzawa_lucas.paper.calibration`` rewrites its file in ``data/estimates``.

1. Hours, in both models, make steady-state output equal to its constant in Table 2.
2. The EG model's θ, γ, growth and shock give its four standard deviations in Table 4.
3. The KPR model's shock gives its standard deviation of output growth in Table 4.
4. Each column of Table 1 has the shock that gives its σ_y.

Everything else keeps the customary value of `Targets`, or the value that the paper's text prints.
"""

import functools
import json
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from macromodels.errors import InputError
from macromodels.files import replacing
from macromodels.ledger import published_values, read_published
from macromodels.ledger.evidence import Tuning
from macromodels.uzawa_lucas.balanced_growth import Targets, balanced, calibrate
from macromodels.uzawa_lucas.decompositions import dated_samples, decompose
from macromodels.uzawa_lucas.estimates import FILE, Calibration, stored
from macromodels.uzawa_lucas.model import EndogenousGrowth
from macromodels.uzawa_lucas.moments import comovements, second_moments
from macromodels.uzawa_lucas.paper.study import COLUMNS, PAPERS_DATING, table3, table4
from macromodels.uzawa_lucas.simulation import Design, Solution, solve, solve_at
from macromodels.uzawa_lucas.solver import Array

SEED = 1  # not the ledger's, so that the fit does not absorb the ledger's sampling error
SAMPLES = 1000
PERIODS = Design().periods
FREE = ("theta", "gamma", "growth")
TABLE3_SHOCKS = {"eg": 0.00438, "kpr": 0.0055}  # section 6, whose 0.0438 lacks a zero

# Each changes one thing that the routine assumes, and repeats steps 1 and 2.
ALTERNATIVES: dict[str, dict[str, Any]] = {
    "Our calibration": {},
    "δ_h = 0": {"delta_h": 0.0},
    "δ_h = 0.008": {"delta_h": 0.008},
    "A_m = 1.2": {"a_m": 1.2},
    "A_m = 2": {"a_m": 2.0},
    "Growth 0.004": {"growth": 0.004, "free": ("theta", "gamma")},
    "ρ = 0.93": {"rho": 0.93},
    "ρ = 0.97": {"rho": 0.97},
    "80 quarters": {"periods": 80},
    "160 quarters": {"periods": 160},
}

# Round values near our fit. They imply negative leisure, which a linear solver does not notice.
ROUND = Targets(theta=0.05, delta_h=0.025, growth=0.004, gamma=1.3, hours=0.24)

_INFEASIBLE = 1.0  # a residual worse than any feasible calibration's


class _Unchecked(EndogenousGrowth):
    """Negative leisure needs a weight of consumption above 1."""

    def __post_init__(self) -> None:
        pass


def round_solution() -> Solution:
    """The linear solution at the `ROUND` calibration, around a steady state that cannot exist."""
    parameters, steady = balanced(ROUND)
    return solve_at(_Unchecked(**parameters), steady)


def tunings(our_sample: bool) -> Iterator[Tuning]:
    """What we chose with printed values in view."""
    yield Tuning("hours", ("table2.*.y.constant",))
    yield Tuning("θ, γ, growth and the shock", ("table4.eg.sd",))
    yield Tuning("the shock", ("table4.kpr.sd.y", "table1.eg.sd_y", "table1.kpr.sd_y"))
    dated = ("table1.eg.corr_i.[hb]p", "table3.eg.corr.i", "table3.eg.lead1.i")
    yield Tuning("the dating of investment", dated)
    yield Tuning("to divide mean standard deviations", ("table1.eg.ratio_?", "table1.kpr.ratio_?"))
    yield Tuning("to take MBD1 about the steady state", ("table1.eg.corr_?.mbd1",))
    if our_sample:
        yield Tuning("the series and their sample", ("table?.us",))


def printed(source: str) -> pd.Series:
    """What the paper prints for ``"us"``, ``"eg"`` or ``"kpr"``, under the names of `study`."""
    values = published_values("uzawa_lucas")
    mine = values.index.str.contains(f".{source}.", regex=False)
    mine |= (source == "eg") & values.index.str.startswith("table2")
    return values[mine].rename(lambda name: name.replace(f".{source}.", "."))


@functools.cache
def printed_data() -> pd.Series:
    """The paper's moments of its data, with the misprinted ratio corrected."""
    values = printed("us")
    values["table1.ratio_c.lt"] = values["table1.sd_c.lt"] / values["table1.sd_y.lt"]
    return values


def labels() -> dict[str, str]:
    """The wording of each statistic and statement, by its name in `study` or `statements`."""
    claims = read_published("uzawa_lucas")["label"]
    return {
        re.sub(r"^uzawa_lucas\.(text\.)?|(?<=\d\.)(us|eg|kpr)\.", "", claim): re.sub(
            r"^(Data|EG model|KPR model), ", "", label
        )
        for claim, label in claims.items()
    }


def fit_hours(targets: Targets) -> Targets:
    """Step 1. Output per unit of human capital is hours times a function of the interest rate."""
    t = targets
    per_hour = t.a_m * (t.alpha * t.a_m / (t.interest + t.delta_k)) ** (t.alpha / (1 - t.alpha))
    return replace(t, hours=math.exp(printed("eg")["table2.gg.y.constant"]) / per_hour)


def fit_growth_rates(
    start: Targets, free: Sequence[str], symbols: str, periods: int = PERIODS
) -> tuple[Targets, float]:
    """Steps 2 and 3: the `free` targets and the shock, from the volatilities of `symbols`."""
    cells = [f"sd.{symbol}" for symbol in symbols]
    wanted = printed(start.model)[[f"table4.{cell}" for cell in cells]].to_numpy()

    def at(x: Array) -> tuple[Targets, float]:
        *values, shock = map(float, np.exp(x))
        changes: dict[str, Any] = dict(zip(free, values, strict=True))
        return replace(start, **changes), shock

    def misses(x: Array) -> Array:
        try:
            targets, shock = at(x)
            design = Design(shock, periods, SAMPLES)
            logs = dated_samples(solve(calibrate(targets)), design, "consistent", SEED)
        except InputError:
            return np.full(len(cells), _INFEASIBLE)
        growth = comovements(decompose(logs, "growth"), "output", lags=())
        return np.log(growth[cells].mean().to_numpy() / wanted)

    guess = np.log([*(getattr(start, name) for name in free), TABLE3_SHOCKS[start.model]])
    return at(least_squares(misses, guess, diff_step=1e-6, max_nfev=40).x)


def fit_columns(targets: Targets) -> dict[str, float]:
    """Step 4. Volatility is all but proportional to the shock, so three rescalings suffice."""
    model, solution, shocks = targets.model, solve(calibrate(targets)), {}
    for column, method in COLUMNS[model].items():
        shock, wanted = TABLE3_SHOCKS[model], printed(model)[f"table1.sd_y.{column}"]
        for _ in range(3):
            design = Design(shock, PERIODS, SAMPLES)
            logs = dated_samples(solution, design, PAPERS_DATING[model], SEED)
            shock *= wanted / second_moments(decompose(logs, method))["sd_y"].mean()
        shocks[column] = float(shock)
    return shocks


def recover(model: str) -> Calibration:
    """Carry out all four steps for one model."""
    start = fit_hours(Targets(model=model))
    targets, shock = fit_growth_rates(start, *((FREE, "ycin") if model == "eg" else ((), "y")))
    shocks = {"table3": TABLE3_SHOCKS[model], "table4": shock} | fit_columns(targets)
    return Calibration(targets, PERIODS, shocks)


def alternative(
    free: Sequence[str] = FREE, periods: int = PERIODS, **changes: Any
) -> dict[str, float]:
    """Refit the EG model under other assumptions, and see how it predicts Tables 3 and 4."""
    targets, shock = fit_growth_rates(fit_hours(Targets(**changes)), free, "ycin", periods)
    solution, design = solve(calibrate(targets)), Design(shock, periods, SAMPLES)
    ahead, consistent = (dated_samples(solution, design, d) for d in ("ahead", "consistent"))
    ours = pd.concat([table3(ahead), table4(consistent)], axis=1).mean()
    theirs = printed("eg")[ours.index]
    sd = ours.index.str.contains(".sd.", regex=False)
    return {
        **{name: getattr(targets, name) for name in ("hours", *FREE)},
        "beta": solution.model.beta,
        "leisure": solution.steady_state["l"],
        "volatility_error": 100 * (ours / theirs - 1).filter(like="table4.sd").abs().max(),
        "correlation_error": (ours - theirs)[~sd].abs().mean(),
    }


def identification() -> pd.DataFrame:
    """The stored results of `alternative`, one row for each of `ALTERNATIVES`."""
    return pd.DataFrame(stored()["alternatives"]).T


def main() -> None:
    """Recover both calibrations, try the alternatives, and store everything to six digits."""
    results: dict[str, Any] = {"format_version": 1}
    results |= {model: asdict(recover(model)) for model in ("eg", "kpr")}
    results["alternatives"] = {name: alternative(**how) for name, how in ALTERNATIVES.items()}
    rounded = json.loads(json.dumps(results), parse_float=lambda text: float(f"{float(text):.6g}"))
    with replacing(FILE) as scratch:
        scratch.write_text(json.dumps(rounded, indent=2, ensure_ascii=False) + "\n", "utf-8")


if __name__ == "__main__":
    main()
