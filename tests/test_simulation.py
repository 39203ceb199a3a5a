"""What `simulate` promises for every model."""

import dataclasses
import math
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import macromodels
from macromodels import InputError, ModelWarning, simulate
from macromodels.registry import KEYS, get_paper
from macromodels.running import flatten
from macromodels.settings import domains

CHANGES = {
    "hicks": {"s": 0.2},
    "kmg": {"beta_we": 0.8},
    "uzawa_lucas": {"growth": 0.005},
    "nelson_winter": {"r": 0.015},
    "kaldor_verdoorn": {"delta": 0.05},
}
WITHOUT_CHANCE = {"kmg"}
# Sizes are held low, so that the property tests are about the economics.
SMALL = {"firms": 30, "west_firms": 50, "east_firms": 30, "draws": 50, "steps": 24, "runs": 3}
SMALL |= {"years": 60, "samples": 3, "periods": 60}

pytestmark = [pytest.mark.parametrize("key", KEYS), pytest.mark.filterwarnings("error")]


def test_the_key_alone_gives_a_growing_economy_without_a_warning(key):
    path = simulate(key)
    assert type(path) is pd.DataFrame and list(path.index) == list(range(len(path)))
    assert path["output"].iloc[-1] > 2 * path["output"].iloc[0] > 0
    assert path.equals(simulate(key)) and path.attrs["warnings"] == []


@pytest.mark.parametrize("periods", [1, 2, 3, 17])
def test_a_shorter_path_is_the_start_of_a_longer_one(key, periods):
    pd.testing.assert_frame_equal(
        simulate(key, periods, seed=3), simulate(key, 30, seed=3)[:periods]
    )


@pytest.mark.filterwarnings("ignore::macromodels.ModelWarning")
def test_a_change_leaves_earlier_rows_alone(key):
    base, other = simulate(key, 30, seed=1), simulate(key, 30, seed=1, then=CHANGES[key], at=12)
    assert other[:12].equals(base[:12])
    assert not np.allclose(other[12:14], base[12:14], rtol=1e-9, atol=0)


def test_a_change_to_the_same_value_keeps_every_draw(key):
    with warnings.catch_warnings(action="ignore"):
        base = simulate(key, 30, seed=1, **CHANGES[key])
        same = simulate(key, 30, seed=1, **CHANGES[key], then=CHANGES[key], at=12)
    pd.testing.assert_frame_equal(same, base, rtol=1e-12)


def test_the_seed_matters_where_there_is_chance(key):
    assert simulate(key, 30, seed=1).equals(simulate(key, 30, seed=2)) == (key in WITHOUT_CHANCE)


def test_the_plot_has_the_scenario_and_its_baseline(key):
    request = {"periods": 30, "then": CHANGES[key], "at": 12}
    drawn = macromodels.plot(key, **request).data().query("panel == 1")
    base, scenario, *_ = (rows["y"] for _, rows in drawn.groupby("label", sort=False))
    np.testing.assert_allclose(base, simulate(key, 30)["output"])
    np.testing.assert_allclose(scenario, simulate(key, **request)["output"])


def test_bad_requests_name_their_cause(key):
    then = CHANGES[key]
    for request, cause in [
        ({"periods": 0}, "periods=0"),
        ({"periods": 2.5}, "whole number"),
        ({"periods": 10**13}, "GB of memory.*Lower periods"),
        ({"then": then}, "both or neither"),
        ({"at": 3}, "both or neither"),
        ({"then": then, "at": 30, "periods": 30}, "at=30"),
        ({"then": {"nothing": 1}, "at": 3}, "no setting 'nothing'"),
        ({"then": 0.5, "at": 3}, "by name"),
        ({"seed": -1}, "seed"),
    ]:
        with pytest.raises(InputError, match=cause):
            simulate(key, **request)


def test_a_setting_that_only_run_uses_gets_a_warning(key):
    paper = get_paper(key)
    used = {*domains(paper.dynamics.settings), paper.dynamics.length_setting, "periods"}
    for cls in paper.settings:
        for item in dataclasses.fields(cls):
            if item.name not in used and item.default is not None:
                with pytest.warns(ModelWarning, match=f"no effect: {item.name}"):
                    simulate(key, 5, **{item.name: item.default})


def values(name, domain):
    if domain.choices or domain.kind is bool:
        return st.sampled_from(domain.choices or [True, False])
    if name in ("start", "end", "unification"):
        return st.integers(1945, 2025)
    if domain.kind is str:
        return st.sampled_from(["USA", "DEU", "nowhere"])
    low = next((x for x in (domain.at_least, domain.above) if x is not None), -1e300)
    high = next((x for x in (domain.at_most, domain.below) if x is not None), 1e300)
    if domain.kind is int:
        return st.integers(int(low), int(min(high, SMALL.get(name, high))))
    return st.floats(low, high) | st.floats(max(low, -1), max(min(high, 1), low))


def some(data, known, most):
    names = data.draw(st.lists(st.sampled_from(list(known)), max_size=most, unique=True))
    return {name: data.draw(values(name, known[name]), name) for name in names}


@settings(max_examples=300)
@given(st.data())
def test_any_settings_give_a_finite_path_or_an_input_error(key, data):
    dynamics = get_paper(key).dynamics
    known = domains(dynamics.settings)
    first = some(data, known, 4)
    then = some(data, {name: known[name] for name in dynamics.changeable}, 2)
    at = data.draw(st.integers(0, 39)) if then else None
    with warnings.catch_warnings(action="ignore", category=ModelWarning):
        try:
            path = simulate(key, 40, then=then, at=at, **first)
        except InputError:
            return
    assert np.isfinite(path.to_numpy(float)).all() and len(path.index.unique("period")) == 40


@settings(max_examples=60)
@given(st.data())
def test_any_settings_give_a_finite_run_or_an_input_error(key, data):
    known = domains(get_paper(key).settings)
    small = {name: SMALL[name] for name in ("runs", "samples") if name in known}
    try:
        result = macromodels.run(key, **small | some(data, known, 4))
    except InputError:
        return
    # NaN stands for a statistic that does not exist, such as the lag of a constant.
    assert not [n for n, x in flatten(result).items() if isinstance(x, float) and math.isinf(x)]
