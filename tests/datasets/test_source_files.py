"""Files as their publishers issue them, against pandas and against the bundled series."""

import shutil

import numpy as np
import pandas as pd
import pytest

from macromodels import datasets


def growth_correlation(one, other):
    return np.log(one).diff().corr(np.log(other).diff())


@pytest.mark.parametrize(("file", "last"), [("fmdata.txt", "2025Q4"), ("YAW.DAT", "2017Q4")])
def test_fair(source_files, file, last):
    data = datasets.read(source_files / "fair" / file)
    table = data.table(data.series_names, frequency="quarterly", min_length=200)
    assert table.index.equals(pd.period_range("1952Q1", last, freq="Q"))
    consumption = table.CS + table.CN + table.CD
    assert growth_correlation(consumption, datasets.us_quarterly().pcecc96) > 0.9


@pytest.mark.parametrize("file", ["GDPC1_2017.csv", "GDPC1_2026.csv", "GDPC1_resaved.csv"])
def test_fred(source_files, file):
    path = source_files / "fred" / file
    table = datasets.read(path).table(["gdpc1"], frequency="quarterly", min_length=40)
    expected = pd.read_csv(path, index_col=0, parse_dates=True).to_period("Q")
    assert table["gdpc1"].to_dict() == pytest.approx(expected["GDPC1"].to_dict())


def test_zipped_ameco(source_files, tmp_path):
    data = datasets.read(shutil.make_archive(tmp_path / "ameco0", "zip", source_files / "ameco"))
    codes = {"rgdpna": "OVGD", "rconna": "OCNT"}
    table = data.ameco("USA", codes, min_length=49, start=1960, end=2008)
    for name in codes:
        assert growth_correlation(table[name], datasets.penn_world_table().loc["USA"][name]) > 0.99
    west = data.ameco("West Germany", {"gdp": "UVGD"}, min_length=30)
    assert list(west.index) == list(range(1960, 1992))


def test_destatis_agrees_with_ameco(source_files):
    data = datasets.read(
        source_files / "destatis/81000-0001_de_flat.csv", source_files / "ameco/AMECO6.TXT"
    )
    table = data.table(["VGRJPM", "DEU.1.0.0.0.UVGD"], frequency="annual", min_length=29, end=2019)
    np.testing.assert_allclose(table.iloc[:, 0], table.iloc[:, 1], rtol=0.03)


@pytest.mark.parametrize(
    ("file", "name", "where", "country"),
    [
        ("ibge/ibge_Tab_Compl_CNT.xlsx", "PIB", False, "BRA"),
        ("inegi/inegi_pibt_2022.csv", "Producto interno bruto", False, "MEX"),
        ("insee/insee_t_pib_vol.xlsx", "Produit intérieur brut", False, "FRA"),
        ("bea/Table_1.1.6.csv", "Gross domestic product", False, "USA"),
        ("bundesbank/BBNZ1.Q.DE.N.G.0000.A.csv", "BBNZ1.Q.DE.N.G.0000.A", False, "DEU"),
        ("ecb/MNA_real_gdp.csv", "Gross domestic product at market prices, volume", False, "FRA"),
        ("eurostat/estat_nama_10_gdp.tsv", "B1GQ.CLV15_MEUR", True, "DEU"),
        ("eurostat/namq_10_gdp_page_linear.csv", "B1GQ", True, "GRC"),
        ("imf/WEOApr2020all.xls", "PPPGDP", True, "USA"),
        ("imf/WEO_Data_2016.xls", "Total investment", True, "USA"),
        ("oecd/QNA_gdp.csv", "B1_GE", True, "USA"),
        ("ons/ABMI_2024.csv", "ABMI", False, "GBR"),
        ("statcan/36100104.csv", "v62305752", True, "CAN"),
        ("pwt/pwt80.xlsx", "rgdpna", True, "JPN"),
        ("pwt/pwt91.dta", "rgdpna", True, "GBR"),
        ("world-bank/API_NY.GDP.MKTP.KD_DS2_en_csv_v2.csv", "GDP", True, "KOR"),
        ("world-bank/databank_2023.csv", "NY.GDP.MKTP.KN", True, "FRA"),
    ],
)
def test_each_download_moves_with_the_countrys_gdp(source_files, file, name, where, country):
    chosen = {"country": country} if where else {}
    data = datasets.read(source_files / file, names={"y": name}, where=chosen)
    series = data.table(["y"], frequency="annual", min_length=15)["y"]
    assert growth_correlation(series, datasets.penn_world_table().loc[country, "rgdpna"]) > 0.7


@pytest.mark.parametrize(
    ("file", "name", "country", "start", "columns"),
    [
        (
            "oecd/oecd_data_explorer_gdp.csv",
            "B1GQ",
            "AUS",
            2015,
            ["REF_AREA", "TIME_PERIOD", "OBS_VALUE"],
        ),
        (
            "owid/owid_gdp-per-capita-maddison.csv",
            "GDP per capita",
            "FRA",
            1820,
            ["Code", "Year", "GDP per capita"],
        ),
    ],
)
def test_a_panel_against_pandas(source_files, file, name, country, start, columns):
    data = datasets.read(source_files / file, where={"country": country})
    found = data.table(name, frequency="annual", min_length=5, start=start)[name]
    expected = pd.read_csv(source_files / file).set_index(columns[:2]).loc[country, columns[2]]
    assert found.to_dict() == pytest.approx(expected[expected.index >= start].to_dict())


def test_an_old_workbook_against_pandas(source_files):
    path = source_files / "fred/fredgraph.xls"
    found = datasets.read(path).table("WTISPLC", frequency="annual", min_length=50)["WTISPLC"]
    monthly = pd.read_excel(path, skiprows=11, index_col=0, engine="calamine")["WTISPLC"]
    np.testing.assert_allclose(found, monthly.groupby(monthly.index.year).mean()[found.index])


def test_a_label_among_ten_rows_of_metadata(source_files):
    path, name = source_files / "abs/5206001_Key_Aggregates.xlsx", "A2304402X"
    data = datasets.read(path, names={"y": "Gross domestic product: Chain volume measures"})
    found = data.table(["y", name], frequency="quarterly", min_length=200)
    expected = pd.read_excel(path, "Data1", skiprows=9, engine="openpyxl")[name].tolist()
    assert found["y"].tolist() == found[name].tolist() == expected
