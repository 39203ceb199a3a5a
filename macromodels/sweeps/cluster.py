"""Run tasks on the workers of a Dask scheduler, which repeats those of a worker that dies."""

import functools
import itertools
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from typing import Any, TypeVar

from macromodels import _version
from macromodels.errors import InputError

T = TypeVar("T")

CONNECT_SECONDS = 10
WORKER_SECONDS = 60  # to wait for a first worker
RETURN_SECONDS = 20  # to wait for one to come back, once all are gone
_IN_FLIGHT = 4  # tasks for each thread, which bounds the scheduler's memory


class _OtherCodeError(Exception):
    """A worker that joined later has other code."""


def on_cluster(tasks: Iterable[Callable[[], T]], address: str) -> Iterator[T]:
    """Yield each task's result as it arrives."""
    try:
        from distributed import Client, KilledWorker
    except ImportError as error:
        raise InputError(
            'A scheduler needs Dask. In the checkout: pip install -e ".[dask]"'
        ) from error
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {address}: {error}") from error

    with client:
        try:
            client.wait_for_workers(1, timeout=WORKER_SECONDS)
        except TimeoutError as error:
            raise InputError(f"The scheduler at {address} has no workers.") from error
        _refuse_other_code(client)
        try:
            yield from _results(client, iter(tasks), address)
        except (KilledWorker, CancelledError, OSError, RuntimeError) as error:
            if client.status == "running":
                _refuse_other_code(client)  # such a worker may die of a task that it cannot read
            if isinstance(error, RuntimeError) and client.status == "running":
                raise
            raise InputError(f"The cluster at {address} gave up the sweep: {error}") from error
        except _OtherCodeError as error:
            _refuse_other_code(client)
            raise InputError("A worker with other code joined the cluster, and left.") from error


def _results(client: Any, tasks: Iterator[Callable[[], T]], address: str) -> Iterator[T]:
    pending: set[Any] = set()
    news = threading.Event()
    digest, threads, asked, seen = _version.digest(), 1, 0.0, time.monotonic()
    while True:
        if (now := time.monotonic()) > asked + 1:
            threads, asked = sum(client.nthreads().values()), now
            seen = now if threads else seen
            if now > seen + RETURN_SECONDS:
                raise InputError(f"All workers of the cluster at {address} are gone.")
        more = itertools.islice(tasks, max(_IN_FLIGHT * max(threads, 1) - len(pending), 0))
        for task in more:
            pending.add(future := client.submit(_checked, digest, task, pure=False))
            future.add_done_callback(lambda _: news.set())
        if not pending:
            return
        news.wait(timeout=1)
        news.clear()
        # A result that was lost with its worker is pending again, and must not be waited for.
        for future in [future for future in pending if future.done()]:
            try:
                result = future.result(timeout=RETURN_SECONDS / 4)
            except TimeoutError:
                continue
            pending.remove(future)
            yield result


_digest = functools.cache(_version.digest)


def _checked(digest: str, task: Callable[[], T]) -> T:
    if _digest() != digest:
        raise _OtherCodeError
    return task()


def _refuse_other_code(client: Any) -> None:
    ours = _version.manifest()
    for worker, theirs in client.run(_version.lister(), on_error="return").items():
        if isinstance(theirs, OSError):  # it has just died
            continue
        if not isinstance(theirs, dict):
            difference = f"cannot import macromodels ({theirs})"
        elif theirs["version"] != ours["version"]:
            difference = f"has macromodels {theirs['version']}, and this machine {ours['version']}"
        elif files := sorted(n for n in {*ours, *theirs} if ours.get(n) != theirs.get(n)):
            more = f" and {len(files) - 5} more" if len(files) > 5 else ""
            difference = (
                f"has other code or data than this machine, in {', '.join(files[:5])}{more}"
            )
        else:
            continue
        raise InputError(
            f"The worker at {worker} {difference}. Install the same package everywhere, and start "
            "the workers again."
        )
