"""Compile a model's readable equations, so that a kernel needs no copy of them."""

import hashlib
import inspect
from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

# An equation stays an ordinary function, which compiled code can call too. There a division by
# zero gives infinity. Unstable runs amplify the last bit, so nothing may use ``fastmath``.
equation = register_jitable(error_model="numpy", forceinline=True)

F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F) -> F:
    """Compile a function when it is first called, and keep the result for later runs.

    Numba's cache watches only a function's own file, and is named after the function. So the name
    gains a digest of the other files that a kernel can call: `seeding`, and its folder's model.
    """
    folders = Path(__file__).parent, Path(inspect.getfile(function)).parent
    files = [Path(__file__), folders[0] / "seeding.py", *folders[1].glob("model.py")]
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
    function.__qualname__ += f"_{digest[:12]}"
    return cached(numba.njit, nogil=True, error_model="numpy")(function)


def cached(decorator: Callable[..., Any], *arguments: Any, **options: Any) -> Callable[[F], Any]:
    """One of Numba's decorators with its cache, or without where no folder can be written."""

    def decorate(function: F) -> Any:
        try:
            return decorator(*arguments, cache=True, **options)(function)
        except (RuntimeError, OSError):
            return decorator(*arguments, **options)(function)

    return decorate


def recorder(cls: type) -> Callable[[Sequence[Any]], NDArray[np.void]]:
    """A function that turns instances of a dataclass into records that compiled code reads.

    A record has the fields that are not text, and the cached properties, each as a float.
    """
    names = [item.name for item in fields(cls) if item.type is not str]
    names += [name for name, member in vars(cls).items() if isinstance(member, cached_property)]
    record = np.dtype([(name, np.float64) for name in names])
    return lambda instances: np.array(list(map(attrgetter(*names), instances)), record)
