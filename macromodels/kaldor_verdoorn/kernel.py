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
from numba.extending import register_jitable
from numpy.typing import NDArray

from macromodels.compiling import compiled
from macromodels.kaldor_verdoorn.model import Parameters
from macromodels.seeding import fill_normal_quantiles, uniform

Array = NDArray[np.float64]

LANES = 32

# A firm's fields.
_SHARE, _PRODUCTIVITY, _VINTAGE, _CAPITAL = range(0, 4 * LANES, LANES)
# The market's fields. The first three are averages over the firms that stay.
_MEAN_A, _MEAN_VINTAGE, _MEAN_CAPITAL, _STAYING, _EXITS = range(0, 5 * LANES, LANES)
_FITNESS, _RESCALE, _A_BAR, _VINTAGE_BAR, _DECAY = range(5 * LANES, 10 * LANES, LANES)
_LINE = 8  # numbers in a cache line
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


@register_jitable(inline="always")
def _aligned(size: int) -> Array:
    """An empty array that starts on a cache line, so that no vector of it straddles two."""
    room = np.empty(size + _LINE)
    skipped = (_LINE - np.int64(room.ctypes.data) // 8 % _LINE) % _LINE
    return room[skipped : skipped + size]


def start(p: Parameters, blocks: int) -> Array:
    """The state of so many blocks at step 0, indexed [block, firm, field and lane]."""
    row = np.repeat([1 / p.firms, 1, 1, p.initial_capital / p.demand], LANES)
    state = _aligned(blocks * p.firms * len(row)).reshape(blocks, p.firms, len(row))
    state[:] = row
    return state


@_inlined
def _select(firms: Array, market: Array, r: Rules) -> bool:
    """Eq. (5), and whether a firm leaves in any run. E/Ē is A/Ā, since μ and w are common."""
    for n in range(LANES):
        market[_FITNESS + n] = r.phi / market[_A_BAR + n]
        market[_STAYING + n] = market[_EXITS + n] = 0.0
    for i in range(len(firms)):
        for n in range(LANES):
            A = firms[i, _PRODUCTIVITY + n]
            z = firms[i, _SHARE + n] * (1 - r.phi + A * market[_FITNESS + n])
            stays = 1.0 if z >= r.exit_share else 0.0
            z *= stays
            firms[i, _SHARE + n] = z
            market[_STAYING + n] += z
            market[_EXITS + n] += 1 - stays
    leaving = False
    for n in range(LANES):
        exits = market[_EXITS + n]
        leaving |= exits > 0
        market[_RESCALE + n] = (1 - r.exit_share * exits) / market[_STAYING + n]
        market[_A_BAR + n] = market[_VINTAGE_BAR + n] = 0.0
    return leaving


@_inlined
def _average(firms: Array, market: Array, r: Rules) -> None:
    """What an entrant gets: averages over the firms that stay."""
    for n in range(_STAYING):
        market[n] = 0.0
    for i in range(len(firms)):
        for n in range(LANES):
            z = firms[i, _SHARE + n]
            weight = z if r.weighted else (1.0 if z > 0 else 0.0)
            market[_MEAN_A + n] += weight * firms[i, _PRODUCTIVITY + n]
            market[_MEAN_VINTAGE + n] += weight * firms[i, _VINTAGE + n]
            market[_MEAN_CAPITAL + n] += weight * firms[i, _CAPITAL + n]
    for n in range(LANES):
        each = 1 / (market[_STAYING + n] if r.weighted else len(firms) - market[_EXITS + n])
        market[_MEAN_A + n] *= each
        market[_MEAN_VINTAGE + n] *= each
        market[_MEAN_CAPITAL + n] *= each * r.entrant_capital


@_inlined
def _invest(
    firms: Array, market: Array, research: Array, r: Rules, capped: bool, entry: bool
) -> None:
    """Eqs (6)–(8), after any `entry`. If `capped`, it records the share of output for research."""
    for i in range(len(firms)):
        for n in range(LANES):
            z = firms[i, _SHARE + n] * market[_RESCALE + n]
            A, a, K = firms[i, _PRODUCTIVITY + n], firms[i, _VINTAGE + n], firms[i, _CAPITAL + n]
            if entry:
                # Products with 0 and 1 are exact, and far faster here than a choice between loads.
                enters = 1.0 if firms[i, _SHARE + n] == 0 else 0.0
                stays = 1 - enters
                z += enters * r.exit_share
                A = stays * A + enters * market[_MEAN_A + n]
                a = firms[i, _VINTAGE + n] = stays * a + enters * market[_MEAN_VINTAGE + n]
                K = stays * K + enters * market[_MEAN_CAPITAL + n]
            invested = r.iota
            if capped:
                profit = r.margin / A
                invested = min(r.iota, profit)
                research[i * LANES + n] = min(1 - r.iota, profit - invested)
            K = K * market[_DECAY + n] + invested * z
            A += invested * z / (K + _TINY) * (a - A)
            firms[i, _SHARE + n], firms[i, _PRODUCTIVITY + n], firms[i, _CAPITAL + n] = z, A, K
            market[_A_BAR + n] += z * A
            market[_VINTAGE_BAR + n] += z * a


@_inlined
def _draw(keys: NDArray, step: int, limit: float, luck: Array, low: NDArray) -> None:
    """Draw for every firm and run, and mark the draws below `limit`."""
    firms = len(luck) // LANES
    for i in range(firms):
        for n in range(LANES):
            draw = uniform(keys[n], step * firms + i)
            luck[i * LANES + n], low[i * LANES + n] = draw, draw < limit


@_inlined
def _marked(marks: NDArray, fours: NDArray, scratch: NDArray, places: NDArray) -> int:
    """List and count the places of the marks. They are few, so they are first sought by `fours`."""
    found = count = np.uint64(0)
    for four in range(len(fours)):
        scratch[found] = four
        found += np.uint64(fours[four] != 0)
    for number in range(found):
        for k in range(4):
            place = np.uint64(scratch[number]) * np.uint64(4) + np.uint64(k)
            places[count] = place
            count += np.uint64(marks[place])
    return int(count)


@compiled
def advance(state: Array, keys: NDArray, delta: Array, r: Rules, first: int, last: int) -> None:
    """Take every block from step `first` to step `last`. `keys` and `delta` are [block, lane]."""
    places = state.shape[1] * LANES
    market = _aligned(_DECAY + LANES)
    research, luck, lucky = _aligned(places), _aligned(places), np.empty(places, np.uint32)
    scale, depth, z, tails = np.empty(places), np.empty(places), np.empty(places), lucky.copy()
    low = np.empty(places, np.uint8)
    fours = low.view(np.uint32)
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
            entry = _select(firms, market, r)
            if entry:
                _average(firms, market, r)
            # Far from the cap and without entry, the later branches give the same bits, faster.
            capped = 1.01 * best > r.margin
            if capped:
                _invest(firms, market, research, r, True, True)
            elif entry:
                _invest(firms, market, research, r, False, True)
            else:
                _invest(firms, market, research, r, False, False)
            # Eqs (9)–(11). Only the lower half of the successful draws gives a positive ε.
            gains = np.uint64(0)
            _draw(lane_keys, step, full_chance / 2, luck, low)
            for found in range(_marked(low, fours, tails, lucky)):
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
