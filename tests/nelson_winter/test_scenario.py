"""One history, its firms, and what a reader is told about it."""

import numpy as np
import pytest

import macromodels
from macromodels import InputError, ModelWarning, simulate
from macromodels import nelson_winter as nw


def test_it_is_the_first_of_the_released_runs():
    runs = nw.simulate(nw.calibrated(b=0.3), nw.load(), 2, seed=4)
    np.testing.assert_array_equal(
        simulate("nelson_winter", b=0.3, seed=4)["output"], runs["gdp"][0]
    )


def test_the_firms_add_up_and_the_wage_follows_the_new_rule():
    request = {"then": {"b": 0.2, "delta": 0.041}, "at": 10}
    path, firms = (simulate("nelson_winter", **request, by_firm=flag) for flag in (False, True))
    names = ["output", "capital", "hours"]
    np.testing.assert_allclose(firms.groupby("period")[names].sum(), path[names])
    data = nw.load().reset_index()
    slopes = (path["wage"] - data["wage"]) / (path["hours"] - data["hours"])
    np.testing.assert_allclose(slopes, [0.55] * 10 + [0.2] * 25)


@pytest.mark.filterwarnings("ignore::macromodels.ModelWarning")
def test_the_literal_model_has_the_printed_wage_rule():
    changes = simulate("nelson_winter", calibration="literal").diff().dropna()
    np.testing.assert_allclose(changes["wage"], 0.55 * changes["hours"], atol=1e-9)


def test_years_beyond_the_data_are_marked():
    with pytest.warns(ModelWarning, match="data, which end in 2017"):
        assert simulate("nelson_winter", 60)["year"].iloc[-1] == 2029


def test_an_impossible_economy_and_an_idle_setting_get_warnings(cli):
    code, _, err = cli("run", "nelson_winter", "--set", "b=1.05", "exit_profit=0.1")
    assert code == 0 and "no firm" in err and "Lower b" in err and "unless exit_rule=loss" in err
    with pytest.warns(ModelWarning) as caught:
        simulate("nelson_winter", r=1, exit_profit=0.1)
    text = " ".join(str(one.message) for one in caught)
    assert "wage is negative" in text and "no firm" in text and "unless exit_rule=loss" in text
    assert "warnings" not in macromodels.run("nelson_winter")


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: data.assign(wage=data["wage"].drop(1980)), "wage is nan in 1980"),
        (lambda data: data.assign(**1000 * data[["capital", "gdp", "hours"]]), "billions"),
    ],
)
def test_data_from_python_are_checked(spoil, cause):
    with pytest.raises(InputError, match=cause):
        nw.simulate(nw.calibrated(), spoil(nw.load()))
