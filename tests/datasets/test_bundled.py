"""The bundled series are intact, and agree with sources that did not go into them."""

import hashlib
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from statsmodels.datasets import macrodata

from macromodels import datasets
from macromodels.files import DATA

SERIES = DATA / "series"


@pytest.fixture(scope="module")
def us():
    return datasets.us_quarterly()


@pytest.fixture(scope="module")
def world():
    return datasets.penn_world_table()


@pytest.fixture(scope="module")
def vintage_2009():
    table = macrodata.load_pandas().data
    return table.set_axis(pd.period_range("1959Q1", periods=len(table), freq="Q"))


def test_every_file_has_its_recorded_checksum():
    found = {p.name: hashlib.sha256(p.read_bytes()).hexdigest() for p in SERIES.glob("*.csv")}
    assert found == {name: record["sha256"] for name, record in datasets.provenance().items()}


@pytest.mark.parametrize(
    ("file", "load"),
    [
        ("pwt91.csv", datasets.penn_world_table),
        ("pwt70.csv", lambda: datasets.penn_world_table("7.0")),
        ("pwt91_germany.csv", datasets.germany),
        ("pwt56_west_germany.csv", datasets.west_germany),
        ("us_quarterly.csv", datasets.us_quarterly),
    ],
)
def test_provenance_gives_the_span_of_every_series(file, load):
    spans = {}
    for code, values in load().select_dtypes("number").items():
        periods = values.dropna().index.get_level_values(-1)
        spans[code] = f"{periods.min()}–{periods.max()}"
    assert spans == {code: s["span"] for code, s in datasets.provenance()[file]["series"].items()}


def test_countries_have_names(world):
    assert world["name"].notna().all()
    assert world["name"].nunique() == 182
    assert world.loc[("DEU", 2000), ["name", "currency"]].tolist() == ["Germany", "Euro"]


def test_us_series_have_no_gaps(us):
    for _, values in us.items():
        assert values[values.first_valid_index() : values.last_valid_index()].notna().all()


@pytest.mark.parametrize(
    ("ours", "theirs"), [("gdpc1", "realgdp"), ("pcecc96", "realcons"), ("gpdic1", "realinv")]
)
def test_us_growth_agrees_with_an_older_vintage(us, vintage_2009, ours, theirs):
    growth, older = np.log(us[ours]).diff(), np.log(vintage_2009[theirs]).diff()
    assert growth.corr(older) > 0.95


def test_monthly_series_are_averaged_into_the_right_quarter(us, vintage_2009):
    gap = (us["unrate"] - vintage_2009["unemp"]).abs().mean()
    assert gap < 0.05 < (us["unrate"].shift() - vintage_2009["unemp"]).abs().mean()


def test_penn_world_table_agrees_with_the_us_national_accounts(us, world):
    usa = world.loc["USA"]
    annual = us.groupby(us.index.year).mean().loc[usa.index]
    np.testing.assert_allclose(usa.cgdpo * usa.pl_gdpo * usa.xr / 1000, annual.gdp, rtol=0.01)
    np.testing.assert_allclose(
        usa.rgdpna / usa.rgdpna[2000], annual.gdpc1 / annual.gdpc1[2000], rtol=0.01
    )


def test_the_two_penn_world_tables_agree_on_germany():
    whole, west = datasets.germany().loc[1960:1989], datasets.west_germany().loc[1960:1989]
    marks_per_euro = 1.95583
    np.testing.assert_allclose(whole.xr * marks_per_euro, west.xrat, rtol=0.005)
    assert np.log(whole.rgdpna).diff().corr(np.log(west.rgdpch * west["pop"]).diff()) > 0.9


def test_the_data_page_gives_units_and_span_of_every_series():
    page = (Path(__file__).parents[2] / "chapters/data.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(\w+)` \|.*\| (.*) \| (.*) \|$", page.replace("\\$", "$"), re.M)
    recorded = {
        (code, series["units"], series["span"])
        for record in datasets.provenance().values()
        for code, series in record["series"].items()
    }
    assert recorded <= set(rows)


def test_version_7_agrees_with_the_us_national_accounts(us):
    usa = datasets.penn_world_table("7.0").loc["USA"].loc[1960:]
    annual = us.groupby(us.index.year).mean().loc[usa.index]
    nominal = usa.cgdp * usa["pop"] * usa.p * usa.xrat / 1e8
    np.testing.assert_allclose(nominal, annual.gdp, rtol=0.06)  # before the revision of 2013
    assert np.log(usa.rgdpl * usa["pop"]).diff().corr(np.log(annual.gdpc1).diff()) > 0.95
