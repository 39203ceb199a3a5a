"""One test of Table 1 from the command line."""

import json

import pytest

import macromodels


def test_run_reports_breakdowns(cli):
    code, out, _ = cli("run", "nelson_winter", "--json", "--set", "b=1.05", "runs=20")
    result = json.loads(out)
    assert code == 0 and list(result["mape"]) == list(result["mpe"]) == [
        "capital",
        "gdp",
        "hours",
        "wage",
    ]
    assert result["breakdowns"]["negative_wage"] > 0.5 and "negative" in result["notices"][0]


def test_an_economy_that_no_firm_will_enter_is_reported_dead():
    result = macromodels.run("nelson_winter", r=1, entry_profit=9, east_firms=0, runs=3)
    assert result["mape"]["gdp"] == pytest.approx(100 * 34 / 35)  # all but the first year
    assert result["breakdowns"]["died_out"] == 1


@pytest.mark.parametrize("given", ["b=-1", "runs=1e9", "west_firms=0", "wage_rule=sticky"])
def test_an_impossible_setting_is_refused_by_name(cli, given):
    code, _, err = cli("run", "nelson_winter", "--set", given)
    assert code != 0 and f"{given} is not valid" in err


def test_an_exploding_economy_is_refused(cli):
    settings = ["trend=0.9", "b=0", "s_c=0.5", "target=9", "start=1950", "end=2017"]
    code, _, err = cli("run", "nelson_winter", "--set", *settings)
    assert code != 0 and "explodes" in err


@pytest.mark.parametrize("settings", [{"rescale": False}, {"r": 0.033}])
def test_an_economy_starts_even_if_no_firm_expects_enough(settings):
    first = macromodels.simulate("nelson_winter", 1, **settings).iloc[0]
    assert first["firms"] == 40 and first["wage"] > 0
    assert macromodels.run("nelson_winter", **settings)["breakdowns"]["no_firm"] == 0
