"""The settings, and eqs (1)–(18′), to be read beside the paper.

The equations are ordinary Python functions, which `kernel` compiles, so an edit here changes every
result. The price of capital goods is 1, as in eq. (2′), so values and quantities coincide.
Conditions are joined by ``&`` and ``|``, which compile without a branch that chance would decide.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from macromodels.compiling import equation
from macromodels.settings import Validated, setting

Array = NDArray[np.float64]


def _reading(meaning: str, *choices: str) -> Any:
    return setting(meaning, kind=str, choices=choices)


@dataclass(frozen=True, kw_only=True)
class Parameters(Validated):
    """Every setting of the model.

    A setting has a default only if the paper states it. `calibrated` fills in the others.
    """

    b: float = setting(
        "wage response, euros an hour per billion hours", 0.55, at_least=0, at_most=5
    )
    delta: float = setting("depreciation rate, eq. (7)", 0.04, at_least=0.001, at_most=0.5)
    target: float = setting("profit rate below which a firm searches", 0.16, at_least=-9, at_most=9)
    trend: float = setting(
        "yearly factor on capital coefficients", 1.012, at_least=0.9, at_most=1.1
    )
    west_firms: int = setting("places for Western firms", 40, at_least=1, at_most=500)
    east_firms: int = setting("places for Eastern firms", 20, at_least=0, at_most=500)

    wage_rule: str = _reading("eq. (18′), or tied to each year's data", "printed", "anchored")
    shocks: str = _reading("what eq. (15)'s steps are a share of", "additive", "proportional")
    trend_in: str = _reading("which techniques the trend applies to", "all", "new")
    exit_rule: str = _reading("what makes a firm leave", "loss", "size", "none")
    entrants: str = _reading("the technique that a potential firm searches from", "own", "average")
    recipients: str = _reading("who gets idle capital", "entrants", "best", "all")
    east_technique: str = _reading("the average that Eastern firms start near", "observed", "west")
    count_idle: bool = setting("whether total capital includes idle capital", kind=bool)

    r: float = setting("required dividend per unit of capital, R", at_least=0, at_most=1)
    s_l: float = setting("size of a step in the labour coefficient", at_least=0, at_most=0.5)
    s_c: float = setting("size of a step in the capital coefficient", at_least=0, at_most=0.5)
    s_spread: float = setting("how far firms' step sizes differ, as a share", at_least=0, at_most=1)
    common: float = setting("correlation between firms' random draws", at_least=0, at_most=1)
    exit_profit: float = setting("profit rate below which a firm leaves", at_least=-9, at_most=9)
    exit_size: float = setting("least share of mean capital to stay", at_least=0, at_most=1)
    entry_profit: float = setting("expected profit rate that wins capital", at_least=-9, at_most=9)
    capital_ratio: float = setting("capital over GDP in the first year", at_least=0.1, at_most=100)
    concentration: float = setting("inequality of the first capital stocks", at_least=0, below=1)
    start_spread: float = setting("how far first techniques differ, a share", at_least=0, below=1)
    start_labour: float = setting(
        "first labour coefficient over the data's", at_least=0.1, at_most=9
    )
    east_labour: float = setting("Eastern labour coefficient, relative", at_least=0.1, at_most=9)
    east_capital: float = setting("Eastern firms' share of observed capital", at_least=0, at_most=1)

    # Compiled code cannot compare text quickly, so the equations ask these questions instead.
    printed_wage = cached_property(lambda p: p.wage_rule == "printed")
    additive = cached_property(lambda p: p.shocks == "additive")
    trend_in_all = cached_property(lambda p: p.trend_in == "all")
    exit_by_size = cached_property(lambda p: p.exit_rule == "size")
    exit_by_loss = cached_property(lambda p: p.exit_rule == "loss")
    from_average = cached_property(lambda p: p.entrants == "average")
    to_best = cached_property(lambda p: p.recipients == "best")
    to_all = cached_property(lambda p: p.recipients == "all")
    east_like_west = cached_property(lambda p: p.east_technique == "west")
    _starts_anyway = cached_property(lambda _: True)  # see `found`; only the calibration says no


class Observation(NamedTuple):
    """One year of the data."""

    capital: float
    gdp: float
    hours: float
    wage: float
    unified: bool


class Year(NamedTuple):
    """One year of a run. `firms` counts those that produce."""

    capital: float
    gdp: float
    hours: float
    wage: float
    investment: float
    idle: float
    firms: float


class Technique(NamedTuple):
    """Capital consumed and hours worked per unit of output, eq. (1)."""

    a_c: float
    a_l: float


class Firm(NamedTuple):
    """A firm, or without capital a potential one. `s` scales its steps in eq. (15)."""

    capital: float
    technique: Technique
    s: float = 1.0


class Firms(NamedTuple):
    """All firms, with an array for each trait.

    Within a year, `released` is the capital of a firm that has left, and `expected` the profit
    rate with which a firm bids for such capital, or −∞.
    """

    capital: Array
    a_c: Array
    a_l: Array
    s: Array
    released: Array
    expected: Array


# One firm


@equation
def output(firm: Firm, p: Parameters) -> float:
    """Output at full capacity, eq. (8′)."""
    return p.delta / firm.technique.a_c * firm.capital


@equation
def hours(firm: Firm, p: Parameters) -> float:
    """Labour employed, eq. (4)."""
    return firm.technique.a_l * output(firm, p)


@equation
def unit_cost(technique: Technique, wage: float) -> float:
    """Cost per unit of output, eq. (5)."""
    return technique.a_c + wage * technique.a_l


@equation
def profit_rate(technique: Technique, wage: float, p: Parameters) -> float:
    """Gross profit after dividends, per unit of capital, eq. (12)."""
    return (1 - wage * technique.a_l) * (p.delta / technique.a_c) - p.r


@equation
def investment(firm: Firm, wage: float, p: Parameters) -> float:
    """All gross profit is invested, eq. (11)."""
    return profit_rate(firm.technique, wage, p) * firm.capital


@equation
def next_capital(firm: Firm, wage: float, p: Parameters) -> float:
    """Eq. (6′). A firm can lose no more than it has."""
    return max((1 - p.delta) * firm.capital + investment(firm, wage, p), 0.0)


@equation
def next_technique(
    firm: Firm, frnd_c: float, frnd_l: float, wage: float, first: Technique, p: Parameters
) -> Technique:
    """Search, the cost test and the trend. Additive steps are shares of the `first` technique."""
    old = firm.technique
    unit = first if p.additive else old
    step = Technique(p.s_c * firm.s * unit.a_c * frnd_c, p.s_l * firm.s * unit.a_l * frnd_l)
    new = Technique(old.a_c + step.a_c, old.a_l + step.a_l)  # eq. (15)
    searches = profit_rate(old, wage, p) < p.target  # eq. (17)
    adopts = searches & (unit_cost(step, wage) < 0) & (new.a_c > 0) & (new.a_l > 0)  # eq. (16′)
    kept = old.a_c * (p.trend if p.trend_in_all else 1.0)
    return Technique(new.a_c * p.trend if adopts else kept, new.a_l if adopts else old.a_l)


@equation
def leaves(capital: float, profit: float, mean_capital: float, p: Parameters) -> bool:
    """Whether a firm gives up its capital."""
    small, losing = capital < p.exit_size * mean_capital, profit < p.exit_profit
    return (bool(p.exit_by_size) & small) | (bool(p.exit_by_loss) & losing)


# The economy, which is the first `places` of the firms


@equation
def firm_at(firms: Firms, i: int) -> Firm:
    """One of the firms."""
    return Firm(firms.capital[i], Technique(firms.a_c[i], firms.a_l[i]), firms.s[i])


@equation
def observed_technique(year: Observation, labour: float, p: Parameters) -> Technique:
    """The average technique of the data, with its hours multiplied by `labour`."""
    return Technique(p.delta * year.capital / year.gdp, labour * year.hours / year.gdp)


@equation
def eastern_technique(now: Observation, west: Technique, p: Parameters) -> Technique:
    """What Eastern firms start near: the model's average, or the data's."""
    if p.east_like_west:
        return Technique(west.a_c, p.east_labour * west.a_l)
    return observed_technique(now, p.east_labour, p)


@equation
def found(
    firms: Firms,
    new: range,
    capital: float,
    near: Technique,
    traits: Array,
    wage: float,
    p: Parameters,
) -> float:
    """Spread capital at random over the `new` firms that expect enough. Return what is left.

    `traits` are uniform, by trait and firm. All firms start if none expects enough, or if the wage
    is NaN.
    """
    for i in new:
        firms.a_c[i] = near.a_c * (1 + p.start_spread * (2 * traits[1, i] - 1))
        firms.a_l[i] = near.a_l * (1 + p.start_spread * (2 * traits[2, i] - 1))
        firms.s[i] = 1 + p.s_spread * (2 * traits[3, i] - 1)
        firms.expected[i] = profit_rate(firm_at(firms, i).technique, wage, p)
    waived = bool(p._starts_anyway) and firms.expected[new.start : new.stop].max() <= p.entry_profit
    total = 0.0
    for i in new:
        fails = firms.expected[i] <= p.entry_profit and not waived
        firms.capital[i] = 0.0 if fails else traits[0, i] / (1 - p.concentration * traits[0, i])
        total += firms.capital[i]
    if total == 0:
        return capital
    for i in new:
        firms.capital[i] = capital * firms.capital[i] / total
    return 0.0


@equation
def wage_rate(demand: float, now: Observation, first: Observation, p: Parameters) -> float:
    """Eq. (18), through the first year's observation as printed, or else through this year's."""
    anchor = first if p.printed_wage else now
    return anchor.wage + p.b * (demand - anchor.hours)


@equation
def produce(
    firms: Firms, places: int, idle: float, now: Observation, first: Observation, p: Parameters
) -> Year:
    """Aggregate the firms, and let the labour market set the wage."""
    capital = gdp = demand = 0.0
    active = 0
    for i in range(places):
        firm = firm_at(firms, i)
        capital += firm.capital
        gdp += output(firm, p)
        demand += hours(firm, p)
        active += firm.capital > 0
    wage = wage_rate(demand, now, first, p)
    invested = gdp - wage * demand - p.r * capital  # eq. (10)
    return Year(capital, gdp, demand, wage, invested, idle, float(active))


@equation
def evolve(
    firms: Firms,
    places: int,
    year: Year,
    average: Technique,
    first: Technique,
    z: Array,
    p: Parameters,
) -> None:
    """Investment, search and exit, which lead to the next year.

    `z` is standard normal, by coefficient and firm. All firms share its last column.
    """
    wage, mean_capital = year.wage, year.capital / places
    own, shared = math.sqrt(1 - p.common), math.sqrt(p.common)
    for i in range(places):
        firm = firm_at(firms, i)
        potential = firm.capital == 0
        if bool(p.from_average) & potential:
            firm = Firm(0.0, average, firm.s)
        frnd_c, frnd_l = own * z[0, i] + shared * z[0, -1], own * z[1, i] + shared * z[1, -1]
        technique = next_technique(firm, frnd_c, frnd_l, wage, first, p)
        capital = next_capital(firm, wage, p)
        leaving = leaves(capital, profit_rate(firm.technique, wage, p), mean_capital, p)
        expected = profit_rate(technique, wage, p)
        applies = (potential | (bool(p.to_all) & (not leaving))) & (expected > p.entry_profit)
        firms.released[i] = capital if leaving else 0.0
        firms.capital[i] = 0.0 if leaving else capital
        firms.a_c[i], firms.a_l[i] = technique
        firms.expected[i] = expected if applies else -math.inf


@equation
def allocate(firms: Firms, places: int, idle: float, p: Parameters) -> float:
    """Entry: share idle capital among the firms that have bid for it. Return what is left."""
    bidders = 0
    for i in range(places):
        idle += firms.released[i]
        bidders += firms.expected[i] > -math.inf
    if bidders == 0 or idle == 0:
        return idle
    if p.to_best:
        firms.capital[np.argmax(firms.expected[:places])] += idle
    else:
        for i in range(places):
            firms.capital[i] += idle / bidders if firms.expected[i] > -math.inf else 0.0
    return 0.0


@equation
def history(
    firms: Firms,
    data: Array,
    traits: Array,
    steps: Array,
    years: Array,
    panel: Array,
    settings: Any,
    change: int,
) -> None:
    """One run on `data`, which has a row of `Observation` for each year.

    The first of the `settings` holds before the row `change`, and the last from then on.

    It fills `years` by field of `Year` and year. If `panel` has rows, it fills that by year, trait
    (capital, a_c, a_l) and firm. `traits` and `steps` are the run's part of `simulation.Draws`.
    """
    p, first, everyone = settings[0], _observation(data, 0), len(firms.capital)
    places = everyone if first.unified else int(p.west_firms)
    start = average = observed_technique(first, 1.0, p)
    near = observed_technique(first, p.start_labour, p)
    idle = found(firms, range(places), first.capital, near, traits, first.wage, p)
    for t in range(len(data)):
        p, now = settings[0 if t < change else len(settings) - 1], _observation(data, t)
        if now.unified and places < everyone:
            east, near = range(places, everyone), eastern_technique(now, average, p)
            idle += found(firms, east, p.east_capital * now.capital, near, traits, math.nan, p)
            places = everyone
        year = produce(firms, places, idle, now, first, p)
        if year.gdp > 0:
            average = Technique(p.delta * year.capital / year.gdp, year.hours / year.gdp)
        for field in range(len(year)):
            years[field, t] = year[field]
        if p.count_idle:
            years[0, t] += idle
        for i in range(places if len(panel) else 0):
            panel[t, 0, i], panel[t, 1, i], panel[t, 2, i] = (
                firms.capital[i],
                firms.a_c[i],
                firms.a_l[i],
            )
        evolve(firms, places, year, average, start, steps[t], p)
        idle = allocate(firms, places, idle, p)


@equation
def _observation(data: Array, t: int) -> Observation:
    return Observation(data[t, 0], data[t, 1], data[t, 2], data[t, 3], data[t, 4] > 0)
