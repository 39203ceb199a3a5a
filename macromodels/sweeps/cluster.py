"""Run tasks on the workers of a Dask scheduler, which repeats those of a worker that dies."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from typing import TypeVar

from macromodels.errors import InputError

T = TypeVar("T")

CONNECT_SECONDS = 10
WORKER_SECONDS = 60
_IN_FLIGHT = 2000  # bounds the scheduler's memory, whatever the size of the grid


def on_cluster(tasks: Iterable[Callable[[], T]], address: str) -> Iterator[T]:
    """Yield each task's result as it arrives."""
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError as error:
        raise InputError(
            'A scheduler needs Dask. In the checkout: pip install ".[dask]"'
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
        futures = (client.submit(task, pure=False) for task in tasks)
        try:
            pending = as_completed(itertools.islice(futures, _IN_FLIGHT), loop=client.loop)
            for future in pending:
                yield future.result()
                future.release()
                pending.update(itertools.islice(futures, 1))
        except (KilledWorker, CancelledError, OSError) as error:
            raise InputError(f"The cluster at {address} gave up the sweep: {error}") from error
