"""Compile a model's readable equations, so that a kernel needs no copy of them."""

import hashlib
import inspect
from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import cached_property
from operator import attrgetter
from types import ModuleType
from typing import Any

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

# An equation stays an ordinary function, which compiled code can call too. There a division by
# zero gives infinity. Unstable runs amplify the last bit, so nothing may use ``fastmath``.
equation = register_jitable(error_model="numpy", forceinline=True)
compiled = numba.njit(cache=True, nogil=True, error_model="numpy")


def edition(module: ModuleType) -> str:
    """A digest of a module's source.

    Numba's cache watches only a function's own file and the variables that it encloses. A kernel
    that encloses this digest is compiled again when a reader edits an equation.
    """
    return hashlib.sha256(inspect.getsource(module).encode()).hexdigest()


def recorder(cls: type) -> Callable[[Sequence[Any]], NDArray[np.void]]:
    """A function that turns instances of a dataclass into records that compiled code reads.

    A record has the fields that are not text, and the cached properties, each as a float.
    """
    names = [item.name for item in fields(cls) if item.type is not str]
    names += [name for name, member in vars(cls).items() if isinstance(member, cached_property)]
    record = np.dtype([(name, np.float64) for name in names])
    return lambda instances: np.array(list(map(attrgetter(*names), instances)), record)
