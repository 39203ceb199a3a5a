"""Random numbers that depend on a seed and an address, and on nothing else.

A *key* names a stream, and a *counter* names a draw within it. No generator state is carried
from one draw to the next, so a run gets the same numbers whichever thread computes it, in
whatever order, and whether or not the draws before it were needed.

`substream`, `uniform`, `normal` and `normal_quantile` are NumPy ufuncs. They take Python
numbers, they broadcast over arrays, and Numba functions can call them, always with the same
values. Keys and counters are ``int64``. Give each use of chance its own counter: a uniform and
a normal with the same key and counter are the same draw on two scales.

The bits are those of SplitMix64 (Steele, Lea and Flood, 2014). Normals invert the distribution
function with Wichura's (1988) algorithm AS 241. Only integer operations, the four arithmetic
operations and the square root are used, and IEEE 754 fixes their results, so every processor
gives the same values. A caller must not compile them with ``fastmath``.

Examples
--------
>>> keys = stream_key(0, np.arange(3))  # seed 0; runs 0, 1 and 2
>>> uniform(keys[:, None], np.arange(5)).shape  # the first five draws of each run
(3, 5)
"""

import math
from typing import Any

import numpy as np
from numba import njit, vectorize
from numpy.typing import ArrayLike, NDArray

from macromodels.compiling import cached
from macromodels.errors import InputError

__all__ = ["normal", "normal_quantile", "stream_key", "substream", "uniform"]

_INCREMENT = np.uint64(0x9E3779B97F4A7C15)
_BRANCH = np.uint64(0xD1B54A32D192ED03)  # keeps a stream's substreams apart from its draws
_CENTRAL = 0.425  # how far from one half the first ratio serves
_LOG_2 = 0.6931471805599453

# Numerator and denominator of the three ratios of AS 241, highest power first.
# fmt: off
_CENTRE = (
    (2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987,
     13731.69376550946, 1971.5909503065513, 133.14166789178438, 3.3871328727963665),
    (5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597,
     5394.196021424751, 687.1870074920579, 42.31333070160091, 1.0),
)
_TAIL = (
    (0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684,
     3.6478483247632045, 5.769497221460691, 4.630337846156546, 1.4234371107496835),
    (1.0507500716444169e-09, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008,
     0.6897673349851, 1.6763848301838038, 2.053191626637759, 1.0),
)
_FAR_TAIL = (
    (2.0103343992922881e-07, 2.7115555687434876e-05, 0.0012426609473880784, 0.026532189526576124,
     0.29656057182850487, 1.7848265399172913, 5.463784911164114, 6.657904643501103),
    (2.0442631033899397e-15, 1.421511758316446e-07, 1.8463183175100548e-05, 0.0007868691311456133,
     0.014875361290850615, 0.1369298809227358, 0.599832206555888, 1.0),
)
# fmt: on


@cached(njit)
def _bits(key: Any, counter: int) -> np.uint64:
    """Output number `counter` of SplitMix64 started at `key`."""
    x = np.uint64(key) + (np.uint64(counter) + np.uint64(1)) * _INCREMENT
    x = (x ^ (x >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return x ^ (x >> np.uint64(31))


@cached(njit, error_model="numpy")
def _log(x: float) -> float:
    """Natural logarithm by the series for artanh, because the last bit of libm's varies."""
    mantissa, exponent = math.frexp(x)
    if mantissa < 0.7071067811865476:
        mantissa, exponent = 2 * mantissa, exponent - 1
    s = (mantissa - 1) / (mantissa + 1)
    series = 0.0
    for odd in range(21, 0, -2):
        series = series * (s * s) + 1 / odd
    return exponent * _LOG_2 + 2 * s * series


@cached(njit, error_model="numpy")
def _ratio(coefficients: tuple[tuple[float, ...], ...], x: float) -> float:
    above = below = 0.0
    for power in range(8):
        above = above * x + coefficients[0][power]
        below = below * x + coefficients[1][power]
    return above / below


@cached(vectorize, ["int64(int64, int64)"])
def substream(key: Any, index: Any) -> Any:
    """Key of the stream numbered `index` under `key`, independent of it and of its siblings."""
    return np.int64(_bits(_bits(np.uint64(key) ^ _BRANCH, 0), index))


@cached(vectorize, ["float64(int64, int64)"])
def uniform(key: Any, counter: Any) -> Any:
    """Draw number `counter` of the stream `key`, uniform and strictly between 0 and 1."""
    # Fifty-two bits under the exponent of 1.0 give [1, 2), in a form that vectorises.
    bits = np.uint64((_bits(key, counter) >> np.uint64(12)) | np.uint64(0x3FF0000000000000))
    return bits.view(np.float64) - (1 - 2.0**-53)


@njit(inline="always", error_model="numpy")
def _central_quantile(q: float) -> float:
    return q * _ratio(_CENTRE, 0.180625 - q * q)


@cached(vectorize, ["float64(float64)"])
def normal_quantile(probability: Any) -> Any:
    """Inverse of the standard normal distribution function; NaN unless 0 < probability < 1."""
    q = probability - 0.5
    if abs(q) <= _CENTRAL:
        return _central_quantile(q)
    if not 0 < probability < 1:
        return math.nan
    r = math.sqrt(-_log(min(probability, 1 - probability)))
    size = _ratio(_TAIL, r - 1.6) if r <= 5 else _ratio(_FAR_TAIL, r - 5)
    return size if q > 0 else -size


@njit(inline="always", error_model="numpy")
def fill_normal_quantiles(probabilities: NDArray, count: int, out: NDArray, tails: NDArray) -> None:
    """`normal_quantile` of the first `count` probabilities, faster in a compiled loop.

    All take the central ratio in vector lanes, and the few in the tails are then done again.
    `tails` is scratch space for their places.
    """
    for place in range(count):
        out[place] = _central_quantile(probabilities[place] - 0.5)
    found = np.uint64(0)
    for place in range(count):
        tails[found] = place
        found += np.uint64(not abs(probabilities[place] - 0.5) <= _CENTRAL)
    for tail in range(found):
        out[tails[tail]] = normal_quantile(probabilities[tails[tail]])


@cached(vectorize, ["float64(int64, int64)"])
def normal(key: Any, counter: Any) -> Any:
    """Draw number `counter` of the stream `key`, standard normal."""
    return normal_quantile(uniform(key, counter))


def stream_key(seed: int, *identity: ArrayLike) -> NDArray[np.int64]:
    """Key of the stream that belongs to a seed and a run.

    Parameters
    ----------
    seed
        A whole number from 0 to 2**63 - 1.
    *identity
        Whole numbers that tell the run from all others, such as an experiment's number and a
        replication's. Their order matters. Arrays broadcast against each other.

    Returns
    -------
    numpy.ndarray or numpy.int64
        One key for each run. ``stream_key(seed, i, j)`` is ``substream(stream_key(seed, i), j)``.
    """
    if isinstance(seed, bool) or not isinstance(seed, int | np.integer) or not 0 <= seed < 2**63:
        raise InputError(f"The seed must be a whole number from 0 to 2**63 - 1, not {seed!r}.")
    key = substream(0, int(seed))
    for part in identity:
        key = substream(key, part)
    return key
