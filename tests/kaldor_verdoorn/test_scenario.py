"""One history against the kernel and the closed form, and its firms."""

import numpy as np
import pytest

from macromodels import InputError, ModelWarning, simulate
from macromodels import kaldor_verdoorn as kv


def test_it_is_the_kernels_first_run():
    last = simulate("kaldor_verdoorn", 80, seed=5, sigma=0.05)["productivity"].iloc[-1]
    assert last - 1 == pytest.approx(kv.productivity_growth(kv.Parameters(sigma=0.05), 80, 1, 5)[0])


def test_faster_demand_raises_output_at_once_and_productivity_by_its_vintages():
    request = {"phi": 0, "chi": 0, "firms": 4000, "then": {"delta": 0.2}, "at": 30}
    path = simulate("kaldor_verdoorn", 50, **request)
    output = 10 * np.cumprod([1.025] * 30 + [1.2] * 20)
    np.testing.assert_allclose(path["output"], output)
    gain = 0.5 * 0.08 * 0.02 / np.sqrt(2 * np.pi) * np.average(range(50), weights=output)
    assert path["productivity"].iloc[-1] - 1 == pytest.approx(gain, rel=0.05)


def test_the_firms_add_up():
    path, firms = (simulate("kaldor_verdoorn", 40, by_firm=flag) for flag in (False, True))
    names = ["output", "labour", "investment"]
    np.testing.assert_allclose(firms.groupby("period")[names].sum(), path[names])


def test_any_path_of_demand_can_be_given():
    demand = [10, 5, 20, 1]
    history = kv.simulate(kv.Parameters(), 4, demand=demand)
    np.testing.assert_allclose(history.industry()["output"], demand)
    with pytest.raises(InputError, match="each of the 5 steps"):
        kv.simulate(kv.Parameters(), 5, demand=demand)


def test_what_has_no_effect_is_named():
    with pytest.warns(ModelWarning, match="chi has no effect when every firm innovates"):
        simulate("kaldor_verdoorn", 10, innovators=1, chi=0.2)
    with pytest.warns(ModelWarning, match="Changing profit_cap has no effect on this path"):
        simulate("kaldor_verdoorn", 10, then={"profit_cap": False}, at=3)
    with pytest.raises(InputError, match="firms cannot change in mid-run"):
        simulate("kaldor_verdoorn", then={"firms": 5}, at=3)


def test_formulas_are_refused_where_they_would_be_wrong():
    with pytest.raises(InputError, match="never limit spending"):
        kv.expected_growth(kv.Parameters(phi=0, chi=0, mu=0.05), 50)
    design = kv.Design(phi=(0,), chi=(0,), delta=(0.5, 0.7, 1), replications=2)
    with pytest.raises(InputError, match="too large for a regression"):
        kv.experiment("diffusion", design, [600]).estimates()
