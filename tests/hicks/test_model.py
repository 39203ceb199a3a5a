import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from macromodels import InputError
from macromodels.hicks import Parameters, model, simulate, solve

LEVELS = st.floats(0, 500)
SAVING = st.floats(0.02, 0.95)


@st.composite
def economies(draw, case):
    """Parameters with the given kind of roots, which change at u = (1 ± √s)²."""
    s = draw(SAVING)
    low, high = (1 - math.sqrt(s)) ** 2, (1 + math.sqrt(s)) ** 2
    u = {
        "real": st.floats(-0.5, low - 1e-4) | st.floats(high + 1e-4, 5),
        "equal": st.sampled_from([low, high]),
        "complex": st.floats(low + 1e-4, high - 1e-4),
    }[case]
    return Parameters(draw(LEVELS), s, draw(LEVELS), draw(LEVELS), draw(u), draw(st.floats(0, 0.2)))


@pytest.mark.parametrize("case", ["real", "equal", "complex"])
@given(data=st.data(), y0=st.floats(100, 5000), y1=st.floats(100, 5000))
def test_the_solution_is_the_recursion(case, data, y0, y1):
    p = data.draw(economies(case))
    largest = max(map(abs, model.roots(p.s, p.u)))
    assume(all(abs(root - 1 - p.g) > 1e-2 for root in model.roots(p.s, p.u)))
    assert model.root_case(p.s, p.u) == case
    t = np.arange(30)
    scale = 1e4 * max(largest, 1 + p.g) ** t
    assert solve(p, y0, y1)(t) / scale == pytest.approx(simulate(p, y0, y1, 30) / scale, abs=1e-6)


@given(st.floats(-1, 3), st.floats(-2, 3))
def test_stability_is_that_of_the_companion_matrix(s, u):
    radius = max(abs(np.linalg.eigvals([[1 - s + u, -u], [1, 0]])))
    assume(abs(radius - 1) > 1e-6)
    assert model.is_stable(s, u) == (radius < 1)


def test_a_known_cycle():
    # With s = u = 1, eq. (6) is Y(t) = Y(t−1) − Y(t−2), which repeats every six years.
    assert model.period(1, 1) == pytest.approx(6)
    assert not model.is_stable(1, 1)
    assert simulate(Parameters(0, 1, 0, 0, 1, 0), 1, 2, 8).tolist() == [1, 2, 1, -1, -2, -1, 1, 2]
    assert model.period(0.2, 0.1) == math.inf


def test_eq_9_as_printed_does_not_solve_the_model():
    p = Parameters(20, 0.2, 5, 30, 0.5, 0.02)
    assert abs(solve(p, 250, 260, as_printed=True)(20) / simulate(p, 250, 260, 21)[-1] - 1) > 0.3


def test_a_run_can_start_later():
    p = Parameters(20, 0.2, 5, 30, 0.5, 0.02)
    whole = simulate(p, 250, 260, 12)
    assert simulate(p, whole[5], whole[6], 7, start=5) == pytest.approx(whole[5:])


@pytest.mark.parametrize(("s", "u", "g"), [(0, 0.5, 0.02), (0.5, 3, 0.5), (1, 0, 0.02)])
def test_cases_without_a_closed_form_are_refused(s, u, g):
    with pytest.raises(InputError):
        solve(Parameters(1, s, 1, 1, u, g), 1, 2)
