"""Eqs (1)–(18′) in plain Python, to be read beside the paper. `kernel` is its compiled twin.

The price of capital goods is 1, as in eq. (2′), so values and quantities of the good coincide.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from macromodels.nelson_winter.parameters import Parameters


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


@dataclass
class Firm:
    """A firm, or without capital a potential one. `s` scales its steps in eq. (15)."""

    capital: float
    technique: Technique
    s: float = 1.0


def output(firm: Firm, p: Parameters) -> float:
    """Output at full capacity, eq. (8′)."""
    return p.delta / firm.technique.a_c * firm.capital


def hours(firm: Firm, p: Parameters) -> float:
    """Labour employed, eq. (4)."""
    return firm.technique.a_l * output(firm, p)


def unit_cost(technique: Technique, wage: float) -> float:
    """Cost per unit of output, eq. (5)."""
    return technique.a_c + wage * technique.a_l


def profit_rate(technique: Technique, wage: float, p: Parameters) -> float:
    """Gross profit after dividends, per unit of capital, eq. (12)."""
    return (1 - wage * technique.a_l) * (p.delta / technique.a_c) - p.r


def investment(firm: Firm, wage: float, p: Parameters) -> float:
    """All gross profit is invested, eq. (11)."""
    return profit_rate(firm.technique, wage, p) * firm.capital


def next_capital(firm: Firm, wage: float, p: Parameters) -> float:
    """Eq. (6′). A firm can lose no more than it has."""
    return max((1 - p.delta) * firm.capital + investment(firm, wage, p), 0.0)


def wage_rate(demand: float, now: Observation, first: Observation, p: Parameters) -> float:
    """Eq. (18), through the first year's observation as printed, or else through this year's."""
    anchor = first if p.wage_rule == "printed" else now
    return anchor.wage + p.b * (demand - anchor.hours)


def next_technique(
    firm: Firm, frnd_c: float, frnd_l: float, wage: float, first: Technique, p: Parameters
) -> Technique:
    """Search, the cost test and the trend. Additive steps are shares of the `first` technique."""
    old = firm.technique
    if profit_rate(old, wage, p) < p.target:  # eq. (17)
        unit = first if p.shocks == "additive" else old
        step = Technique(p.s_c * firm.s * unit.a_c * frnd_c, p.s_l * firm.s * unit.a_l * frnd_l)
        new = Technique(old.a_c + step.a_c, old.a_l + step.a_l)  # eq. (15)
        if unit_cost(step, wage) < 0 and new.a_c > 0 and new.a_l > 0:  # eq. (16′)
            return Technique(new.a_c * p.trend, new.a_l)
    return Technique(old.a_c * p.trend, old.a_l) if p.trend_in == "all" else old


def leaves(capital: float, profit: float, mean_capital: float, p: Parameters) -> bool:
    """Whether a firm gives up its capital."""
    if p.exit_rule == "size":
        return capital < p.exit_size * mean_capital
    return p.exit_rule == "loss" and profit < p.exit_profit


def allocate(idle: float, applicants: Sequence[Firm], wage: float, p: Parameters) -> float:
    """Share idle capital among the applicants that expect enough profit. Return what is left."""

    def expected(firm: Firm) -> float:
        return profit_rate(firm.technique, wage, p)

    chosen = [firm for firm in applicants if expected(firm) > p.entry_profit]
    if not chosen:
        return idle
    if p.recipients == "best":
        chosen = [max(chosen, key=expected)]
    for firm in chosen:
        firm.capital += idle / len(chosen)
    return 0.0


@dataclass
class Economy:
    """The firms, the capital that waits for a firm, and the last average technique in use."""

    p: Parameters
    average: Technique
    firms: list[Firm] = field(default_factory=list)
    idle: float = 0.0

    def found(
        self, capital: float, near: Technique, traits: Sequence[Sequence[float]], wage: float | None
    ) -> None:
        """Spread capital at random over new firms: given a wage, those that expect enough."""
        p, firms, weights = self.p, [], []
        for share, u_c, u_l, u_s in traits:
            technique = Technique(
                near.a_c * (1 + p.start_spread * (2 * u_c - 1)),
                near.a_l * (1 + p.start_spread * (2 * u_l - 1)),
            )
            qualifies = wage is None or profit_rate(technique, wage, p) > p.entry_profit
            firms.append(Firm(0.0, technique, 1 + p.s_spread * (2 * u_s - 1)))
            weights.append(share / (1 - p.concentration * share) if qualifies else 0.0)
        if total := sum(weights):
            for firm, weight in zip(firms, weights, strict=True):
                firm.capital = capital * weight / total
        else:
            self.idle += capital
        self.firms += firms

    def produce(self, now: Observation, first: Observation) -> Year:
        """Aggregate the firms, and let the labour market set the wage."""
        p, active = self.p, [firm for firm in self.firms if firm.capital > 0]
        capital = sum(firm.capital for firm in active)
        gdp = sum(output(firm, p) for firm in active)
        demand = sum(hours(firm, p) for firm in active)
        wage = wage_rate(demand, now, first, p)
        if gdp > 0:
            self.average = Technique(p.delta * capital / gdp, demand / gdp)
        invested = sum(investment(firm, wage, p) for firm in active)
        counted = capital + self.idle if p.count_idle else capital
        return Year(counted, gdp, demand, wage, invested, self.idle, len(active))

    def evolve(self, wage: float, first: Technique, steps: Sequence[Sequence[float]]) -> None:
        """Investment, search, exit and entry, which lead to the next year."""
        p, applicants = self.p, []
        mean_capital = sum(firm.capital for firm in self.firms) / len(self.firms)
        own, shared = math.sqrt(1 - p.common), math.sqrt(p.common)
        for i, firm in enumerate(self.firms):
            potential = firm.capital == 0
            if potential and p.entrants == "average":
                firm.technique = self.average
            profit = profit_rate(firm.technique, wage, p)
            firm.capital = next_capital(firm, wage, p)
            frnd_c, frnd_l = (own * z[i] + shared * z[-1] for z in steps)
            firm.technique = next_technique(firm, frnd_c, frnd_l, wage, first, p)
            leaving = leaves(firm.capital, profit, mean_capital, p)
            if leaving:
                self.idle += firm.capital
                firm.capital = 0.0
            if potential or (p.recipients == "all" and not leaving):
                applicants.append(firm)
        self.idle = allocate(self.idle, applicants, wage, p)


def history(
    p: Parameters,
    data: Sequence[Observation],
    traits: Sequence[Sequence[float]],
    steps: Sequence[Sequence[Sequence[float]]],
) -> Iterator[tuple[Year, Economy]]:
    """One run: each year's totals, with the economy as it stands in that year.

    `traits` and `steps` are one run's part of `chance.Draws`.
    """

    def observed(year: Observation, labour: float) -> Technique:
        return Technique(p.delta * year.capital / year.gdp, labour * year.hours / year.gdp)

    first, by_firm = data[0], list(zip(*traits, strict=True))
    economy, start = Economy(p, observed(first, 1.0)), observed(first, 1.0)
    places = len(by_firm) if first.unified else p.west_firms
    economy.found(first.capital, observed(first, p.start_labour), by_firm[:places], first.wage)
    for now, draws in zip(data, steps, strict=True):
        if now.unified and len(economy.firms) < len(by_firm):
            west = Technique(economy.average.a_c, p.east_labour * economy.average.a_l)
            near = west if p.east_technique == "west" else observed(now, p.east_labour)
            economy.found(p.east_capital * now.capital, near, by_firm[places:], None)
        year = economy.produce(now, first)
        yield year, economy
        economy.evolve(year.wage, start, draws)
