"""Roles by contents, labels from every row of a header, and the ways to write a period."""

import ast
import re

import numpy as np
import pandas as pd
import pytest

from macromodels.datasets import read
from macromodels.datasets.parser import limits
from macromodels.errors import InputError

YEARS = {"2001": 11.5, "2002": 12.5, "2003": 13.5}
QUARTERS = {str(p): 11.5 + n for n, p in enumerate(pd.period_range("2001", periods=8, freq="Q"))}
ROMAN = ["I", "II", "III", "IV"]


def series(path, name="y", where=None, frequency="annual", **bounds):
    data = read(path, names={"y": name}, where=where)
    table = data.table("y", frequency=frequency, min_length=1, **bounds)
    return table["y"].rename(str).to_dict()


def yearly(header, *rows):
    lines = [row.format(year=year, y=y) for year, y in YEARS.items() for row in rows]
    return "\n".join([header, *lines]) + "\n"


def quarters(form):
    """Each quarter's date, or its two cells, and its value."""
    for period, y in QUARTERS.items():
        year, q = period[:4], int(period[5])
        fields = {
            "year": year,
            "short": year[2:],
            "dutch": ["eerste", "tweede", "derde", "vierde"][q - 1],
            "portuguese": ["jan-fev-mar", "abr-mai-jun", "jul-ago-set", "out-nov-dez"][q - 1],
            "once": year if q == 1 else "",
            "q": q,
            "roman": ROMAN[q - 1],
            "nth": ["Primer", "Segundo", "Tercer", "Cuarto"][q - 1],
            "first": 3 * q - 2,
            "last": 3 * q,
            "english": ["Jan-Mar", "Apr-Jun", "Jul-Sep", "Oct-Dec"][q - 1],
            "spanish": ["Ene-Mar", "Abr-Jun", "Jul-Sep", "Oct-Dic"][q - 1],
            "french": ["janvier à mars", "avril à juin", "juil. à sept.", "oct. à déc."][q - 1],
        }
        yield [*form.format(**fields).split(";"), str(y)]


@pytest.mark.parametrize("across", [False, True])
@pytest.mark.parametrize(
    "form",
    [
        "{year}T{q}",
        "T{q}-{year}",
        "{q}T {year}",
        "{year}K{q}",
        "{year}KW0{q}",
        "{year} {q}e kwartaal",
        "{q}º trimestre {year}",
        "{q}er trimestre de {year}",
        "{q}. Quartal {year}",
        "{nth} trimestre {year}",
        "{q}.Vj. {year}",
        "{roman} trim. {year}",
        "{roman} kw. {year}",
        "{year}.{roman}",
        "{roman}/{year}",
        "{year}|T{q}<P>",
        "{english} {year}",
        "{spanish} {year}",
        "{year} {french}",
        "{year}/ {first}- {last}.",
        "{year}年{first}-{last}月期",
        "{year}年第{q}四半期",
        "{once} Q{q}",
        "{once} {first}-{last}.",
        "{year}/{first}-{last}",
        "{once};{roman}",
        "{once};{q}",
        "{once};{spanish}",
        "{year} p/;Trimestre {roman}",
        "T{q};{year}",
        "{q}T{short}",
        "Q{q}-{short}",
        "{year} ({roman})",
        "{year} – T{q}",
        "{q}. Vierteljahr {year}",
        "{dutch} kwartaal {year}",
        "{portuguese} {year}",
        "{year}/0{q} /p1",
    ],
)
def test_quarters_are_written_alike_down_and_across(write, form, across):
    rows = [[""] * (form.count(";") + 1) + ["y"], *quarters(form)]
    text = "\n".join(map(";".join, zip(*rows, strict=True) if across else rows))
    assert series(write(text), frequency="quarterly") == QUARTERS


@pytest.mark.parametrize("heading", ["trimestre", "período", "kwartaal", "Quartal"])
def test_bare_quarters_beside_their_years(write, heading):
    text = "\n".join([f"x;{heading};y", *map(";".join, quarters("{year};{q}"))])
    assert series(write(text), frequency="quarterly") == QUARTERS


def test_a_year_may_have_a_row_of_its_own(write):
    lines = [";".join(row).lstrip(";") for row in quarters("{once};{roman}")]
    text = re.sub(r"(?m)^(\d{4});", r"\1;50\n", "\n".join([";y", *lines]))
    assert series(write(text), frequency="quarterly") == QUARTERS
    assert series(write(text)) == {"2001": 50, "2002": 50}


@pytest.mark.parametrize(
    "dates",
    [
        "Q1;2001 Q2;Q3;Q4;Q1;2002 Q2;Q3;Q4",  # the year in the middle of its quarters
        "2001 Q3;Q4;Q1;Q2;2002 Q3;Q4;Q1;Q2",  # a fiscal year
        ";".join(f"2001 {m}" for m in [*ROMAN, "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]),
        "2001 Jan-Mar;2001 Feb-Apr;2001 Mar-May;2001 Apr-Jun;2001 1-6",
    ],
)
def test_what_only_resembles_quarters_is_refused(write, dates):
    text = "date;y\n" + "".join(f"{date};1.5\n" for date in dates.split(";"))
    with pytest.raises(InputError, match="is not a date"):
        series(write(text), frequency="quarterly")


@pytest.mark.parametrize(
    "date",
    [
        lambda year: f"{year - 1}-12-31T23:00:00Z",
        lambda year: f"{year - 1}-12-31 15:00:00+00:00",
        lambda year: f"{year}-01-01T00:00:00+01:00",
        lambda year: f"{year}-01-01 05:00:00 UTC",
        lambda year: f"{year}-12-31T23:59:59Z",
        lambda year: f"{year}-12-31T12:00:00Z",
        lambda year: f"{year}-12-31T11:00:00+01:00",
        lambda year: f"{year - 1}-12-31T11:00:00Z",
        lambda year: f"12/31/{year - 1} 11:00:00 PM UTC",
        lambda year: f"{year}-01-01 00:00:00 CET",
        lambda year: f"{year}-01-01T00:00:00+01:00[Europe/Paris]",
    ],
)
def test_times_with_a_zone(write, date):
    text = "date,y\n" + "".join(f"{date(int(year))},{y}\n" for year, y in YEARS.items())
    assert series(write(text)) == YEARS


def test_a_dataframe_in_universal_time():
    index = pd.date_range("2001", periods=3, freq="YS", tz="Europe/Berlin").tz_convert("UTC")
    assert series(pd.Series(YEARS.values(), index, name="y")) == YEARS


@pytest.mark.parametrize("zone", ["Pacific/Auckland", "Europe/London", "America/Sao_Paulo"])
def test_midnight_in_summer_and_in_winter(zone):
    index = pd.date_range("2001", periods=8, freq="QS", tz=zone).tz_convert("UTC")
    assert series(pd.Series(QUARTERS.values(), index, name="y"), frequency="quarterly") == QUARTERS


@pytest.mark.parametrize(("form", "fiscal"), [("/1-12.", False), ("/4-3.", True), ("年度", True)])
def test_japanese_years(write, form, fiscal):
    data = read(write(yearly(",y", "{year}" + form + ",{y}")))
    assert data.table("y", frequency="annual", min_length=3)["y"].rename(str).to_dict() == YEARS
    assert any("fiscal" in text for text in data.notices) == fiscal


def test_years_before_1000(write):
    path = write("year,y\n1,5\n998,1.5\n999,2.5\n1000,3.5\n")
    assert series(path, start=998) == {"998": 1.5, "999": 2.5, "1000": 3.5}


@pytest.mark.parametrize(
    "row", ["199O,1", "1999Q7,1", ",1", "1999-01-01,1", "1999,1,2", "1999,?", "1999,1\n1999,2"]
)
def test_a_faulty_row_matters_only_within_the_sample(write, row):
    path = write(yearly(f"year,y\n1998,1\n{row}\n2000,1", "{year},{y}"))
    assert series(path, start=2001) == YEARS
    with pytest.raises(InputError, match="line 3"):
        series(path)


@pytest.mark.parametrize(
    ("header", "rows", "name"),
    [
        ("wanneer,y", ["{year},{y}"], "y"),
        ("year,period", ["{year},{y}"], "period"),
        ("date,periodo de referencia,y", ["2024-05-01,{year},{y}"], "y"),
        ("from,to,y", ["{year}-01-01,{year}-12-31,{y}"], "y"),
        ("TIME,Time,y", ["{year},{year},{y}"], "y"),
        ("updated,year,y", ["2024-05-01,{year},{y}"], "y"),
        ("voce,anno,decimali,dato", ["y,{year},1,{y}", "z,{year},1,7.5"], "y"),
        ("concepto,año,importe", ["101,{year},{y}", "102,{year},7.5"], "101"),
        ("status,year,value", ["working,{year},{y}", "retired,{year},7.5"], "working"),
        ("sex,year,value", ["F,{year},{y}", "M,{year},7.5"], "F"),
        ("money,year,value", ["M1,{year},{y}", "M2,{year},7.5", "M3,{year},8.5"], "M1"),
        ("SECTOR,TIME_PERIOD,OBS_VALUE", ["S1,{year},{y}", "S2,{year},7.5"], "S1"),
        ("KEY,TIME_PERIOD,OBS_VALUE,OBS_CONF,OBS_STATUS", ["y,{year},{y},F,A"], "y"),
    ],
)
def test_a_columns_role_follows_from_its_contents(write, header, rows, name):
    assert series(write(yearly(header, *rows)), name) == YEARS


def test_flags_are_known_under_any_heading(write):
    assert series(write("year,y,statut\n2001,11.5,A\n2002,12.5,A\n2003,13.5,P\n2004,9,F")) == YEARS


def test_a_last_actual_year_is_held_against_dates_of_any_form(write):
    text = "code,FY2001,FY2002,FY2003,FY2004,Estimates Start After\ny,11.5,12.5,13.5,9,2003\n"
    assert series(write(text)) == YEARS


HEADER = """\
National accounts,,,,,
,Millions,,,,
Period,Industry,,Services,,GDP
,Mining,Total,Trade,Total,
,B05,B,G45,G,B1GQ
1,2,3,4,5,6"""


@pytest.mark.parametrize("name", ["Industry (Total)", "industry.total", "B", "3", "Total (B)"])
def test_any_label_names_a_column(write, name):
    assert series(write(yearly(HEADER, "{year},7.5,{y},8.5,9.5,20.5")), name) == YEARS


@pytest.mark.parametrize(
    ("row", "name"),
    [(",110,245", "245"), ("-1,-2,-3", "y"), ("(1),(2),(3)", "(3)"), ("A,1,2", "2")],
)
def test_codes_and_numbers_of_columns_are_no_values(write, row, name):
    assert series(write(yearly(f"year,x,y\n{row}", "{year},7.5,{y}")), name) == YEARS


@pytest.mark.parametrize("corner", ["Year", "Source", ""])
def test_whatever_stands_in_the_corner_the_names_are_under_it(write, corner):
    assert series(write(f"{corner},2001,2002,2003\ny,11.5,12.5,13.5\nz,4,5,6\n")) == YEARS


PAIRS = ",2001,,2002,,2003,\n,Value,%,Value,%,Value,%\ny,11.5,1,12.5,2,13.5,3\nz,4,5,6,7,8,9\n"
BLOCKS = ",%,,,Value,,\n,2001,2002,2003,2001,2002,2003\ny,1,2,3,11.5,12.5,13.5\nz,4,5,6,7,8,9\n"
REGIONS = yearly("region,year,y,z", "11,{year},{y},1.5", "24,{year},7.5,2.5")


@pytest.mark.parametrize("text", [PAIRS, re.sub(r"(\d{4}),", r"\1,\1", PAIRS), BLOCKS])
def test_labels_part_the_columns_of_one_period(write, text):
    assert series(write(text), "y (Value)") == YEARS
    assert series(write(text), "y (%)") == {"2001": 1, "2002": 2, "2003": 3}


def test_countries_may_share_each_period(write):
    path = write(PAIRS.replace("Value", "Peru").replace("%", "Chile"))
    assert series(path, where={"country": "PER"}) == YEARS


def test_a_column_of_flags_under_each_period_is_no_series(write):
    text = ",2001,,2002,,2003,,2004,\n" + ",Value,Flag" * 4 + "\ny,11.5,,12.5,,13.5,p,9,\n"
    assert series(write(text), end=2003) == YEARS


@pytest.mark.parametrize(
    "text",
    [
        ",,2001,2002,2003\nPeru,w,1,2,3\n,x,1,2,3\n,y,4,5,6\n"
        "Chile,w,7,8,9\n,x,7,8,9\n,y,11.5,12.5,13.5\n",
        "country,year,y\nPeru,2001,1\n,2002,2\n,2003,3\nChile,2001,11.5\n,2002,12.5\n,2003,13.5\n",
    ],
)
def test_a_label_goes_down_over_merged_rows(write, text):
    assert series(write(text), where={"country": "Chile"}) == YEARS


@pytest.mark.parametrize(
    ("text", "bounds"),
    [
        (yearly("year,x", "{year},{y}") + "year,y\n2004,1.5\n2005,2.5\n", {"end": 2003}),
        (",2001,2002,2003\nx,11.5,12.5,13.5\n\nTable 2,2004,2005,2006\ny,1,2,3\n", {}),
    ],
)
def test_a_second_table_is_not_read_under_the_first_header(write, text, bounds):
    assert series(write(text), "x", **bounds) == YEARS
    with pytest.raises(InputError, match="second table"):
        series(write(text), "x" if bounds else "y")


@pytest.mark.parametrize(
    "text",
    [
        "year,y\n2001,11.5\nyear,y,\n2002,12.5\n2003,13.5\n",
        ",2001,2002,2003\nx,1,2,3\n\n,2001,2002,2003\ny,11.5,12.5,13.5\n",
    ],
)
def test_a_header_may_be_repeated(write, text):
    assert series(write(text)) == YEARS


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [("", "{}", ""), ("code,unit", "{},mn", ",%"), ("code,label", "{0},all {0}", ",of which")],
)
def test_a_row_without_a_name_does_not_share_the_one_above(write, header, first, second):
    rows = [f"{first.format(name)},11.5,12.5,13.5\n{second},1,2,3\n" for name in "xy"]
    assert series(write(f"{header},2001,2002,2003\n" + "".join(rows))) == YEARS


def test_labels_may_be_numpys_strings():
    index = pd.MultiIndex.from_product([[np.str_("PER")], YEARS], names=["country", "year"])
    assert series(pd.Series(YEARS.values(), index, name="y"), where={"country": "Peru"}) == YEARS


def test_totals_among_the_quarters_are_left_out(write):
    text = ",2001,,,,,2002,,,,\n" + ",Total,I,II,III,IV" * 2
    text += "\ny,52,11.5,12.5,13.5,14.5,68,15.5,16.5,17.5,18.5\n"
    assert series(write(text), frequency="quarterly") == QUARTERS


def test_numbered_footnotes_are_no_early_years(write):
    assert series(write(yearly("year,y", "{year},{y}") + "1,Revised\n2,Provisional\n")) == YEARS


def test_a_row_of_a_legend_labels_the_column_that_it_names(write):
    path = write(yearly("A,Apples,\nB,Beans,\nDATE,A,B", "{year},7.5,{y}"))
    assert series(path, "Beans") == YEARS


def test_tables_side_by_side_must_share_their_dates(write):
    with pytest.raises(InputError, match="give different dates"):
        series(write("date,x,date_y,y\n1961,1.5,1971,2.5\n1962,2.5,1972,3.5\n"))


SECTORS = yearly(
    "area,SECTOR,unit,TRANSACTION,TIME,Value",
    "SWE,S1,SEK,B1GQ,{year},{y}",
    "SWE,S1M,SEK,P3,{year},7.5",
    "SWE,S13,SEK,P3,{year},3.5",
    "SWE,S11,SEK,P5,{year},2.5",
    "SWE,S12,SEK,P5,{year},1.5",
    "SWE,S1,EUR,P6,{year},1.5",
    "NOR,S1,NOK,P7,{year},1.5",
)


def test_a_condition_narrows_only_what_it_tells_apart(write):
    data = read(write(SECTORS), where={"SECTOR": "S1M", "unit": "SEK", "country": "Sweden"})
    table = data.table(["B1GQ", "P3", "P5.S12"], frequency="annual", min_length=3)
    assert table.loc[2001].tolist() == [11.5, 7.5, 1.5] and not data.warnings
    data.table("P6", frequency="annual", min_length=3)
    assert data.warnings == ["data.csv: 'P6' has no unit 'SEK', so 'EUR' was taken."]
    for name, message in [("P5", r"another series \(P5.S11, P5.S12\)"), ("P7", "country=Sweden")]:
        with pytest.raises(InputError, match=message):
            data.table(name, frequency="annual", min_length=3)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (SECTORS, "P3"),
        (SECTORS, "Value"),
        (PAIRS, "y"),
        (BLOCKS, "Value"),
        (REGIONS, "y"),
        (yearly(HEADER, "{year},7.5,{y},8.5,9.5,20.5"), "Industry"),
        (yearly(",Y,Y\nyear,real,nominal", "{year},{y},7.5"), "Y"),
        (yearly("item,year,level,change", "a,{year},{y},1.5", "b,{year},7.5,2.5"), "a"),
        (",,2001,2002,2003\nGoods,Exports,1,2,3\nGoods,Imports,4,5,6\n", "Goods"),
    ],
    ids=lambda value: value[:12],
)
def test_advice_works_when_it_is_followed(write, text, name):
    path, where = write(text), {}
    with pytest.raises(InputError, match=r"[Ss]everal"):
        series(path, name)
    for _ in range(3):
        try:
            series(path, name, where)
        except InputError as error:
            option, quoted = re.search(r"as in (--\w+ )?('.*?')", str(error)).groups()
            trait, _, value = ast.literal_eval(quoted).rpartition("=")
            if option == "--where ":
                where[trait] = value
            else:
                name = value
    assert len(series(path, name, where)) == 3


@pytest.mark.parametrize(
    "text",
    [
        SECTORS,
        yearly(HEADER, "{year},7.5,{y},8.5,9.5,20.5"),
        yearly(",A,,B,\n,x,z,x,z\nyear,1,2,1,2", "{year},1.5,2.5,3.5,4.5"),
        "Line,,2001,2002,2003\n1,Goods,1,2,3\n2,  Goods,4,5,6\n3,C+I,7,8,9\n",
    ],
    ids=lambda value: value[:12],
)
def test_every_listed_name_gives_a_series_of_its_own(write, text):
    data = read(write(text))
    assert len(data.table(data.series_names, frequency="annual", min_length=3).columns) > 2


def test_no_list_is_empty(write):
    with pytest.raises(InputError, match=r"No column or row has both a name.*DataFrame"):
        series(write(yearly("year,", "{year},{y}")))


@pytest.mark.parametrize(
    ("asked", "written"),
    [
        ("KOR", "Korea"),
        ("Korea", "KR"),
        ("TUR", "Turkey"),
        ("Russia", "Russian Federation"),
        ("U.S.", "USA"),
    ],
)
def test_common_names_of_countries(write, asked, written):
    others = "Korea (Democratic People's Republic of),{year},7.5"
    path = write(yearly("country,year,y", written + ",{year},{y}", others))
    assert series(path, where={"country": asked}) == YEARS


def test_a_country_is_found_under_no_heading(write):
    path = write(",,2001,2002,2003\nKorea,y,11.5,12.5,13.5\nPeru,y,1,2,3\nPeru,z,4,5,6\n")
    assert series(path, where={"country": "KOR"}) == YEARS


def test_values_that_resemble_dates_do_not_replace_unreadable_ones(write):
    with pytest.raises(InputError, match="'25569' is not a date"):
        series(write("date,y,z\n25569,1900.25,1\n25934,1937.25,2\n26299,1974.25,3\n"))


def test_a_trait_with_too_many_labels_is_given_up(write, monkeypatch):
    monkeypatch.setattr(limits, "KEPT_NAMES", 4)
    path = write(yearly("row,series,year,value", "a{year},y,{year},{y}", "b{year},z,{year},7.5"))
    assert series(path) == YEARS
