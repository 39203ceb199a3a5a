"""A grid of parameter values that is never built in full, and whether its results would fit."""

import math
from collections.abc import Iterator, Mapping, Sequence, Sized
from typing import Any

import psutil

from macromodels.errors import InputError

LEAST_BYTES_A_POINT = 100
_COPIES = 3  # the pieces, the joined table, and room to write it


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
        needed, free = int(bytes_a_point) * _COPIES * self.size, psutil.virtual_memory().available
        if needed > free:
            raise InputError(
                f"The grid has {self.size:,} points ({' × '.join(map(str, self.shape))}). Its "
                f"results need at least {needed / 1e9:,.1f} GB of memory, and {free / 1e9:.1f} GB "
                "are free. Use fewer values, or split it into several sweeps."
            )

    def points(self, start: int, stop: int) -> Iterator[dict[str, Any]]:
        """The points numbered from `start` up to `stop`."""
        for number in range(start, min(stop, self.size)):
            point, stride = {}, self.size
            for name, values in self.axes.items():
                stride //= len(values)
                point[name] = values[number // stride % len(values)]
            yield point
