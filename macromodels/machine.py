"""What the machine has: work spread over its cores, and a check on its free memory."""

import functools
import os
import re
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import psutil

from macromodels.errors import InputError

T = TypeVar("T")
R = TypeVar("R")

# Our matrices are small, and idle threads of linear algebra would spin on a core that has work.
ONE_BLAS_THREAD = {"OPENBLAS_NUM_THREADS": "1"}

_SMALL = 10**7  # bytes for which it is not worth asking the system

_MEMBERSHIP, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")
# By the folder of cgroup v2 and of v1: the file with the cap, and the use that cannot be dropped.
_CAPS = {"": ("memory.max", "anon"), "memory": ("memory.limit_in_bytes", "total_rss")}


def require_memory(size: float, request: str, remedy: str = "Ask for fewer.") -> None:
    """Raise `InputError` unless `size` bytes are free. `request` names the settings at fault."""
    if size > _SMALL and size > (free := _free_memory()):
        raise InputError(
            f"{request} would need {size / 1e9:,.1f} GB of memory, and {free / 1e9:.1f} GB "
            f"are free. {remedy}"
        )


def _free_memory() -> int:
    """What the machine has free, within any cap on this process."""
    free, process = min([psutil.virtual_memory().available, *_room_in_groups()]), psutil.Process()
    cap = process.rlimit(psutil.RLIMIT_AS)[0] if hasattr(psutil, "RLIMIT_AS") else -1
    return free if cap < 0 else min(free, cap - process.memory_info().vms)


def _room_in_groups() -> Iterator[int]:
    """What is left under the cap of each control group around this process, as in a container."""
    groups = _MEMBERSHIP.read_text() if _MEMBERSHIP.exists() else ""
    for kind, name in re.findall(r"(?m)^\d+:(memory|):/(.*)", groups):
        cap, used = _CAPS[kind]
        for folder in (_GROUPS / kind / group for group in (name, *Path(name).parents)):
            with suppress(OSError, ValueError, KeyError):  # out of sight, or its cap is "max"
                use = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
                yield max(int((folder / cap).read_text()) - int(use[used]), 0)


def in_threads(
    compute: Callable[[T], R],
    tasks: Sequence[T],
    threads: int | None = None,
    stop: threading.Event | None = None,
) -> list[R]:
    """``compute(task)`` for each task, in their order.

    There is a thread for each core, unless `threads` or ``NUMBA_NUM_THREADS`` says otherwise. An
    interrupt or an error starts no further task and sets `stop`, which a long task should watch.
    """
    threads = min(thread_count(threads), len(tasks))
    if threads <= 1:
        return [compute(task) for task in tasks]
    numbers, lock, halt = iter(range(len(tasks))), threading.Lock(), stop or threading.Event()
    results: dict[int, R] = {}

    def work() -> None:
        while not halt.is_set():
            with lock:
                number = next(numbers, None)
            if number is None:
                return
            results[number] = compute(tasks[number])

    with ThreadPoolExecutor(threads) as pool:
        try:
            pending = {pool.submit(work) for _ in range(threads)}
            while pending:
                # Windows delivers Ctrl-C only between waits.
                done, pending = wait(pending, timeout=0.2, return_when=FIRST_EXCEPTION)
                for future in done:
                    future.result()
        finally:
            halt.set()
    return [results[number] for number in range(len(tasks))]


def in_processes(compute: Callable[[T], R], tasks: Sequence[T]) -> list[R]:
    """The same for work that holds the interpreter.

    The workers take tasks from the start, and this process takes them from the end.
    """
    workers = min(thread_count(), len(tasks)) - 1
    if workers < 1:
        return [compute(task) for task in tasks]
    from joblib.externals.loky import BrokenProcessPool, ProcessPoolExecutor

    options = {"initializer": _serve, "initargs": (os.getpid(),), "env": ONE_BLAS_THREAD}
    pool, feeders = ProcessPoolExecutor(workers, **options), ThreadPoolExecutor(workers)
    waiting, lock = list(range(workers, len(tasks) - 1)), threading.Lock()
    results: dict[int, R] = {}

    def work(number: int, run: Callable[[T], R], end: int) -> None:
        while True:
            results[number] = run(tasks[number])
            with lock:
                if not waiting:
                    return
                number = waiting.pop(end)

    def in_worker(task: T) -> R:  # one call at a time: the pool cannot stop cleanly while more wait
        return pool.submit(compute, task).result()

    try:
        fed = [feeders.submit(work, number, in_worker, 0) for number in range(workers)]
        work(len(tasks) - 1, compute, -1)
        for future in fed:
            future.result()
    except BrokenProcessPool as error:
        raise InputError("A worker process was killed, perhaps for lack of memory.") from error
    finally:
        pool.shutdown(kill_workers=True)
        feeders.shutdown()
    return [results[number] for number in range(len(tasks))]


def _serve(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    end_with(parent)


def thread_count(threads: int | None = None) -> int:
    """`threads` if given, else ``NUMBA_NUM_THREADS``, else the number of cores."""
    if threads is None:
        from joblib import cpu_count  # it respects the limits of a container

        asked = os.environ.get("NUMBA_NUM_THREADS", "")
        return int(asked) if asked.isdigit() else cpu_count()
    if not isinstance(threads, int) or threads < 1:
        raise InputError(f"threads must be a whole number of at least 1, not {threads}.")
    return threads


@functools.cache
def end_with(parent: int) -> None:
    """End this worker when its parent does, which a killed parent cannot see to."""

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.3)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
