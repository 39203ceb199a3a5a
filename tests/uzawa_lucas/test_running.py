import json

import numpy as np
import pandas as pd
import pytest

import macromodels
from macromodels import InputError, datasets
from macromodels.uzawa_lucas import Sample, load


@pytest.fixture
def levels():
    return np.exp(load(Sample("1948", "2019")))


def test_run_gives_the_steady_state_and_the_rules(cli):
    code, out, _ = cli(
        "run", "uzawa_lucas", "--json", "--set", "model=kpr", "delta_k=1", "hours=.3"
    )
    result = json.loads(out)
    assert code == 0 and result["steady_state"]["n"] == pytest.approx(0.3)
    assert result["policy"]["c"] == pytest.approx({"k": 0.36, "z": 1})


def test_run_depends_on_its_seed_and_dating():
    first, again, other = (macromodels.run("uzawa_lucas", seed=s, samples=20) for s in (1, 1, 2))
    assert first == again != other
    ahead = macromodels.run("uzawa_lucas", samples=20, dating="ahead")
    assert ahead["simulated"]["corr_i"] < 0.8 < 0.99 < first["simulated"]["corr_i"]


def test_a_more_patient_household_grows_faster():
    slow, fast = (macromodels.run("uzawa_lucas", beta=b, samples=1) for b in (0.997, 0.998))
    assert slow["steady_state"]["growth"] < fast["steady_state"]["growth"]


@pytest.mark.parametrize(
    ("settings", "notice"),
    [
        ({"model": "kpr", "theta": 0.1}, "ignores theta"),
        ({"model": "kpr", "growth": 0.012}, "does not exceed growth"),
        ({"shock": 0.1}, "no simulated moments"),
    ],
)
def test_run_says_what_it_could_not_use(settings, notice):
    assert notice in macromodels.run("uzawa_lucas", samples=20, **settings)["notices"][0]


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("hours=0.4", "leisure would be"),
        ("rho=1.1", "no stable solution"),
        ("model=rbc", "one of eg, kpr"),
        ("start=1900", "the data span 1948Q1–2022Q2"),
        ("start=soon", "Give a year"),
        ("end=1950", "at least 40 quarters"),
    ],
)
def test_bad_settings_get_one_message(cli, setting, message):
    code, out, error = cli("run", "uzawa_lucas", "--set", setting)
    assert code != 0 and not out and message in error


def test_a_plain_copy_of_the_data_gives_the_same_ledger(tmp_path, reproduced):
    np.exp(reproduced("uzawa_lucas").study.data).to_csv(tmp_path / "mine.csv", sep=";", decimal=",")
    theirs = macromodels.reproduce("uzawa_lucas", tmp_path / "mine.csv")
    columns = ["id", "reproduced", "verdict", "basis"]
    pd.testing.assert_frame_equal(theirs.ledger[columns], reproduced("uzawa_lucas").ledger[columns])
    assert "The sample is 1955Q3–1984Q1." in theirs.notices


def test_later_data_without_hours_give_all_that_they_can(tmp_path, levels, cli):
    levels.loc["1980":].drop(columns="hours").to_csv(tmp_path / "mine.csv")
    code, out, _ = cli(
        "reproduce", "uzawa_lucas", "--data", tmp_path / "mine.csv", "--out", tmp_path
    )
    assert code == 0 and "The sample is 1980Q1–2019Q4." in out
    ledger = pd.read_csv(tmp_path / "ledger.csv", index_col="id")
    missing = ledger[ledger["verdict"] == "not_computable"]
    assert len(missing) == 2 * 16 + 2 * 11 + 5 and missing["note"].str.contains("hours").all()
    assert ledger.at["uzawa_lucas.table1.us.sd_y.hp", "basis"] == "substitute_data"
    assert (tmp_path / "uzawa_lucas" / "correlograms.png").is_file()


def test_fred_files_are_named_and_divided_by_population(tmp_path):
    us = datasets.us_quarterly().loc["1948":"2019"]
    names = {"consumption": "PCECC96", "investment": "GPDIC1", "population": "CNP16OV"}
    names["output"] = "GDPC1"
    files = []
    for code in names.values():
        files.append(tmp_path / f"{code}.csv")
        series = us[code.lower()].to_timestamp().rename(code).rename_axis("observation_date")
        series.to_csv(files[-1])
    theirs = macromodels.run("uzawa_lucas", files, names=names, samples=1)
    ours = macromodels.run("uzawa_lucas", samples=1)
    assert theirs["observed"]["sd_y"] == pytest.approx(ours["observed"]["sd_y"], rel=0.01)
    assert "Every series was divided by population." in theirs["notices"]


@pytest.mark.parametrize(
    ("change", "settings", "message"),
    [
        (lambda t: t.drop(columns="investment"), {}, "no series for investment"),
        (lambda t: t.assign(hours=0), {}, "not positive"),
        (lambda t: t.iloc[:30], {}, "too short"),
        (lambda t: t, {"investment": "gross"}, "chooses among the bundled series"),
    ],
)
def test_unusable_data_are_refused(tmp_path, levels, change, settings, message):
    change(levels).to_csv(tmp_path / "mine.csv")
    with pytest.raises(InputError, match=message):
        macromodels.run("uzawa_lucas", tmp_path / "mine.csv", **settings)
