"""Many runs on the kernel, shared among threads in pieces that are short enough to interrupt."""

import itertools
import math
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

import numba
import numpy as np
from numpy.typing import NDArray

from macromodels.errors import InputError
from macromodels.kaldor_verdoorn import kernel
from macromodels.kaldor_verdoorn.kernel import LANES, Array
from macromodels.kaldor_verdoorn.memory import require_memory
from macromodels.kaldor_verdoorn.parameters import Parameters, Runs
from macromodels.seeding import stream_key, substream

_FIRM_STEPS_A_CALL = 10_000_000  # a few hundredths of a second
_FIRMS_A_CHUNK = 60_000  # 2 MB of state


def productivity_growth(
    p: Parameters, steps: int = 50, runs: int = 50, seed: int = 0, *, threads: int | None = None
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
    """
    size = Runs(steps, runs)
    keys = np.reshape(stream_key(seed), (1, 1))
    return grow([p], [p.delta], keys, size.runs, [size.steps], threads=threads).ravel()


def grow(
    industries: Sequence[Parameters],
    deltas: Sequence[float],
    keys: NDArray[np.int64],
    runs: int,
    horizons: Sequence[int],
    *,
    threads: int | None = None,
    chunk: int | None = None,
) -> Array:
    """Growth by each of the rising `horizons`, indexed [horizon, industry, δ, run].

    Run r of an industry at a δ draws from ``substream(keys[industry, δ], r)``. A thread takes
    `chunk` runs at a time.
    """
    shape = (len(horizons), len(industries), len(deltas), runs)
    require_memory(2 * math.prod(shape), f"runs={runs}")  # as much again for their variance
    if threads is None:
        threads = numba.config.NUMBA_NUM_THREADS  # type: ignore[attr-defined]
    elif not isinstance(threads, int) or threads < 1:
        raise InputError(f"threads must be a whole number of at least 1, not {threads}.")
    each, rates = len(deltas) * runs, np.array(deltas, dtype=float)
    chunk = chunk or _chunk_size(each, max(p.firms for p in industries), horizons[-1])
    chunks = math.ceil(each / chunk)
    growth = np.empty((*shape[:2], each))

    def compute(task: int, stop: threading.Event) -> None:
        number, begin = task // chunks, task % chunks * chunk
        p, count = industries[number], min(chunk, each - begin)
        blocks = math.ceil(count / LANES)
        # Spare lanes repeat the last run.
        places = np.minimum(begin + np.arange(blocks * LANES), each - 1).reshape(blocks, LANES)
        rate, run = np.divmod(places, runs)
        lanes = substream(keys[number, rate], run), rates[rate]
        state, rules = kernel.start(p, blocks), kernel.rules(p)
        stride = max(_FIRM_STEPS_A_CALL // (places.size * p.firms), 1)
        for row, (since, horizon) in enumerate(itertools.pairwise([0, *horizons])):
            for first in range(since, horizon, stride):
                if stop.is_set():
                    return
                kernel.advance(state, *lanes, rules, first, min(first + stride, horizon))
            level = kernel.aggregate_productivity(state, p.aggregate == "labour")
            growth[row, number, begin : begin + count] = level[:count] - 1

    _share_out(compute, len(industries) * chunks, threads)
    return growth.reshape(shape)


def _chunk_size(runs: int, firms: int, steps: int) -> int:
    """Whole blocks, in nearly equal chunks that are small in both memory and time."""
    most = max(min(_FIRMS_A_CHUNK, _FIRM_STEPS_A_CALL // steps) // (firms * LANES), 1)
    blocks = math.ceil(runs / LANES)
    return LANES * math.ceil(blocks / math.ceil(blocks / most))


def _share_out(compute: Callable[[int, threading.Event], None], tasks: int, threads: int) -> None:
    """Do the numbered tasks. An interrupt or an error stops all threads within one kernel call."""
    numbers, lock, stop = itertools.count(), threading.Lock(), threading.Event()

    def work() -> None:
        while not stop.is_set():
            with lock:
                task = next(numbers)
            if task >= tasks:
                return
            compute(task, stop)

    threads = min(threads, tasks)
    if threads == 1:
        return work()
    with ThreadPoolExecutor(threads) as pool:
        try:
            pending = {pool.submit(work) for _ in range(threads)}
            while pending:
                # Windows delivers Ctrl-C only between waits.
                done, pending = wait(pending, timeout=0.2, return_when=FIRST_EXCEPTION)
                for future in done:
                    future.result()
        finally:
            stop.set()
