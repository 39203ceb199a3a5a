"""Where the time of ``macromodels reproduce`` goes, on one core and with compiled kernels."""

import io
import os
import time
from typing import Any

os.environ |= {"NUMBA_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

import macromodels
from macromodels.kaldor_verdoorn import kernel
from macromodels.registry import KEYS

advance, kernel_seconds, firm_steps = kernel.advance, 0.0, 0


def timed(state: Any, keys: Any, delta: Any, rules: Any, first: int, last: int) -> None:
    global kernel_seconds, firm_steps
    start = time.perf_counter()
    advance(state, keys, delta, rules, first, last)
    kernel_seconds += time.perf_counter() - start
    firm_steps += keys.size * state.shape[1] * (last - first)


def main() -> None:
    for key in KEYS:
        macromodels.run(key)  # which loads its kernel
    kernel.advance = timed
    print(f"{'':<18}{'results':>10}{'figures':>10}")
    for key in KEYS:
        start = time.perf_counter()
        done = macromodels.reproduce(key)
        assert len(done.conclusions)
        middle = time.perf_counter()
        for name in done.paper.figures:
            done.figure(name).savefig(io.BytesIO())
        print(f"{key:<18}{middle - start:>8.1f} s{time.perf_counter() - middle:>8.1f} s")
    print(f"In the Kaldor-Verdoorn kernel: {kernel_seconds:.1f} s for {firm_steps:.3g} firm-steps")


if __name__ == "__main__":
    main()
