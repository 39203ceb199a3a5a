"""Paths against Dynare's, and transitions against the new balanced growth."""

import json
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import brentq
from scipy.sparse.linalg import spsolve

import macromodels
from macromodels import InputError, ModelWarning, simulate, uzawa_lucas

DYNARE = json.loads((Path(__file__).parent / "dynare" / "responses.json").read_text())


def exact_output(solution, capital, productivity, periods=160):
    """Output on the path that meets the nonlinear conditions under perfect foresight.

    `capital` is relative to balanced growth. Newton's method uses nothing of the linear solution.
    """
    names, steady = list(solution.steady_state), np.array(list(solution.steady_state.values()))
    size = len(names)

    def misses(x):
        levels = steady * np.exp(x)
        now, then = (
            SimpleNamespace(**dict(zip(names, v.T, strict=True))) for v in (levels[:-1], levels[1:])
        )
        return np.array([a / b - 1 for a, b in solution.model.conditions(now, then)]).T.ravel()

    x = np.zeros((periods + 1, size))
    free = np.arange(2, periods * size + 2)  # the states start given, and the rest ends steady
    rows = np.arange(periods * size)
    for share in (0.25, 0.5, 0.75, 1):
        x[0, :2] = share * np.log([capital, productivity])
        for _ in range(4):
            slopes, columns = [], []
            for parity, variable in np.ndindex(2, size):
                step = np.zeros(x.shape, complex)
                step[parity::2, variable] = 1e-30j
                slopes.append(misses(x + step).imag * 1e30)
                columns.append((rows // size + (rows // size + parity) % 2) * size + variable)
            places = np.tile(rows, 2 * size), np.concatenate(columns)
            jacobian = sparse.csc_array((np.concatenate(slopes), places))
            x.ravel()[free] -= spsolve(jacobian[:, free], misses(x))
    assert np.abs(misses(x)).max() < 1e-9
    found = dict(zip(names, (steady * np.exp(x[:-1])).T, strict=True))
    trend = np.cumprod(found["hh"]) / found["hh"]
    return found["y"] * trend


@pytest.mark.parametrize("model", DYNARE)
def test_a_given_shock_from_a_given_state_is_dynares(model):
    path = simulate("uzawa_lucas", 12, model=model, shock=0, impulse=0.01, capital=0.95)
    theirs = DYNARE[model]
    trend = np.cumprod([1, *theirs["hh"][:-1]])
    np.testing.assert_allclose(path["output"], trend * theirs["y"], rtol=1e-8)
    np.testing.assert_allclose(path["consumption"], trend * theirs["c"], rtol=1e-8)
    np.testing.assert_allclose(path["hours"], theirs["n"], rtol=1e-8)


@pytest.mark.parametrize("model", DYNARE)
def test_the_stocks_are_inherited_and_move_to_the_new_balanced_growth(model):
    base = simulate("uzawa_lucas", 600, model=model, shock=0)
    path = simulate("uzawa_lucas", 600, model=model, shock=0, then={"interest": 0.012}, at=10)
    stocks = ["capital", "human_capital"]
    np.testing.assert_allclose(path.loc[10, stocks], base.loc[10, stocks])
    last, before = path.iloc[-1], path.iloc[-2]
    targets = uzawa_lucas.recovered(model).targets
    assert last["output"] / before["output"] - 1 == pytest.approx(targets.growth)
    per_hour = (0.36 / (0.012 + 0.025)) ** (0.36 / 0.64)  # where capital earns the new interest
    assert last["output"] / last["human_capital"] == pytest.approx(per_hour * targets.hours)


def test_lost_physical_capital_is_nearly_made_up_and_lost_human_capital_is_not():
    base, short_of_k, short_of_h = (
        simulate("uzawa_lucas", 300, shock=0, **loss)["output"].iloc[-1]
        for loss in ({}, {"capital": 0.9}, {"human_capital": 0.9})
    )
    assert short_of_k / base > 0.99 > 0.91 > short_of_h / base


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("change", [{"gamma": 1.5}, {"delta_h": 0.006}, {"delta_h": 0.01}])
def test_a_change_leaves_the_other_parameters_alone(change):
    p = replace(uzawa_lucas.recovered().solve().model, **change)

    def on_skills(rate):  # at the capital per hour that earns `rate` in goods
        x = (p.alpha / (rate + p.delta_k)) ** (1 / (1 - p.alpha))
        return p.a_h * (1 - p.theta) * (x / p.a) ** p.theta - p.delta_h

    rate = brentq(lambda rate: on_skills(rate) - rate, 0, 0.1, xtol=1e-15)
    trend = simulate("uzawa_lucas", 400, shock=0, then=change, at=20)["human_capital"]
    assert trend[399] / trend[398] == pytest.approx((p.beta * (1 + rate)) ** (1 / p.gamma))
    assert abs(trend[399] / trend[398] - trend[1]) > 5e-4


def test_given_parameters_need_no_feasible_targets():
    p = uzawa_lucas.recovered().solve().model
    given = {"beta": p.beta, "omega": p.omega, "a_h": p.a_h, "delta_h": 0.01}
    found = macromodels.run("uzawa_lucas", samples=2, **given)["steady_state"]
    assert found["l"] == uzawa_lucas.solve(replace(p, delta_h=0.01)).steady_state["l"] > 0


@pytest.mark.filterwarnings("ignore::macromodels.ModelWarning")
@pytest.mark.parametrize(
    ("model", "capital", "impulse", "far"),
    [
        ("eg", 0.9, 0, False),
        ("eg", 0.5, 0, True),
        ("eg", 1, 0.1, False),
        ("eg", 1, 0.18, True),
        ("kpr", 0.8, 0, False),
        ("kpr", 0.5, 0, True),
    ],
)
def test_a_path_warns_where_it_is_far_from_the_exact_one(model, capital, impulse, far):
    change = {"capital": capital, "impulse": impulse}
    path = simulate("uzawa_lucas", 60, model=model, shock=0, then=change, at=0)
    exact = exact_output(uzawa_lucas.recovered(model).solve(), capital, np.exp(impulse))
    assert (np.abs(path["output"] / exact[:60] - 1).max() > 0.01) == far
    assert any("In period 0, output may be off" in text for text in path.attrs["warnings"]) == far


def test_where_the_linear_solution_is_exact_no_change_is_too_large():
    path = simulate("uzawa_lucas", 9, model="kpr", delta_k=1, shock=0, capital=0.2)
    base = simulate("uzawa_lucas", 9, model="kpr", delta_k=1, shock=0)
    np.testing.assert_allclose(path["output"] / base["output"], 0.2**0.36 ** np.arange(1, 10))
    assert path.attrs["warnings"] == []


def test_a_discount_factor_above_one_gets_a_warning_everywhere():
    assert "beta is 1.008" in macromodels.run("uzawa_lucas", gamma=3, samples=2)["warnings"][0]
    with pytest.warns(ModelWarning, match="Lower gamma"):
        simulate("uzawa_lucas", gamma=3)
    with pytest.warns(ModelWarning, match="Lower gamma"):
        uzawa_lucas.recovered().solve(gamma=3)


def test_the_remedy_for_negative_leisure_works():
    with pytest.raises(InputError, match=r"hours below 0\.294 or growth below") as error:
        macromodels.run("uzawa_lucas", hours=0.33)
    growth = float(str(error.value).split("growth below ")[1].split(",")[0]) - 1e-4
    result = macromodels.run("uzawa_lucas", hours=0.33, growth=growth, samples=2)
    assert 0 < result["steady_state"]["l"] < 0.01


def test_run_gives_table3s_ratios_and_takes_a_year_as_a_number(reproduced):
    result = macromodels.run("uzawa_lucas", filter="ratios", accounts="ce", samples=2)
    assert result["observed"]["sd.c"] == reproduced("uzawa_lucas").study.observed["table3.sd.c"]
    assert macromodels.run("uzawa_lucas", start=1990, samples=2)["sample"].startswith("1990Q1")
