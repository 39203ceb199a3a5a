"""Evaluate a function over a grid, piece by piece, here or on other processes."""

import functools
import itertools
import math
import os
import sys
import warnings
from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence, Sized
from concurrent.futures import BrokenExecutor
from contextlib import closing
from typing import Any

import pandas as pd

from macromodels.errors import InputError
from macromodels.machine import end_with, require_memory
from macromodels.sweeps.journal import Journal, Rows

Piece = dict[int, Rows]  # by the number of each point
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
    if chunk is None:
        chunk = min(max(points.size // _PIECES, 1), _LARGEST_PIECE)
    if not isinstance(chunk, int) or chunk < 1:
        raise InputError(f"chunk must be a whole number of at least 1, not {chunk}.")
    return compute(function, points, jobs, scheduler, chunk, progress)


def compute(
    function: Callable[..., Any],
    points: "Grid",
    jobs: int,
    scheduler: str | None,
    chunk: int,
    progress: bool,
    journal: Journal | None = None,
) -> pd.DataFrame:
    """`evaluate`, for the points that a `journal` lacks. It gets each as soon as it is done."""
    from tqdm import tqdm  # slow to import, and most commands never need it

    if not isinstance(jobs, int) or not 1 <= jobs <= _MOST_JOBS:
        raise InputError(f"jobs must be a whole number from 1 to {_MOST_JOBS}, not {jobs}.")
    if scheduler is not None and jobs != 1:
        raise InputError("Give either jobs or a scheduler, not both.")
    results = _Results(points)
    for number, rows in journal.read() if journal else ():
        results.add(number, rows)
    left = points.size - results.count
    numbers = (number for number in range(points.size) if not results.done[number])
    chunks = iter(lambda: list(itertools.islice(numbers, chunk)), [])
    tasks = (functools.partial(_piece, function, {n: points[n] for n in some}) for some in chunks)
    pause = 0.1 if sys.stderr.isatty() else 2.0  # a log file needs few redraws
    options = {"unit": "point", "disable": not progress, "mininterval": pause}
    with (
        tqdm(total=points.size, initial=results.count, **options) as bar,
        closing(_execute(tasks, min(jobs, left), scheduler if left else None)) as pieces,
    ):
        for piece in pieces:
            for number, rows in piece.items():
                results.add(number, rows)
                if journal:
                    journal.add(number, rows)
            bar.update(len(piece))
    return results.table()


class _Results:
    """Rows as they come, packed into tables by fixed blocks, whatever their order."""

    def __init__(self, points: "Grid") -> None:
        self.points, self.count, self.done = points, 0, bytearray(points.size)
        self.loose: dict[int, Piece] = defaultdict(dict)
        self.blocks: dict[int, pd.DataFrame] = {}

    def add(self, number: int, rows: Rows) -> None:
        if self.done[number]:
            return
        if not self.count:
            self.points.check_memory(pd.DataFrame(rows).memory_usage(index=False, deep=True).sum())
        block = number // _LARGEST_PIECE
        self.loose[block][number], self.done[number], self.count = rows, True, self.count + 1
        if len(self.loose[block]) == min(_LARGEST_PIECE, self.points.size - block * _LARGEST_PIECE):
            piece = self.loose.pop(block)
            self.blocks[block] = pd.DataFrame([row for n in sorted(piece) for row in piece[n]])

    def table(self) -> pd.DataFrame:
        blocks = [self.blocks[block] for block in sorted(self.blocks)]
        return pd.concat(blocks, ignore_index=True).infer_objects()


def _execute(
    tasks: Iterable[Task], jobs: int, scheduler: str | None
) -> Generator[Piece, None, None]:
    if scheduler is not None:
        from macromodels.sweeps.cluster import on_cluster

        yield from on_cluster(tasks, scheduler)
    elif jobs <= 1:
        yield from (task() for task in tasks)
    else:
        from joblib import Parallel

        calls: Iterable[Any] = ((_as_child, (os.getpid(), task), {}) for task in tasks)
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", ".*adjusting the input task iterator")
                yield from Parallel(jobs, return_as="generator_unordered")(calls)
        except BrokenExecutor as error:
            raise InputError("A worker process was killed, perhaps for lack of memory.") from error


def _as_child(parent: int, task: Task) -> Piece:
    if os.getpid() != parent:
        end_with(parent)
    return task()


def _piece(function: Callable[..., Any], points: dict[int, dict[str, Any]]) -> Piece:
    piece = {}
    for number, point in points.items():
        result = function(**point)
        results = result.to_dict("records") if isinstance(result, pd.DataFrame) else [result]
        piece[number] = [{**point, **row, **point} for row in results]
    return piece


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

    def __getitem__(self, number: int) -> dict[str, Any]:
        point, stride = {}, self.size
        for name, values in self.axes.items():
            stride //= len(values)
            point[name] = values[number // stride % len(values)]
        return point
