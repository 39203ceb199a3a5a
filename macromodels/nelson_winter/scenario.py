"""One history of the economy, or of each of its firms."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from macromodels.dynamics import Detail, Dynamics, Scenario, without_effect
from macromodels.machine import require_memory
from macromodels.nelson_winter import kernel, model
from macromodels.nelson_winter.data import FIRST_YEAR, SHORTEST, Sample, load
from macromodels.nelson_winter.model import Array, Parameters
from macromodels.nelson_winter.running import REMEDY, Start, idle, settled
from macromodels.nelson_winter.simulation import draw, observations
from macromodels.settings import pick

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
