"""One run of one stage."""

import json

import pytest

import macromodels


@pytest.mark.parametrize(
    ("settings", "period", "sd", "lag"),
    [(["stage=sine"], 8, 0.69, 0.75), (["year=80"], 8.33, 0.70, 0.75)],
)
def test_run_gives_the_papers_employment(cli, settings, period, sd, lag):
    code, out, _ = cli("run", "kmg", "--set", *settings, "--json")
    result = json.loads(out)
    assert code == 0 and {"e", "omega", "v", "xi", "n"} <= set(result["lag"])
    found = result["period"], result["relative_sd"]["e"], result["lag"]["e"]
    assert found == pytest.approx((period, sd, lag), abs=0.01)


def test_a_sample_selects_the_empirical_stage():
    result = macromodels.run("kmg", start=1961, end=1991, beta_iu=0.3)
    assert result["stage"] == "empirical" and "beta_iu" in result["notices"][0]
    assert (result["relative_sd"]["z"], result["lag"]["z"]) == pytest.approx((0.4, 0))


def test_a_diverging_run_prints_one_message_and_no_statistics(cli):
    code, out, error = cli("run", "kmg", "--set", "eta=0.2", "--json")
    assert code != 0 and out == "" and "diverges" in error and "Traceback" not in error


def test_a_sweep_records_why_a_point_has_no_cycle():
    table = macromodels.sweep("kmg", {"beta_iu": [0.28, 0.4]}, progress=False)
    assert table["period"].notna().tolist() == [True, False]
    assert "diverges" in table["error"][1]
