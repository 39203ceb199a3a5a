"""The three shapes as publishers vary them, on small files with made-up numbers."""

import gzip
import io
import tracemalloc

import numpy as np
import openpyxl
import pandas as pd
import pytest

from macromodels.datasets import read
from macromodels.errors import InputError

ANNUAL = {"2001": 1.5, "2002": 2.5, "2003": 3.5}
QUARTERLY = {"2001Q3": 1.5, "2001Q4": 2.5, "2002Q1": 3.5}

WORLD_BANK = """\ufeff"Data Source","Indicators",

"Last Updated Date","2025-10-07",

"Country Name","Country Code","Indicator Name","Indicator Code","2000","2001","2002","2003",
"Greece","GRC","GDP (constant LCU)","NY.GDP.MKTP.KN","","1.5","2.5","3.5",
"Greece","GRC","GDP (current LCU)","NY.GDP.MKTP.CN","","7","7","7",
"Korea, Rep.","KOR","GDP (constant LCU)","NY.GDP.MKTP.KN","","8","8","8",
"""
DATABANK = """\
Country Name,Country Code,Series Name,Series Code,2003 [YR2003],2002 [YR2002],2001 [YR2001]
Greece,GRC,GDP (constant LCU),NY.GDP.MKTP.KN,3.5,2.5,1.5
France,FRA,GDP (constant LCU),NY.GDP.MKTP.KN,..,8,8
,,,,,,
Last Updated: 07/25/2023,,,,,,
"""
EUROSTAT = """freq,unit,na_item,geo\\TIME_PERIOD\t2000 \t2001 \t2002 \t2003 \t2004\x20
A,CLV15_MEUR,B1GQ,DE\t: \t8 \t8 \t8 \t8\x20
A,CLV15_MEUR,B1GQ,EL\t: c\t1.5 b\t2.5 \t3.5 p\t9 f
A,CP_MEUR,B1GQ,EL\t: \t7 \t7 \t7 \t7\x20
"""
IMF = """ISO\tWEO Subject Code\tCountry\tUnits\t2001\t2002\t2003\t2004\tEstimates Start After
GRC\tNGDP_R\tGreece\tNational currency\t1.500\t2.500\t3.500\t9.000\t2003
FRA\tNGDP_R\tFrance\tNational currency\t8.000\t8.000\tn/a\t8.000\t2002

International Monetary Fund
"""
BEA = """"Table 1. Real product"
Line,,2001,2001,2002
Line,,Q3,Q4,Q1
1,"    Product",1.5,2.5,3.5
2,"  Goods",---,7,7
3,"  Goods",8,8,8
Note. Chained dollars
"""
ONS = """"Title","Product: chained volume measures"
"CDID","ABMI"
"Source dataset ID","QNA"
"Unit","m"
"Release date","23-12-2024"
"2001","1.5"
"2002","2.5"
"2003","3.5"
"2001 Q3","1.5"
"2001 Q4","2.5"
"2002 Q1","3.5"
"""
BUNDESBANK = """"",BBNZ1.Q.DE,BBNZ1.Q.DE_FLAGS
"",Germany / GDP,
Decimals,3,
unit multiplier,Billions,
2001-Q3,1.500,
2001-Q4,2.500,
2002-Q1,3.500,provisional
2002-Q2,9.000,forecast
"""
ECB = """"DATE","TIME PERIOD","Product, volume (MNA.Q.Y)"
"2001-09-30","2001Q3","1.5"
"2001-12-31","2001Q4","2.5"
"2002-03-31","2002Q1","3.5"
"""
OECD = "LOCATION,Country,SUBJECT,TIME,Period,PowerCode Code,Value,Flag Codes\n" + "".join(
    f"{code},{name},B1_GE,{q[:4]}-{q[4:]},{q[4:]}-{q[:4]},6,{x * factor},{'E' * (x < 2)}\n"
    for code, name, factor in [("DEU", "Germany", 2), ("GRC", "Greece", 1)]
    for q, x in QUARTERLY.items()
)
STATCAN = "REF_DATE,GEO,Estimates,VECTOR,COORDINATE,VALUE,DECIMALS\n" + "".join(
    f"{month},Canada,{name},v{n},1.{n},{x * n},0\n"
    for n, name in [(1, "Product"), (2, "Exports")]
    for month, x in zip(["2001-07", "2001-10", "2002-01"], QUARTERLY.values(), strict=True)
)
PANEL = pd.DataFrame(
    {
        "wbcode": ["GRC"] * 3 + ["FRA"] * 3,
        "year": [2001, 2002, 2003] * 2,
        "gdp": [1.5, 2.5, 3.5, 8, 8, 8],
        "method": ["guess", "count", "count"] * 2,
    }
)
GREECE = {"country": "GRC"}


def values(source, name, where=None, expected=ANNUAL):
    data = read(source, names={"y": name}, where=where)
    frequency = "annual" if "2001" in expected else "quarterly"
    return data.table(["y"], frequency=frequency, min_length=3)["y"].rename(str).to_dict(), data


@pytest.mark.parametrize(
    ("text", "name", "where", "expected", "notice"),
    [
        (WORLD_BANK, "NY.GDP.MKTP.KN", GREECE, ANNUAL, ""),
        (WORLD_BANK, "gdp (constant lcu)", {"Country Name": "Greece"}, ANNUAL, ""),
        (DATABANK, "GDP", {"country": "gr"}, ANNUAL, ""),
        (EUROSTAT, "B1GQ", GREECE | {"unit": "CLV15_MEUR"}, ANNUAL, "from 2004 on"),
        (EUROSTAT, "A,CLV15_MEUR,B1GQ,EL", None, ANNUAL, "marked 'b', 'p'"),
        (IMF, "NGDP_R", {"country": "Greece"}, ANNUAL, "from 2004 on"),
        (BEA, "Product", None, QUARTERLY, ""),
        (BEA.replace("2001,2001", "2001,"), "1", None, QUARTERLY, ""),
        (ONS, "ABMI", None, ANNUAL, "its annual values"),
        (ONS, "Product: chained volume measures", None, QUARTERLY, "its quarterly values"),
        (BUNDESBANK, "BBNZ1.Q.DE", None, QUARTERLY, "from 2002Q2 on"),
        (ECB, "MNA.Q.Y", None, QUARTERLY, ""),
        (OECD, "B1_GE", {"country": "EL"}, QUARTERLY, "marked 'e'"),
        (STATCAN, "v1", None, QUARTERLY, ""),
        (STATCAN, "Product", {"country": "CAN"}, QUARTERLY, ""),
        (PANEL.to_csv(), "gdp", GREECE, ANNUAL, ""),
        ("year,y\n2001/02,1.5\n2002/03,2.5\n2003/04,3.5\n", "y", None, ANNUAL, "fiscal"),
        (",FY2001,FY2002,FY2003\ny,1.5,2.5,3.5\n", "y", None, ANNUAL, "fiscal"),
        ("year,y\n2001,1.5\n2002*,2.5\n2003 (p),3.5\n2004f,9\n", "y", None, ANNUAL, "2002, 2003"),
        ("year,a,b\n2001,1,0.5\n2002,2,0.5\n2003,3,0.5\n", "a + b", None, ANNUAL, ""),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
@pytest.mark.parametrize("packed", [bytes, gzip.compress])
def test_a_series_is_found_by_code_or_label(write, packed, text, name, where, expected, notice):
    found, data = values(write(packed(text.encode())), name, where, expected)
    assert found == expected
    assert notice in " ".join(data.notices) and not data.warnings


def test_a_workbook_with_a_legend_and_a_stata_file_with_labels(tmp_path):
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        pd.DataFrame({"name": ["gdp"], "is": ["Product"]}).to_excel(book, index=False)
        PANEL.to_excel(book, sheet_name="Data", index=False)
    for version in (114, 118):
        PANEL.to_stata(tmp_path / f"{version}", version=version, variable_labels={"gdp": "Product"})
    for path in tmp_path.iterdir():
        assert values(path, "Product", GREECE)[0] == ANNUAL


def test_a_sheet_of_one_series_with_flags_in_columns_of_their_own(tmp_path):
    book = openpyxl.Workbook()
    for row in [
        ["Indicator", "Product"],
        ["TIME", 2001, None, 2002, None, 2003, None, 2004],
        ["GEO (Labels)"],
        ["France", 8, None, 8, None, 8, None, 8],
        ["Greece", 1.5, None, 2.5, "p", 3.5, None, 9, "f"],
    ]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert values(tmp_path / "a.xlsx", "Product", GREECE)[0] == ANNUAL


@pytest.mark.parametrize(
    "frame",
    [
        PANEL,
        PANEL.set_index(["wbcode", "year"]),
        PANEL.melt(["wbcode", "year"], ["gdp"]),
        PANEL.pivot(index="year", columns="wbcode", values=["gdp"]),
        PANEL.pivot(index="wbcode", columns="year", values="gdp").assign(series="gdp"),
        PANEL.assign(year=pd.to_datetime(PANEL["year"].astype(str), format="%Y")).convert_dtypes(),
    ],
)
def test_a_dataframe_of_any_shape(frame):
    assert values(frame, "gdp", GREECE)[0] == ANNUAL


def test_a_dataframes_index_is_respected():
    fiscal = pd.period_range("2001-07", periods=3, freq="Q-MAR")
    series = pd.Series([1.5, 2.5, 3.5], fiscal, name="y")
    assert values(series[::-1], "y", expected=QUARTERLY)[0] == QUARTERLY
    with pytest.raises(InputError, match="DataFrame, row 2, y in 2001Q4: the value is missing"):
        values(series.replace(2.5, np.nan), "y", expected=QUARTERLY)


@pytest.mark.parametrize(
    ("text", "name", "where", "message"),
    [
        (EUROSTAT, "B1GQ", None, "unit: CLV15_MEUR, CP_MEUR; geo: DE, EL. .*--where 'unit="),
        (OECD, "B1_GE", None, "LOCATION: DEU, GRC; Country: Germany, Greece. .*'country=DEU'"),
        (BEA, "Goods", None, "Line: 2, 3"),
        (WORLD_BANK, "GDP", GREECE, "Indicator Code: NY.GDP.MKTP.KN, NY.GDP.MKTP.CN"),
        (WORLD_BANK, "GDP", {"country": "Mars"}, "no country 'Mars'. Choose one of Greece"),
        (WORLD_BANK, "GDP", {"unit": "EUR"}, "no column 'unit'.*Country Name"),
        (WORLD_BANK, "NY.GDP.MKTP.CN", {"country": "KOR"}, "no row of .* has country=KOR"),
        (WORLD_BANK, "GNP", None, r"NY.GDP.MKTP.KN \(GDP \(constant LCU\)\)"),
        (ECB, "MNA.Q.Y", GREECE, "no column 'country'"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_a_choice_that_is_left_open_lists_the_options(write, text, name, where, message):
    with pytest.raises(InputError, match=message):
        values(write(text), name, where)


def test_rows_of_two_territories_are_joined_only_with_a_warning(write):
    found, data = values(write("country,year,y\nWest,2001,1.5\nAll,2002,2.5\nAll,2003,3.5\n"), "y")
    assert found == ANNUAL and "differ in country: West, All" in data.warnings[0]


def test_only_the_rows_asked_for_are_kept(write):
    text = io.StringIO()
    text.write("country,variable,year,value\n")
    for n in range(100):
        text.writelines(f"C{n},v{k},{year},{x}\n" for k in range(300) for year, x in ANNUAL.items())
    path = write(text.getvalue())
    tracemalloc.start()
    found = values(path, "v7", {"country": "C42"})[0]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # As lists of cells, the rows would take over 30 MB.
    assert found == ANNUAL and peak < 10e6


def output_of(*files, name="output", **where):
    data = read(*files, names={"output": name}, where=where)
    return data.table("output", frequency="annual", min_length=3)["output"].tolist(), data.notices


@pytest.mark.parametrize(
    "last", ["2004¹", "2004 1)", "2004 2/", "2004 [note 3]", "2004p[1]", "2004A"]
)
def test_a_marked_last_year_is_kept(write, last):
    across = write(f"series,2001,2002,2003,{last}\noutput,1,2,3,4\n", "across.csv")
    down = write(f"year,output\n2001,1\n2002,2\n2003,3\n{last},4\n", "down.csv")
    assert output_of(across)[0] == output_of(down)[0] == [1, 2, 3, 4]


def test_a_last_column_that_only_begins_like_a_year_is_left_out_aloud(write):
    found, notices = output_of(write("series,2001,2002,2003,2004 budget\noutput,1,2,3,4\n"))
    assert found == [1, 2, 3] and "'2004 budget'" in notices[0]


@pytest.mark.parametrize(
    ("above", "row", "name"),
    [
        ("year,FRA,KOR,World", "{year},8,{value},9", "output"),  # named by its file
        ("year,KOR", "{year},{value}", "output"),
        (",Y,Y,C,C\n,FR,KR,FR,KR\nyear,,,,", "{year},8,{value},7,7", "Y"),
        (",FR,FR,KR,KR\n,Y,C,Y,C\nyear,,,,", "{year},8,7,{value},7", "Y"),
        (
            'Series Code,Time,France [FRA],"Korea, Rep. [KOR]"',
            "NY.X,{year},8,{value}\nNE.X,{year},7,7",
            "NY.X",
        ),
    ],
)
def test_countries_may_have_columns_of_their_own(write, above, row, name):
    rows = [row.format(year=year, value=value) for year, value in ANNUAL.items()]
    path = write("\n".join([above, *rows]), "output.csv")
    assert output_of(path, name=name, country="South Korea")[0] == list(ANNUAL.values())
    with pytest.raises(InputError, match=r"no country 'Peru'. Choose one of .*K"):
        output_of(path, name=name, country="Peru")


def test_a_unit_or_a_lone_heading_is_not_taken_for_a_country(write):
    panel = write("country,year,other\nCAN,2001,1\nCAN,2002,1\nFRA,2001,1\n", "panel.csv")
    plain = write("year,output,ca\nUnit,bn,mn\n2001,1,7\n2002,2,7\n2003,3,7\n")
    assert output_of(panel, plain, country="Canada")[0] == [1, 2, 3]


def test_a_code_is_found_at_the_end_of_a_path_in_brackets(write):
    path = write("period,Product (Office/accounts/A.B1GQ.DE)\n2001,1\n2002,2\n2003,3\n")
    assert output_of(path, name="A.B1GQ.DE")[0] == [1, 2, 3]


ACROSS = "series,2001,2002,2003,2004,2005\n", "output,1,2,3,9,9\n"


def down(heading, actual, forecast):
    rows = [f"{2000 + n},{n},7,{forecast if n > 3 else actual}" for n in range(1, 6)]
    return "\n".join([f"year,output,other,{heading}", *rows])


@pytest.mark.parametrize(
    "text",
    [
        ",Actual,,,Projections,\n" + "".join(ACROSS),
        ",,,,Proj.,Proj.\n".join(ACROSS),
        "status,actual,actual,actual,forecast,forecast\n".join(ACROSS),
        ",Forecast,Forecast,,,\nseries,2005,2004,2003,2002,2001\noutput,9,9,3,2,1\n",
        "year,output\n2001,1\n2002,2\n2003,3\nForecasts,\n2004,9\n2005,9\n",
        "year,output\n2001,1\n2002,2\n2003,3\nForecasts\n2004,9\n2005,9\n",
        down("forecast", 0, 1),
        down("forecast", 0, 1) + "\nTotal,24,35,2",
        down("is_forecast", False, True),
        down("", "", "forecast"),
        down("note", "", "staff projection"),
        down("OBS_STATUS", "A", "F"),
    ],
)
def test_forecasts_are_left_out_however_they_are_marked(write, text):
    found, notices = output_of(write(text))
    assert found == [1, 2, 3] and any("from 2004 on" in notice for notice in notices)


@pytest.mark.parametrize(
    "text",
    [
        down("source", "Autumn forecast", "Autumn forecast"),
        down("note", "", "revised after the forecast round of last spring"),
        down("other_flag", "", "f"),
        down("forecast", 0.5, 1).replace("1,7,0.5", "1,7,1"),
        "Data for the forecast\n" + "".join(ACROSS).replace("9,9", "4,5"),
    ],
)
def test_a_mere_mention_of_forecasts_drops_nothing(write, text):
    assert output_of(write(text))[0] == [1, 2, 3, 4, 5]
