"""Paths against Dynare's, and transitions against the new balanced growth."""

import json
from pathlib import Path

import numpy as np
import pytest

import macromodels
from macromodels import InputError, ModelWarning, simulate, uzawa_lucas

DYNARE = json.loads((Path(__file__).parent / "dynare" / "responses.json").read_text())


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


def test_a_parameter_that_moves_others_says_how_to_hold_them():
    with pytest.warns(ModelWarning, match="hold them fixed, set") as caught:
        simulate("uzawa_lucas", 20, then={"delta_k": 0.03}, at=5)
    fixed = dict(pair.split("=") for pair in str(caught[0].message).split("set ")[1][:-1].split())
    assert (
        simulate("uzawa_lucas", 20, **fixed, then={"delta_k": 0.0251}, at=5).attrs["warnings"] == []
    )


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
