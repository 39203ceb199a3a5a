"""Runs do not depend on how they are shared out, can be interrupted, and must fit in memory."""

import _thread
import json
import os
import subprocess
import sys
import threading

import numpy as np
import pytest

from macromodels.errors import InputError
from macromodels.kaldor_verdoorn import Parameters, ensemble, kernel, productivity_growth, simulate
from macromodels.seeding import stream_key

# Some runs reach the profit cap, at which their whole block changes branch.
P = Parameters(sigma=0.1, mu=0.13)


def grown(horizons=(20, 120), **options):
    keys = stream_key(3, np.arange(2)[:, None], np.arange(3))
    return ensemble.grow([P, Parameters()], [0, 0.01, 0.05], keys, 37, horizons, **options)


@pytest.mark.parametrize("threads", [1, 2, 5])
@pytest.mark.parametrize("chunk", [1, 7, 32, 1000])
def test_threads_and_chunks_change_no_bit(threads, chunk):
    np.testing.assert_array_equal(grown(threads=threads, chunk=chunk), grown(threads=1))


def test_pauses_and_other_horizons_change_no_bit(monkeypatch):
    whole = grown([120])[0]
    monkeypatch.setattr(ensemble, "_FIRM_STEPS_A_CALL", 2000)
    np.testing.assert_array_equal(grown()[1], whole)


def test_a_run_depends_on_the_seed_and_its_number_alone():
    many = productivity_growth(P, 50, 500, seed=1)
    np.testing.assert_array_equal(productivity_growth(P, 50, 3, seed=1), many[:3])
    assert np.unique([many, productivity_growth(P, 50, 500, seed=2)]).size == 1000


def test_a_processor_without_wide_vectors_gives_the_same_bits():
    script = (
        "from macromodels.kaldor_verdoorn import *; "
        f"print(productivity_growth({P!r}, 250, 40).tolist())"
    )
    generic = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_NUM_THREADS": "1"}
    printed = subprocess.check_output([sys.executable, "-c", script], env=generic)
    assert json.loads(printed) == productivity_growth(P, 250, 40).tolist()


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(("steps", "runs"), [(10**12, 64), (10**4, 10**7)])
def test_an_interrupt_stops_every_thread_after_a_short_call(monkeypatch, threads, steps, runs):
    advance, sizes, once = kernel.advance, [], threading.Lock()

    def interrupting(state, keys, delta, rules, first, last):
        sizes.append(keys.size * state.shape[1] * (last - first))
        advance(state, keys, delta, rules, first, last)
        if once.acquire(blocking=False):
            _thread.interrupt_main()

    monkeypatch.setattr(kernel, "advance", interrupting)
    before = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        productivity_growth(P, steps, runs, threads=threads)
    assert max(sizes) <= 10**7
    assert set(threading.enumerate()) <= before


def test_an_error_in_a_thread_reaches_the_caller(monkeypatch):
    monkeypatch.setattr(kernel, "advance", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        productivity_growth(P, 50, 10**5, threads=2)


def test_sizes_beyond_memory_are_refused():
    with pytest.raises(InputError, match=r"runs=1000000000000 would need 16,000\.0 GB"):
        productivity_growth(P, runs=10**12)
    with pytest.raises(InputError, match="steps=1000, runs=1000000000 and firms=20 would need"):
        simulate(P, 1000, 10**9)


@pytest.mark.parametrize("chunk", [7, 1000])
def test_the_readable_engine_gives_the_kernels_growth(chunk):
    np.testing.assert_allclose(grown(engine="python", chunk=chunk), grown(), rtol=1e-9)


@pytest.mark.parametrize("iota", [0, 1])
def test_runs_that_are_computed_once_for_all_are_the_same(iota):
    p, keys = Parameters(iota=iota, initial_capital=1), np.arange(32).reshape(1, 32)
    state = kernel.start(p, 1)
    kernel.advance(state, keys, np.linspace(0, 0.2, 32)[None], kernel.rules(p), 0, 250)
    each = kernel.aggregate_productivity(state, False) - 1
    assert list(productivity_growth(p, 250, 32)) == list(each)
