"""The Kaldor-Verdoorn kernel against NumPy, plain compiled loops and Mesa, and how it scales.

Run as ``python benchmarks/kaldor_verdoorn.py`` on an idle machine. Comparisons per core use CPU
time, and those of cores use the clock. Each is the best of several tries, taken in turn.
"""

import resource
import sys
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from multiprocessing import get_context

import numpy as np

from macromodels.kaldor_verdoorn import Design, Parameters, experiment, productivity_growth

P, STEPS, RUNS, MESA_RUNS = Parameters(), 250, 8000, 100
BATCHES = (500, 1000, 2000, 4000, 8000)


def fastest(
    tasks: Mapping[str, Callable[[], object]], clock: Callable[[], float], tries: int = 3
) -> dict[str, float]:
    """The least time that each task takes."""
    times = dict.fromkeys(tasks, np.inf)
    for _ in range(tries):
        for name, task in tasks.items():
            start = clock()
            task()
            times[name] = min(times[name], clock() - start)
    return times


def report(label: str, value: str, target: str = "") -> None:
    print(f"{label:<46}{value:>10}   {target}".rstrip(), flush=True)


def kernel(runs: int = RUNS, firms: int = P.firms, threads: int = 1) -> np.ndarray:
    return productivity_growth(replace(P, firms=firms), STEPS, runs, threads=threads)


def rivals() -> None:
    """Time per firm and step on one core, after a check that all are the same model."""
    # Imported here, so that Mesa does not count in the memory of the full design's process.
    from kaldor_verdoorn_rivals import with_mesa, with_numba, with_numpy

    batches = {str(n): partial(with_numpy, P, STEPS, RUNS, n) for n in BATCHES}
    trial = fastest(batches, time.process_time, tries=1)
    batch = min(trial, key=trial.__getitem__)
    tasks = {
        "kernel": kernel,
        "NumPy": batches[batch],
        "plain loops": partial(with_numba, P, STEPS, RUNS),
        "Mesa": partial(with_mesa, P, STEPS, MESA_RUNS),
    }
    growth = {name: task() for name, task in tasks.items()}
    for name, values in growth.items():
        error = np.hypot(*(v.std() / np.sqrt(v.size) for v in (values, growth["kernel"])))
        if abs(values.mean() - growth["kernel"].mean()) > 4 * error:
            sys.exit(f"The {name} version and the kernel disagree on mean growth.")
    seconds = fastest(tasks, time.process_time)
    cost = {name: 1e9 * seconds[name] / (growth[name].size * STEPS * P.firms) for name in tasks}
    for name in tasks:
        detail = f" in batches of {batch}" if name == "NumPy" else ""
        report(f"Time per firm and step, {name}{detail}", f"{cost[name]:,.1f} ns")
    report("Kernel against NumPy", f"{cost['NumPy'] / cost['kernel']:.1f} ×", "at least 5")
    report(
        "Kernel against plain loops", f"{cost['plain loops'] / cost['kernel']:.1f} ×", "above 1.25"
    )
    report("Kernel against Mesa", f"{cost['Mesa'] / cost['kernel']:.0f} ×", "at least 300")


def scaling() -> None:
    """More cores, more runs and more firms."""
    tasks = {str(n): partial(kernel, 5 * RUNS, threads=n) for n in (1, 2)}
    wall = fastest(tasks, time.perf_counter)
    report("Two cores against one", f"{wall['1'] / wall['2']:.2f} ×", "at least 1.7")
    sizes = {"base": {}, "runs": {"runs": 10 * RUNS}, "firms": {"firms": 10 * P.firms}}
    cpu = fastest(
        {name: partial(kernel, **size) for name, size in sizes.items()}, time.process_time
    )
    for name in ("runs", "firms"):
        report(f"Cost of ten times the {name}", f"{cpu[name] / cpu['base']:.1f} ×", "about 10")


def full_design() -> tuple[float, float]:
    """Seconds for both experiments to step 250 with their regressions, and peak megabytes."""
    kernel(runs=1)
    start = time.perf_counter()
    for name in ("emergence", "diffusion"):
        experiment(name, threads=2).estimates()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return time.perf_counter() - start, peak / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    kernel(runs=1)  # compile
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        seconds, megabytes = fresh.submit(full_design).result()
    report(f"Full design, {Design().runs:,} runs on two cores", f"{seconds:.1f} s", "about 20 s")
    report("Its peak memory", f"{megabytes:.0f} MB", "under 500 MB")
    rivals()
    scaling()


if __name__ == "__main__":
    main()
