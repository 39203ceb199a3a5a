"""Many runs, shared among threads in pieces that are short enough to interrupt."""

import itertools
import math
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from macromodels.kaldor_verdoorn import kernel
from macromodels.kaldor_verdoorn.kernel import LANES, Array
from macromodels.kaldor_verdoorn.model import Parameters, productivity
from macromodels.kaldor_verdoorn.simulation import Runs, evolve
from macromodels.machine import in_threads, require_memory
from macromodels.seeding import stream_key, substream
from macromodels.settings import Validated, setting

_FIRM_STEPS_A_CALL = 10_000_000  # a few hundredths of a second
_FIRMS_A_CHUNK = 60_000  # 2 MB of state


@dataclass(frozen=True)
class Engine(Validated):
    """Which of the twins runs."""

    engine: str = setting(
        "the fast kernel, or the readable model.py", "compiled", choices=("compiled", "python")
    )


def productivity_growth(
    p: Parameters,
    steps: int = 50,
    runs: int = 50,
    seed: int = 0,
    *,
    threads: int | None = None,
    engine: str = "compiled",
) -> Array:
    """Cumulative growth of aggregate productivity, (A_t − A_0)/A_0, in each of many runs.

    Parameters
    ----------
    p
        The industry.
    steps, runs
        The length of a run and the number of runs.
    seed
        With a run's number it fixes that run's draws, here and in `simulate` alike.
    threads
        By default all cores, or as many as ``NUMBA_NUM_THREADS`` says. No result depends on it.
    engine
        ``"python"`` runs the readable equations of ``model.py`` in place of their compiled twin.
    """
    size = Runs(steps, runs)
    keys = np.reshape(stream_key(seed), (1, 1))
    return grow(
        [p], [p.delta], keys, size.runs, [size.steps], threads=threads, engine=engine
    ).ravel()


def grow(
    industries: Sequence[Parameters],
    deltas: Sequence[float],
    keys: NDArray[np.int64],
    runs: int,
    horizons: Sequence[int],
    *,
    threads: int | None = None,
    chunk: int | None = None,
    engine: str = "compiled",
) -> Array:
    """Growth by each of the rising `horizons`, indexed [horizon, industry, δ, run].

    Run r of an industry at a δ draws from ``substream(keys[industry, δ], r)``. A thread takes
    `chunk` runs at a time.
    """
    shape = (len(horizons), len(industries), len(deltas), runs)
    require_memory(8 * 2 * math.prod(shape), f"runs={runs}")  # as much again for their variance
    levels = _in_python if Engine(engine).engine == "python" else _on_the_kernel
    each, rates = len(deltas) * runs, np.array(deltas, dtype=float)
    chunk = chunk or _chunk_size(each, max(p.firms for p in industries), horizons[-1])
    chunks = math.ceil(each / chunk)
    growth, stop = np.empty((*shape[:2], each)), threading.Event()

    def compute(task: int) -> None:
        number, begin = task // chunks, task % chunks * chunk
        rate, run = np.divmod(np.arange(begin, min(begin + chunk, each)), runs)
        streams = substream(keys[number, rate], run)
        found = levels(industries[number], streams, rates[rate], horizons, stop)
        for row, level in enumerate(found):
            growth[row, number, begin : begin + chunk] = level - 1

    in_threads(compute, range(len(industries) * chunks), threads, stop)
    return growth.reshape(shape)


def _on_the_kernel(
    p: Parameters,
    keys: NDArray[np.int64],
    deltas: Array,
    horizons: Sequence[int],
    stop: threading.Event,
) -> Iterator[Array]:
    """Each run's productivity at each horizon."""
    if p.iota in (0, 1) and len(keys) > 1:
        # Without investment or without research no productivity moves, so all runs are the same.
        for level in _on_the_kernel(p, keys[:1], deltas[:1], horizons, stop):
            yield level.repeat(len(keys))
        return
    blocks = math.ceil(len(keys) / LANES)
    # Spare lanes repeat the last run.
    places = np.minimum(np.arange(blocks * LANES), len(keys) - 1).reshape(blocks, LANES)
    state, rules, lanes = kernel.start(p, blocks), kernel.rules(p), (keys[places], deltas[places])
    stride = max(_FIRM_STEPS_A_CALL // (places.size * p.firms), 1)
    for since, horizon in itertools.pairwise([0, *horizons]):
        for first in range(since, horizon, stride):
            if stop.is_set():
                return
            kernel.advance(state, *lanes, rules, first, min(first + stride, horizon))
        yield kernel.aggregate_productivity(state, p.aggregate == "labour")[: len(keys)]


def _in_python(
    p: Parameters,
    keys: NDArray[np.int64],
    deltas: Array,
    horizons: Sequence[int],
    stop: threading.Event,
) -> Iterator[Array]:
    """The same from the readable equations."""
    for t, (firms, _, _) in enumerate(evolve(p, keys, deltas, horizons[-1]), start=1):
        if stop.is_set():
            return
        if t in horizons:
            yield productivity(firms.z, firms.A, p)


def _chunk_size(runs: int, firms: int, steps: int) -> int:
    """Whole blocks, in nearly equal chunks that are small in both memory and time."""
    most = max(min(_FIRMS_A_CHUNK, _FIRM_STEPS_A_CALL // steps) // (firms * LANES), 1)
    blocks = math.ceil(runs / LANES)
    return LANES * math.ceil(blocks / math.ceil(blocks / most))
