"""The shared random numbers, against Python's integers, SciPy and their own recorded values."""

import numpy as np
import pytest
from numba import njit
from scipy import special, stats

from macromodels.errors import InputError
from macromodels.seeding import (
    fill_normal_quantiles,
    normal,
    normal_quantile,
    stream_key,
    substream,
    uniform,
)


def splitmix64(state):
    """The generator in its usual form, with a state."""
    while True:
        state = (state + 0x9E3779B97F4A7C15) % 2**64
        x = (state ^ state >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        x = (x ^ x >> 27) * 0x94D049BB133111EB % 2**64
        yield x ^ x >> 31


@pytest.mark.parametrize("key", [0, 1234567, -1, -(2**63), 2**63 - 1])
def test_uniforms_are_splitmix64(key):
    for counter, bits in zip(range(50), splitmix64(key), strict=False):
        assert uniform(key, counter) == ((bits >> 12) + 0.5) / 2**52


def test_quantiles_agree_with_scipy():
    tails = 10.0 ** -np.linspace(1, 300, 2000)
    p = np.concatenate([np.linspace(0, 1, 20001)[1:-1], tails, 1 - tails[tails > 1e-15]])
    np.testing.assert_allclose(normal_quantile(p), special.ndtri(p), rtol=1e-14)


def test_quantiles_outside_the_unit_interval_are_nan():
    assert np.isnan(normal_quantile([-1.0, 0.0, 1.0, 2.0])).all()


def test_numba_numpy_and_python_get_the_same_values():
    @njit
    def compiled(key):
        return [(uniform(substream(key, 3), n), normal(substream(key, 3), n)) for n in range(200)]

    key, counters = stream_key(7, 3), np.arange(200)
    plain = [(uniform(int(key), n), normal(int(key), n)) for n in range(200)]
    arrays = list(zip(uniform(key, counters), normal(key, counters), strict=True))
    assert compiled(stream_key(7)) == plain == arrays


def test_draws_have_their_distributions_along_and_across_streams():
    n = np.arange(100_000)
    for key, counter in [(stream_key(0), n), (stream_key(0, n), 0)]:
        assert stats.kstest(uniform(key, counter), "uniform").pvalue > 0.001
        assert stats.kstest(normal(key, counter), "norm").pvalue > 0.001


def test_neighbouring_seeds_runs_and_counters_are_uncorrelated():
    n = np.arange(100_000)
    keys = [stream_key(0), stream_key(1), stream_key(0, 0), stream_key(0, 1), stream_key(1, 0)]
    draws = [normal(key, n) for key in keys] + [normal(keys[0], n + 1)]
    assert np.abs(np.corrcoef(draws) - np.eye(6)).max() < 4 / np.sqrt(n.size)


def test_every_identity_has_its_own_key():
    keys = stream_key(0, np.arange(500)[:, None], np.arange(500))
    assert np.unique(keys).size == 500 * 500
    assert keys[3, 4] == stream_key(0, 3, 4)


@pytest.mark.parametrize("seed", [-1, 2**63, 0.5, "1", None, True])
def test_a_bad_seed_is_refused(seed):
    with pytest.raises(InputError, match="seed must be a whole number"):
        stream_key(seed)


def test_values_never_change():
    """Every stored result of the agent-based chapters rests on these bits."""
    key = stream_key(0, 1, 2)
    assert key == -2287771150953950518
    assert (
        np.bitwise_xor.reduce(normal(key, np.arange(100_000)).view(np.int64)) == 40394883857742030
    )


def test_quantiles_in_a_batch_have_the_same_bits():
    probabilities = uniform(stream_key(1), np.arange(5000))
    out, scratch = np.zeros(5000), np.empty(5000, np.uint32)
    fill_normal_quantiles(probabilities, 4999, out, scratch)
    assert out.tolist() == [*normal_quantile(probabilities[:4999]), 0]
