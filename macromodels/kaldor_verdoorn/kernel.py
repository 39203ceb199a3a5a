"""The fast twin of `model.py`: the same equations and draws, with runs in vector lanes.

An edit of `model.py` does not reach this file. ``--set engine=python`` runs that one instead, and
the tests hold the two together.

A *block* is `LANES` runs that advance together. Its state is one row for each firm, with the
fields side by side, so that every inner loop is over runs, at fixed offsets and without branches.
The compiler turns such loops into vector instructions. No sum runs across lanes, so the width
of a processor's vectors cannot change a result.

Capital is kept as a multiple of current demand, which spares demand itself and cannot overflow.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from macromodels.compiling import compiled
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.seeding import fill_normal_quantiles, uniform

Array = NDArray[np.float64]

LANES = 32

# A firm's fields.
_SHARE, _PRODUCTIVITY, _VINTAGE, _CAPITAL = range(0, 4 * LANES, LANES)
# The market's fields. The first three are sums over the firms that stay, and then averages.
_MEAN_A, _MEAN_VINTAGE, _MEAN_CAPITAL, _STAYING, _EXITS = range(0, 5 * LANES, LANES)
_FITNESS, _RESCALE, _A_BAR, _VINTAGE_BAR, _DECAY = range(5 * LANES, 10 * LANES, LANES)
_TINY = 1e-300  # turns the 0/0 of a firm that has never invested into 0

_inlined = njit(inline="always", error_model="numpy")


class Rules(NamedTuple):
    """`Parameters` in the form that compiled code takes."""

    iota: float
    sigma: float
    phi: float
    chi: float
    exit_share: float
    margin: float  # profit per unit of output at A = 1; infinite without the cap
    chance: float  # chance of success per share of output spent on research
    entrant_capital: float  # as a multiple of the average
    weighted: bool
    innovators: int


def rules(p: Parameters) -> Rules:
    """Translate an industry's parameters."""
    return Rules(
        float(p.iota),
        float(p.sigma),
        float(p.phi),
        float(p.chi),
        float(p.exit_share),
        margin=float(p.mu * p.w) if p.profit_cap else np.inf,
        chance=p.chance_per_researcher / p.w,
        entrant_capital=float(p.entrant_capital == "average"),
        weighted=p.entrant == "weighted",
        innovators=p.innovator_count,
    )


def start(p: Parameters, blocks: int) -> Array:
    """The state of so many blocks at step 0, indexed [block, firm, field and lane]."""
    row = np.repeat([1 / p.firms, 1, 1, p.initial_capital / p.demand], LANES)
    return np.tile(row, (blocks, p.firms, 1))


@_inlined
def _select(firms: Array, market: Array, r: Rules) -> None:
    """Eq. (5), and the averages that an entrant gets. E/Ē is A/Ā, since μ and w are common."""
    for n in range(LANES):
        market[_FITNESS + n] = r.phi / market[_A_BAR + n]
    for n in range(_FITNESS):
        market[n] = 0.0
    for i in range(len(firms)):
        for n in range(LANES):
            A = firms[i, _PRODUCTIVITY + n]
            z = firms[i, _SHARE + n] * (1 - r.phi + A * market[_FITNESS + n])
            stays = 1.0 if z >= r.exit_share else 0.0
            z *= stays
            weight = z if r.weighted else stays
            firms[i, _SHARE + n] = z
            market[_MEAN_A + n] += weight * A
            market[_MEAN_VINTAGE + n] += weight * firms[i, _VINTAGE + n]
            market[_MEAN_CAPITAL + n] += weight * firms[i, _CAPITAL + n]
            market[_STAYING + n] += z
            market[_EXITS + n] += 1 - stays
    for n in range(LANES):
        exits, staying = market[_EXITS + n], market[_STAYING + n]
        each = 1 / (staying if r.weighted else len(firms) - exits)
        market[_MEAN_A + n] *= each
        market[_MEAN_VINTAGE + n] *= each
        market[_MEAN_CAPITAL + n] *= each * r.entrant_capital
        market[_RESCALE + n] = (1 - r.exit_share * exits) / staying
        market[_A_BAR + n] = market[_VINTAGE_BAR + n] = 0.0


@_inlined
def _invest(firms: Array, market: Array, research: Array, r: Rules, capped: bool) -> None:
    """Entry and eqs (6)–(8). If `capped`, it records the share of output left for research."""
    for i in range(len(firms)):
        for n in range(LANES):
            # Products with 0 and 1 are exact, and far faster here than a choice between loads.
            enters = 1.0 if firms[i, _SHARE + n] == 0 else 0.0
            stays = 1 - enters
            z = firms[i, _SHARE + n] * market[_RESCALE + n] + enters * r.exit_share
            A = stays * firms[i, _PRODUCTIVITY + n] + enters * market[_MEAN_A + n]
            a = stays * firms[i, _VINTAGE + n] + enters * market[_MEAN_VINTAGE + n]
            K = stays * firms[i, _CAPITAL + n] + enters * market[_MEAN_CAPITAL + n]
            invested = r.iota
            if capped:
                profit = r.margin / A
                invested = min(r.iota, profit)
                research[i * LANES + n] = min(1 - r.iota, profit - invested)
            K = K * market[_DECAY + n] + invested * z
            A += invested * z / (K + _TINY) * (a - A)
            firms[i, _SHARE + n], firms[i, _PRODUCTIVITY + n] = z, A
            firms[i, _VINTAGE + n], firms[i, _CAPITAL + n] = a, K
            market[_A_BAR + n] += z * A
            market[_VINTAGE_BAR + n] += z * a


@_inlined
def _draw(keys: NDArray, step: int, limit: float, luck: Array, lucky: NDArray) -> int:
    """Draw for every firm and run, list the places of the draws below `limit`, and count them."""
    firms = len(luck) // LANES
    for i in range(firms):
        for n in range(LANES):
            luck[i * LANES + n] = uniform(keys[n], step * firms + i)
    count = np.uint64(0)
    for place in range(len(luck)):
        lucky[count] = place
        count += np.uint64(luck[place] < limit)
    return int(count)


@compiled
def advance(state: Array, keys: NDArray, delta: Array, r: Rules, first: int, last: int) -> None:
    """Take every block from step `first` to step `last`. `keys` and `delta` are [block, lane]."""
    places = state.shape[1] * LANES
    market = np.empty(_DECAY + LANES)
    research, luck, lucky = np.empty(places), np.empty(places), np.empty(places, np.uint32)
    scale, depth, z, tails = np.empty(places), np.empty(places), np.empty(places), lucky.copy()
    full_chance = min(r.chance * (1 - r.iota), 1.0)
    for block in range(len(state)):
        firms, lane_keys = state[block], keys[block]
        best = 1.0  # no firm's productivity exceeds the best vintage of its block
        market[:] = 0.0
        for n in range(LANES):
            market[_DECAY + n] = 1 / (1 + delta[block, n])
            for i in range(len(firms)):
                market[_A_BAR + n] += firms[i, _SHARE + n] * firms[i, _PRODUCTIVITY + n]
                best = max(best, firms[i, _VINTAGE + n])
        for step in range(first, last):
            _select(firms, market, r)
            # Far from the cap both branches give the same bits, and one saves a division.
            capped = 1.01 * best > r.margin
            if capped:
                _invest(firms, market, research, r, True)
            else:
                _invest(firms, market, research, r, False)
            # Eqs (9)–(11). Only the lower half of the successful draws gives a positive ε.
            gains = np.uint64(0)
            for found in range(_draw(lane_keys, step, full_chance / 2, luck, lucky)):
                place = lucky[found]
                i, n = place // LANES, place % LANES
                a = firms[i, _VINTAGE + n]
                sigma = r.sigma if i < r.innovators else r.chi * (market[_VINTAGE_BAR + n] - a)
                chance = min(r.chance * research[place], 1.0) if capped else full_chance
                lucky[gains], scale[gains], depth[gains] = place, sigma, luck[place] / chance
                gains += np.uint64((sigma > 0) & (luck[place] < chance / 2))
            fill_normal_quantiles(depth, int(gains), z, tails)
            for gain in range(gains):
                i, n = lucky[gain] // LANES, lucky[gain] % LANES
                firms[i, _VINTAGE + n] -= scale[gain] * z[gain]
                best = max(best, firms[i, _VINTAGE + n])


@compiled
def aggregate_productivity(state: Array, by_labour: bool) -> Array:
    """Each run's aggregate productivity, in the order of blocks and lanes."""
    total = np.zeros(len(state) * LANES)
    for block in range(len(state)):
        for i in range(state.shape[1]):
            for n in range(LANES):
                z, A = state[block, i, _SHARE + n], state[block, i, _PRODUCTIVITY + n]
                total[block * LANES + n] += z / A if by_labour else z * A
    return 1 / total if by_labour else total
