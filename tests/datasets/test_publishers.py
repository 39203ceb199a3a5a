"""The publishers' layouts, on small files with made-up numbers."""

import pytest

from macromodels.datasets import read
from macromodels.errors import InputError

FAIR = """\
 SMPL    1952.3   1953.3 ;
 LOAD Y        ;
   0.10000000000E+03  0.10100000000E+03  0.10200000000E+03  0.10300000000E+03
   0.10400000000E+03
 'END'
 SMPL    1952.4   1953.2 ;
 LOAD RB       ;
  -0.99000000000E+02 -0.25000000000E+00  0.30000000000E+01
 'END'
 END;
"""
AMECO = """\
CODE;COUNTRY;SUB-CHAPTER;TITLE;UNIT;1960;1961;1962;
TUR.1.1.99.0.OVGD;Türkiye;01;GDP ;Mrd ECU/EUR;7.000;7.000;7.000
TUR.6.1.0.0.OVGD;Türkiye;01;GDP ;% change;8.000;8.000;8.000
TUR.1.1.0.0.OVGD;Türkiye;01;GDP ;Mrd TRY;NA;1.234;1.345    \x20
TUR.1.0.212.0.UVGD;Türkiye;01;GDP ;(Mrd PPS) ;9.000;9.000;9.000
TUR.3.1.0.415.PVGD;Türkiye;01;Deflator ;Relative;5.0;5.0;5.0
TUR.3.1.0.0.PVGD;Türkiye;01;Deflator ;2015 = 100;10.5;11.5;12.5
DEU.3.1.0.0.PVGD;Germany ("linked");01;Deflator ;2015 = 100;20.5;21.5;22.5
DEU.1.0.0.0.UVGD;Germany;01;GDP ;Mrd EURO-DEM;1.0;2.0;3.0
"""
DESTATIS = """\
\ufeffstatistics_code;time_label;time;1_variable_attribute_code;1_variable_attribute_label;\
2_variable_attribute_code;2_variable_attribute_label;value;value_unit;value_variable_code;\
value_variable_label
81000;Jahr;1992;QUART1;1. Quartal;VGRJPM;nominal;3,456;jew. ME;VGR014;BIP
81000;Jahr;1991;QUART4;4. Quartal;VGRPKM;Kettenindex;70,5;jew. ME;VGR014;BIP
81000;Jahr;1991;QUART4;4. Quartal;VGRJPM;nominal;2,345;jew. ME;VGR014;BIP
81000;Jahr;1992;QUART2;2. Quartal;VGRJPM;nominal;...;jew. ME;VGR014;BIP
"""
EARLIER_DESTATIS = """\
Statistik_Code;Zeit_Label;Zeit;1_Auspraegung_Code;1_Auspraegung_Label;\
ERW001__Erwerbstaetige__1000;ERW001__Erwerbstaetige__q;VGR014__BIP__Mrd._EUR
81000;Jahr;1992;DG;Deutschland;38;e;2,5
81000;Jahr;1991;DG;Deutschland;39;e;1,5
"""


def quarterly(data, *variables):
    table = data.table(variables, frequency="quarterly", min_length=1)
    return {str(period): values for period, *values in table.itertuples()}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_fair(write, line_end):
    data = read(write(FAIR.replace("\n", line_end)))
    assert data.layouts == {"fair"}
    assert quarterly(data, "y", "RB") == {"1953Q1": [102, -0.25], "1953Q2": [103, 3]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FAIR.replace("   0.10400000000E+03\n", ""), "line 2: Y has 4 values, but .* calls for 5"),
        (FAIR[: FAIR.index("E+03\n 'END'")], "line 2: Y is not closed"),
        (FAIR.replace("0.10400000000E+03", "*****"), r"line 4, Y in 1953Q3: '\*+' is not a number"),
    ],
)
def test_damaged_fair(write, text, message):
    with pytest.raises(InputError, match=message):
        quarterly(read(write(text)), "Y")


@pytest.mark.parametrize("country", ["tur", "Türkiye"])
def test_ameco_takes_the_level_in_national_currency(write, country):
    data = read(write(AMECO.encode("cp1252")))
    table = data.ameco(country, {"output": "OVGD", "prices": "PVGD"}, min_length=2)
    assert data.layouts == {"ameco"}
    assert table.to_dict() == {
        "output": {1961: 1.234, 1962: 1.345},
        "prices": {1961: 11.5, 1962: 12.5},
    }


def test_ameco_with_its_columns_reversed(write):
    lines = [";".join(line.rstrip(";").split(";")[::-1]) for line in AMECO.splitlines()]
    data = read(write("\n".join(lines)))
    assert list(data.ameco("DEU", {"y": "UVGD"}, min_length=3)["y"]) == [1, 2, 3]


def test_ameco_saved_again_with_decimal_commas(write):
    data = read(write(AMECO.replace("20.5;21.5;22.5", "20,5;21,125;22")))
    assert list(data.ameco("Germany", {"p": "PVGD"}, min_length=3)["p"]) == [20.5, 21.125, 22]


@pytest.mark.parametrize(("name", "last"), [("pvgd", 12.5), ("TUR.1.1.99.0.OVGD", 7)])
def test_a_reader_can_choose_another_ameco_series(write, name, last):
    data = read(write(AMECO), names={"output": name})
    assert data.ameco("TUR", {"output": "OVGD"}, min_length=3)["output"][1962] == last


@pytest.mark.parametrize(
    ("text", "country", "names", "message"),
    [
        (AMECO, "Mars", {}, r"no country 'Mars'. Choose one of DEU \(Germany\), TUR \(Türkiye\)"),
        (AMECO, "TUR", {}, r"no series UVGD \(y\) in national units for TUR"),
        (AMECO, "DEU", {"y": "OVGD"}, r"no series OVGD \(y\) in national units for DEU"),
        (AMECO.replace(";2.0;", ";"), "DEU", {}, "line 9: the values do not match"),
        (AMECO.replace(";2.0;", ";NA;"), "DEU", {}, "line 9.* in 1961: the value is missing"),
        (FAIR, "DEU", {}, "no AMECO series"),
    ],
)
def test_ameco_faults(write, text, country, names, message):
    with pytest.raises(InputError, match=message):
        read(write(text), names=names).ameco(country, {"y": "UVGD"}, min_length=1)


@pytest.mark.parametrize(
    "text",
    [
        "DATE,GDPC1\n1961-01-01,.\n1961-04-01,1.234\n1961-07-01,2.345\n",
        "observation_date,GDPC1\n1961-01-01,\n1961-04-01,1.234\n1961-07-01,2.345\n",
        "DATE,GDPC1\r\n1/1/1961,#N/A\r\n4/1/1961,1.234\r\n7/1/1961,2.345\r\n",
        "DATE,VALUE\n1961-04-01,1.234\n1961-07-01,2.345\n",
        "Title:   Real Gross Domestic Product\nDate Range:   1961-04-01 to 1961-07-01\n\n"
        "DATE         VALUE\n1961-04-01   1.2340\n1961-07-01   2.3450\n",
    ],
)
def test_fred(write, text):
    data = read(write(text, "GDPC1.csv"), names={"output": "GDPC1"})
    assert data.layouts == {"fred"}
    assert quarterly(data, "output") == {"1961Q2": [1.234], "1961Q3": [2.345]}


def test_fred_with_two_frequencies_in_one_file(write):
    rows = [f"1961-{m:02}-01,{10 * m if m % 3 == 1 else '.'},{m}\n" for m in range(1, 10)]
    data = read(write("DATE,GDP,GS10\n" + "".join(rows)))
    expected = {"1961Q1": [10, 2], "1961Q2": [40, 5], "1961Q3": [70, 8]}
    assert quarterly(data, "GDP", "GS10") == expected
    assert "GDP has one value a quarter" in data.notices[0]


@pytest.mark.parametrize("name", ["VGR014.VGRJPM", "vgrjpm", "nominal"])
def test_destatis(write, name):
    data = read(write(DESTATIS), names={"gdp": name})
    assert (data.layouts, data.series_names) == ({"destatis"}, ("VGR014.VGRJPM", "VGR014.VGRPKM"))
    assert quarterly(data, "gdp") == {"1991Q4": [2.345], "1992Q1": [3.456]}


def test_destatis_series_go_by_their_codes(write):
    text = DESTATIS.replace("nominal;3,456;jew. ME", "current prices;3,456;jew.\u00a0ME")
    data = read(write(text.encode() + b"\xa9 Destatis\n"))
    assert data.series_names[0] == "VGR014.VGRJPM"
    assert quarterly(data, "VGRJPM") == {"1991Q4": [2.345], "1992Q1": [3.456]}


def test_a_destatis_row_without_its_year_is_refused(write):
    with pytest.raises(InputError, match="line 2: 'QUART1' is not a date"):
        quarterly(read(write(DESTATIS.replace("1992;QUART1", ";QUART1"))), "VGRJPM")


def test_a_destatis_measure_alone_may_not_be_enough(write):
    with pytest.raises(InputError, match=r"VGRJPM, VGRPKM.*nominal, Kettenindex"):
        quarterly(read(write(DESTATIS)), "VGR014")


def test_earlier_destatis_layout(write):
    data = read(write(EARLIER_DESTATIS))
    table = data.table(data.series_names, frequency="annual", min_length=2)
    assert table.to_dict("list") == {"ERW001": [39, 38], "VGR014": [1.5, 2.5]}
