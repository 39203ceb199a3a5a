"""What `run`, `sweep` and `simulate` do with this model: one measurement, or one path."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.dynamics import Detail, Dynamics, Scenario, without_effect
from macromodels.errors import InputError
from macromodels.machine import require_memory
from macromodels.nelson_winter import kernel, model
from macromodels.nelson_winter.data import FIRST_YEAR, SHORTEST, VARIABLES, Sample, load
from macromodels.nelson_winter.estimates import calibrated, literal
from macromodels.nelson_winter.model import Array, Parameters
from macromodels.nelson_winter.simulation import Replication, draw, observations, simulate
from macromodels.registry import Interface
from macromodels.settings import Validated, domains, pick, setting


@dataclass(frozen=True)
class Start(Validated):
    calibration: str = setting(
        "what the other settings default to", "fitted", choices=("fitted", "literal")
    )


SETTINGS = (Parameters, Start, Replication, Sample)

LABELS = {
    "mape": "MAPE, %",
    "mpe": "MPE, %",
    "mape_sd": "s.d. of MAPE",
    "mpe_sd": "s.d. of MPE",
    "breakdowns": "share of runs",
    "negative_wage": "a negative wage",
    "no_firm": "a year with no firm",
    "died_out": "no firm at the end",
    "b": "wage response, b",
    "start": "first year",
    "end": "last year",
}
REMEDY = "Lower b, which makes the wage overshoot, or r, which drains the firms."

_EXPLODED = 1e100


def defaults() -> dict[str, Any]:
    """The settings of the recovered calibration."""
    return asdict(calibrated())


def run(files: datasets.UserData | None, settings: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """One test of Table 1: the errors' means and standard deviations, and shares of breakdowns."""
    p, data = settled(files, settings)
    count = pick(Replication, settings).runs
    runs = simulate(p, data, count, seed)
    if not (abs(runs.totals) < _EXPLODED).all():
        raise InputError(
            "The economy explodes under these settings. "
            "Try a trend nearer to 1, smaller steps or fewer years."
        )
    errors, breakdowns = runs.errors(), runs.breakdowns().mean()
    result: dict[str, Any] = {
        f"{measure}{suffix}": {name: float(values[f"{name}_{measure}"]) for name in VARIABLES}
        for suffix, values in {"": errors.mean(), "_sd": errors.std()}.items()
        for measure in ("mape", "mpe")
    }
    notices = []
    if breakdowns["negative_wage"] > 0:
        notices.append(f"The wage turns negative in {breakdowns['negative_wage']:.0%} of the runs.")
    if breakdowns["no_firm"] > 0:
        notices.append(f"{breakdowns['no_firm']:.0%} of the runs have a year with no firm.")
    warnings = []
    if notices and p != calibrated():  # the paper's own test has some such runs
        warnings.append(f"Some of these economies are impossible. {' '.join(notices)} {REMEDY}")
    return result | {
        "breakdowns": breakdowns.to_dict(),
        "b": p.b,
        "runs": count,
        "start": int(data.index[0]),
        "end": int(data.index[-1]),
        "notices": notices,
        "warnings": without_effect(settings, idle(p, data)) + warnings,
    }


def idle(p: Parameters, data: pd.DataFrame) -> dict[str, str]:
    """The settings that this model never reads, with the reason."""
    found = {
        name: f"unless exit_rule={rule}"
        for name, rule in {"exit_profit": "loss", "exit_size": "size"}.items()
        if p.exit_rule != rule
    }
    if not p.east_firms or data["unified"].nunique() == 1:
        eastern = ("east_technique", "east_labour", "east_capital")
        found |= dict.fromkeys(eastern, "unless Eastern firms enter during the run")
    if not data["unified"].any():
        found["east_firms"] = "unless the run reaches the year of unification"
    return found


def settled(
    files: datasets.UserData | None, settings: Mapping[str, Any]
) -> tuple[Parameters, pd.DataFrame]:
    """The model and the data that a reader's settings ask for."""
    sample = pick(Sample, settings)
    data = load(sample, files)
    changes = {name: value for name, value in settings.items() if name in domains([Parameters])}
    if not sample.rescale:
        if "capital_ratio" in changes:
            raise InputError("capital_ratio has no effect with rescale=false. Set only one.")
        changes["capital_ratio"] = float(data["capital"].iloc[0] / data["gdp"].iloc[0])
    build = literal if pick(Start, settings).calibration == "literal" else calibrated
    return build(**changes), data


_LAST_OBSERVED = 2017
_CHANGEABLE = (
    "b", "delta", "target", "trend", "wage_rule", "shocks", "trend_in", "exit_rule", "entrants",
    "recipients", "r", "s_l", "s_c", "common", "exit_profit", "exit_size", "entry_profit",
)  # fmt: skip


def path(scenario: Scenario) -> pd.DataFrame:
    """The first run of `simulation.simulate` at this seed."""
    given, at, periods = scenario.settings, scenario.at, scenario.periods
    start = given.get("start", FIRST_YEAR)
    span = {"start": start, "end": min(start + max(periods, SHORTEST) - 1, _LAST_OBSERVED)}
    first, data = settled(None, {**given, **span})
    later, _ = settled(None, scenario.later | span) if scenario.then else (first, data)
    places = first.west_firms + first.east_firms
    request = f"periods={periods} with {places} firms"
    require_memory(300 * periods * (places + 1), request, "Lower periods.")
    years = np.arange(start, start + periods)
    observed = _extended(observations(first, data), periods)
    observed[:, -1] = years >= (pick(Sample, given).unification or np.inf)
    if periods > len(data) and not later.printed_wage:
        scenario.warnings.append(
            f"The wage rule needs data, which end in {_LAST_OBSERVED}. From then on it takes hours "
            "to stay as they are, and the wage to keep its mean growth."
        )
    unified = pd.DataFrame({"unified": observed[:, -1] > 0})
    unread = {
        name: why for name, why in idle(first, unified).items() if name in idle(later, unified)
    }
    scenario.warnings.extend(without_effect(scenario.later, unread))

    draws, by_firm = draw(scenario.seed, [0], periods, places), pick(Detail, given).by_firm
    totals, panel = kernel.histories(first, observed, draws, firms=by_firm, then=later, at=at)
    x = pd.DataFrame(totals[:, 0].T, columns=list(model.Year._fields))
    scenario.require_positive(x["wage"], REMEDY)
    if (empty := x["firms"] == 0).any():
        scenario.warnings.append(
            f"In period {empty.idxmax()}, no firm is left to produce. {REMEDY}"
        )
    if by_firm:
        wage = x[["wage"]].to_numpy()
        before, after = (_firms(panel[0], wage, p) for p in (first, later))
        return pd.concat([before.loc[: at - 1], after.loc[at:]])
    columns = {"year": years, "output": x["gdp"], "consumption": x["gdp"] - x["investment"]}
    columns |= {name: x[name] for name in ("investment", "capital", "hours", "wage")}
    return pd.DataFrame(columns | {"firms": x["firms"].astype(int), "idle_capital": x["idle"]})


def _extended(observed: Array, periods: int) -> Array:
    """The observations cut or continued to `periods` rows. All but hours keep their mean growth."""
    last, ahead = observed[-1], np.arange(1, periods - len(observed) + 1)[:, None]
    growth = np.ones_like(last)
    growth[[0, 1, 3]] = (last / observed[0])[[0, 1, 3]] ** (1 / (len(observed) - 1))
    return np.vstack([observed, last * growth**ahead])[:periods]


def _firms(panel: Array, wage: Any, p: Parameters) -> pd.DataFrame:
    capital, a_c, a_l = np.moveaxis(panel, 1, 0)
    firm = model.Firm(capital, model.Technique(a_c, a_l))
    columns = {
        "output": model.output(firm, p),
        "capital": capital,
        "hours": model.hours(firm, p),
        "profit_rate": model.profit_rate(firm.technique, wage, p),
        "capital_coefficient": a_c,
        "labour_coefficient": a_l,
    }
    index = pd.MultiIndex.from_product(
        [range(len(panel)), range(1, capital.shape[1] + 1)], names=["period", "firm"]
    )
    table = pd.DataFrame({name: np.ravel(values) for name, values in columns.items()}, index)
    return table[table["capital"].notna()]


def _length(settings: Mapping[str, Any]) -> int:
    return len(load(pick(Sample, settings)))


DYNAMICS = Dynamics(
    path,
    settings=(Parameters, Start, Sample, Detail),
    changeable=_CHANGEABLE,
    unit=lambda _: "year",
    shown={
        "output": "GDP, billion euros",
        "capital": "Capital, billion euros",
        "hours": "Hours, billions",
        "wage": "Wage, euros an hour",
        "profit_rate": "Profit rate",
    },
    logarithmic=("output", "capital"),
    length=_length,
    length_setting="end",
)

INTERFACE = Interface(run, SETTINGS, DYNAMICS, LABELS, calibration=defaults)
