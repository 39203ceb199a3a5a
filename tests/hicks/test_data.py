import json

import pandas as pd
import pytest

import macromodels
from macromodels import InputError, datasets
from macromodels.hicks import Sample, load


def test_output_in_2000_is_the_nominal_gdp_of_the_national_accounts():
    nominal = datasets.us_quarterly().loc["2000", "gdp"].mean()
    assert load().at[2000, "output"] == pytest.approx(nominal, rel=1e-3)


def test_the_default_years_are_the_papers_where_the_data_cover_them():
    assert list(load().index) == list(range(1960, 2009))
    assert list(load(Sample(country="rus")).index) == list(range(1990, 2018))


@pytest.mark.parametrize(
    ("sample", "message"),
    [
        (Sample(country="XXX"), "Choose from: ABW"),
        (Sample(start=1900), "span 1950–2017"),
        (Sample(start=2003), "at least 10 years"),
        (Sample(start=1990, end=1980), "before"),
    ],
)
def test_an_impossible_sample_is_refused(sample, message):
    with pytest.raises(InputError, match=message):
        load(sample)


def test_a_readers_copy_of_the_data_gives_the_same_ledger(tmp_path, reproduced):
    load(Sample(start=1950, end=2009, investment="closed", vintage="7.0")).to_csv(
        tmp_path / "mine.csv", sep=";", decimal=","
    )
    theirs, ours = macromodels.reproduce("hicks", tmp_path / "mine.csv"), reproduced("hicks")
    columns = ["id", "reproduced", "verdict", "basis"]
    pd.testing.assert_frame_equal(theirs.ledger[columns], ours.ledger[columns])
    assert theirs.ledger["data"][0] == "files mine.csv"
    assert "The sample is 1960–2008." in theirs.notices


def test_ameco_and_the_penn_world_table_tell_the_same_story(source_files):
    files = sorted(source_files.glob("ameco/*.TXT"))
    ameco, penn = (macromodels.run("hicks", data, g=0.04) for data in (files, None))
    for name in ("c0", "mpc", "a1", "a0", "u"):
        assert ameco[name] == pytest.approx(penn[name], rel=0.03)


@pytest.mark.parametrize(("country", "first"), [("DEU", 1991), ("D_W", 1960)])
def test_any_country_of_ameco(source_files, cli, country, first):
    files = source_files.glob("ameco/*.TXT")
    code, out, _ = cli("run", "hicks", "--json", "--set", f"country={country}", "--data", *files)
    assert code == 0 and json.loads(out)["start"] == first


def test_amecos_volumes_are_rebased_and_its_forecasts_left_out(as_ameco):
    us = load(Sample(start=1960, end=2017, investment="gross"))
    prices = 1.02 ** (us.index.to_series() - 2000)
    parts = {"VGD": us.output, "CPH": 0.7 * us.consumption, "CTG": 0.3 * us.consumption}
    bases = {"VGD": 1.3, "CPH": 1.4, "CTG": 1.5}
    codes = {f"O{code}": bases[code] * x for code, x in parts.items()}
    codes |= {f"U{code}": prices * x for code, x in parts.items()} | {"OITT": 1.3 * us.investment}
    path = as_ameco(USA=codes, D_W={code: x.loc[:1991] for code, x in codes.items()})
    theirs = load(Sample(investment="gross"), datasets.read(path))
    pd.testing.assert_frame_equal(theirs, us.loc[:2008], check_index_type=False)
    assert macromodels.run("hicks", path, country="D_W")["end"] == 1991

    files = datasets.read(path)
    assert files.ameco("USA", {"y": "OVGD"}, min_length=1).index[-1] == 2015
    assert "forecasts" in files.notices[0]
    assert "forecasts" in macromodels.run("hicks", path, end=2017, g=0.04)["warnings"][0]
