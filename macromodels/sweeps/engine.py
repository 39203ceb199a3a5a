"""Evaluate a function over a grid, piece by piece, here or on other processes."""

import functools
import math
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence, Sized
from contextlib import closing
from typing import Any

import pandas as pd
from tqdm import tqdm

from macromodels.errors import InputError
from macromodels.machine import require_memory

Piece = tuple[int, int, pd.DataFrame]  # its first point's number, its count of points, its rows
Task = Callable[[], Piece]

_PIECES = 200  # enough for a smooth progress bar and an even load
_LARGEST_PIECE = 1000
_MOST_JOBS = 256

LEAST_BYTES_A_POINT = 100
_COPIES = 3  # the pieces, the joined table, and room to write it


def evaluate(
    function: Callable[..., Mapping[str, Any] | pd.DataFrame],
    grid: Mapping[str, Any],
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    chunk: int | None = None,
    progress: bool = False,
) -> pd.DataFrame:
    """Call ``function(**point)`` at every combination of the values in `grid`.

    Parameters
    ----------
    function
        Returns a mapping, which becomes one row, or a DataFrame, whose rows are kept.
    grid
        The values of each argument.
    jobs
        The number of processes on this machine.
    scheduler
        The address of a Dask scheduler, to use its workers instead.
    chunk
        The number of points that a process takes at a time.
    progress
        Whether to show a progress bar on standard error.

    Returns
    -------
    DataFrame
        The point's columns, then the function's, in the order of the grid. A result with the
        name of an argument is left out.
    """
    points = Grid(grid)
    if not isinstance(jobs, int) or not 1 <= jobs <= _MOST_JOBS:
        raise InputError(f"jobs must be a whole number from 1 to {_MOST_JOBS}, not {jobs}.")
    if scheduler is not None and jobs != 1:
        raise InputError("Give either jobs or a scheduler, not both.")
    if chunk is None:
        chunk = min(max(points.size // _PIECES, 1), _LARGEST_PIECE)
    if not isinstance(chunk, int) or chunk < 1:
        raise InputError(f"chunk must be a whole number of at least 1, not {chunk}.")

    tasks = (
        functools.partial(_piece, function, start, list(points.points(start, start + chunk)))
        for start in range(0, points.size, chunk)
    )
    done: dict[int, pd.DataFrame] = {}
    pause = 0.1 if sys.stderr.isatty() else 2.0  # a log file needs few redraws
    with (
        tqdm(total=points.size, unit="point", disable=not progress, mininterval=pause) as bar,
        closing(_execute(tasks, min(jobs, points.size), scheduler)) as pieces,
    ):
        for start, count, rows in pieces:
            if not done:
                points.check_memory(rows.memory_usage(index=False, deep=True).sum() / count)
            done[start] = rows
            bar.update(count)
    return pd.concat([done[start] for start in sorted(done)], ignore_index=True).infer_objects()


def _execute(
    tasks: Iterable[Task], jobs: int, scheduler: str | None
) -> Generator[Piece, None, None]:
    if scheduler is not None:
        from macromodels.sweeps.cluster import on_cluster

        yield from on_cluster(tasks, scheduler)
    elif jobs == 1:
        yield from (task() for task in tasks)
    else:
        from joblib import Parallel

        yield from Parallel(jobs, return_as="generator_unordered")((task, (), {}) for task in tasks)


def _piece(function: Callable[..., Any], start: int, points: list[dict[str, Any]]) -> Piece:
    rows = []
    for point in points:
        result = function(**point)
        results = result.to_dict("records") if isinstance(result, pd.DataFrame) else [result]
        rows += [{**point, **row, **point} for row in results]
    return start, len(points), pd.DataFrame(rows)


class Grid:
    """Every combination of the values, numbered so that the last name varies fastest."""

    def __init__(self, axes: Mapping[str, Any]) -> None:
        if not axes:
            raise InputError("A sweep needs at least one setting to vary.")
        for name, values in axes.items():
            if isinstance(values, str) or not isinstance(values, Sized) or len(values) == 0:
                raise InputError(f"'{name}' needs a list of one or more values, not {values!r}.")
        self.shape = [len(values) for values in axes.values()]
        self.size = math.prod(self.shape)
        self.check_memory(LEAST_BYTES_A_POINT)
        self.axes: dict[str, Sequence[Any]] = {name: list(v) for name, v in axes.items()}

    def check_memory(self, bytes_a_point: float) -> None:
        """Refuse the grid if the table of its results would not fit in free memory."""
        require_memory(
            int(bytes_a_point) * _COPIES * self.size,
            f"The grid has {self.size:,} points ({' × '.join(map(str, self.shape))}). Its results",
            "Use fewer values, or split it into several sweeps.",
        )

    def points(self, start: int, stop: int) -> Iterator[dict[str, Any]]:
        """The points numbered from `start` up to `stop`."""
        for number in range(start, min(stop, self.size)):
            point, stride = {}, self.size
            for name, values in self.axes.items():
                stride //= len(values)
                point[name] = values[number // stride % len(values)]
            yield point
