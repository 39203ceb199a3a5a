"""Plain tables: layouts, numbers and dates that could be misread, and the messages for faults."""

import datetime

import openpyxl
import pytest

from macromodels.datasets import read
from macromodels.errors import InputError

CLEAN = {1961: 1.5, 1962: 2.5, 1963: 3.5}
ROWS = "1961,1.5\n1962,2.5\n1963,3.5\n"


def annual(path, **options):
    return read(path).table(["y"], frequency="annual", min_length=1, **options)["y"].to_dict()


def quarterly(path):
    table = read(path).table(["y"], frequency="quarterly", min_length=1)
    return {str(period): value for period, value in table["y"].items()}


def dated(dates):
    return "date;y\n" + "".join(f"{date};{value}\n" for value, date in enumerate(dates.split(), 1))


@pytest.mark.parametrize(
    "text",
    [
        ",y\n" + ROWS,
        "year,Y (billions)\n" + ROWS,
        "year,y\n,bn\n" + ROWS,
        ",accounts\nyear,y\n" + ROWS,
        "sep=,\nyear,y\n" + ROWS,
        '"An open quotation\nyear,y\n' + ROWS,
        "2024-01-05,3\nyear,y\n" + ROWS,
        "Period,1961 to 1963\n\n,y\n" + ROWS,
        "year,y\n" + ROWS + "Total,7.5\n",
        "year,y\n" + ROWS + "1963, provisional\n",
        "year,y\n" + ROWS + "\n2015, the base year\n",
        "year,y\n1961,1.5\nAfter the revision\n1962,2.5\nyear,y\n1963,3.5\n",
        "year,y,note\n1961,1.5\n1962,2.5,revised\n1963,3.5\n",
        "year,y,z\n1961,1.5,oops\n1962,2.5,\n1963,3.5,1\n",
        "year,y\n1962,2.5\n1963,3.5\n1961,1.5\n",
        "  year     y\n  1961   1.5\n  1962   2.5\n  1963   3.5\n",
    ],
)
def test_layouts(write, text):
    assert annual(write(text)) == CLEAN


def test_a_row_of_numbers_that_is_left_out_gets_a_notice(write):
    data = read(write("year,y\n" + ROWS + "Total,7.5\n"))
    data.table(["y"], frequency="annual", min_length=3)
    assert data.notices == ["data.csv, line 5: left out, as 'Total' is not a date."]


def test_a_code_page_other_than_western(write):
    text = "Łódź, Ťažký\nyear,y\n" + ROWS
    assert annual(write(text.encode("cp1250"))) == CLEAN


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("year,y\n1961,1.234\n1962,1.345\n", [1.234, 1.345]),
        ("year;y\n1961;1.2340\n1962;1.345\n", [1.234, 1.345]),
        ("year;y\n1961;1.234\n1962;1.345,5\n", [1234, 1345.5]),
        ("year;y\n1961;0,234\n1962;1,345\n", [0.234, 1.345]),
        ("year;y;z\n1961;1.234;0,5\n1962;1.345;1\n", [1234, 1345]),
        ("year;y\n1961;987\n1962;1.012\n", [987, 1012]),
        ('year,y\n1961,987\n1962,"1,012"\n', [987, 1012]),
        ("year;y\n1961;1.234E+03\n1962;−2e-1\n", [1234, -0.2]),
    ],
)
def test_other_numbers_settle_the_decimal_mark(write, text, values):
    assert list(annual(write(text)).values()) == values


@pytest.mark.parametrize(
    "dates",
    [
        "1961.3 1961.4 1962.1 1962.2",
        "1961.5 1961.75 1962 1962.25",
        "1961-07 1961-10 1962-01 1962-04",
        "196107 196110 196201 196204",
        "1961:03:00 1961:04:00 1962:01:00 1962:02:00",
        "7/1/1961 10/1/1961 1/1/1962 4/1/1962",
        "1/7/1961 1/10/1961 1/1/1962 1/4/1962",
        "7/1/61 10/1/61 1/1/62 4/1/62",
        "Jul-61 Oct-61 Jan-62 Apr-62",
        "01jul1961 01oct1961 01jan1962 01apr1962",
    ],
)
def test_quarters(write, dates):
    assert quarterly(write(dated(dates))) == {"1961Q3": 1, "1961Q4": 2, "1962Q1": 3, "1962Q2": 4}


def test_october_without_its_zero(write):
    path = write(dated("1961.1 1961.11 1961.12 1962.1 1962.2 1962.3"))
    assert quarterly(path) == {"1961Q4": 2, "1962Q1": 5}


def test_a_guessed_century_gets_a_notice(write):
    data = read(write(dated("1/1/99 1/1/00")))
    assert list(data.table(["y"], frequency="annual", min_length=2).index) == [1999, 2000]
    assert "'1/1/99' was read as 1999" in data.notices[0]


@pytest.mark.parametrize("prefix", ["", "Q"])
def test_year_and_quarter_in_two_columns(write, prefix):
    path = write(f"year,quarter,y\n1961,{prefix}4,1\n1962,{prefix}1,2\n1962,{prefix}2,3\n")
    assert quarterly(path) == {"1961Q4": 1, "1962Q1": 2, "1962Q2": 3}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("year,y\n1961,1\n1963,3\n", "1962 is missing from y, after 1961 in line 2. Add it"),
        ("year,y\n1961,1\n1962,NA\n1963,3\n", "line 3, y in 1962: the value is missing"),
        ("year,y\n1961,1\n1962,2\n1962,3\n", "line 3 and line 4: duplicate period 1962"),
        ("year,y\n1961,1\n1962,2 (est.)\n1963,3\n", "line 3, y in 1962: '2 .est..' is not a num"),
        ("year,y\n1961,1\n1962,2\n1963,tbd\n", "line 4, y in 1963: 'tbd' is not a number"),
        ("year,y\n1961,tbd\n1962,2\n1963,3\n", "line 2, y in 1961: 'tbd' is not a number"),
        ("year,y\n1961,1\n1962,2¹\n", "'2¹' is not a number"),
        ("year,y\n1961,1\n1962,inf\n", "'inf' is not a number"),
        ("year,y\n1961,1\n1962,1e999\n", "'1e999' is not a number"),
        ("year;y\n1961;1.234\n1962;1.345\n", "could be 1.234 or 1234.*write 1.2340"),
        ('year,y\n1961,"1,234"\n1962,"1,345"\n', "line 2.*could be 1.234 or 1234"),
        ("year;y\n1961;12.5\n1962;13,125\n1963;14.5\n", "line 3.*could be 13.125 or 13125"),
        ("year;y\n1961;1,5\n1962;2.5\n1963;3,5\n", "line 3.*does not suit the decimal comma"),
        ("year,y\n1961,987\n1962,1,012\n1963,999\n", "line 3: 3 cells, where the header has 2"),
        ("year,y\n1961,1,5\n1962,2,5\n", "line 2: 3 cells, where the header has 2"),
        ("year,y,note\n1961,987,\n1962,1,012,\n1963,999,\n", "line 3: 4 cells"),
        ("year,y,z\n1961,1,7\n1962,8\n1963,3,9\n", "line 3: 2 cells, where the header has 3"),
        ("year,y\n1961,1\n1962,2\n1963k,3\n", "line 4: '1963k' is not a date"),
        ("year,y\n196O,1\n1961,2\n1962,3\n", "line 2: '196O' is not a date"),
        ("year,y\n1961,1\n1962,2\n,3\n", "line 4: '' is not a date"),
        ("date,y\n1961Q3,1\n1961Q4,2\n1962-01-01,3\n", "line 4: '1962-01-01' differs in form"),
        ("date,y\n1961-01-01,1\n1961-02-30,2\n", "line 3: '1961-02-30' is not in the calendar"),
        (dated("1/2/1961 2/3/1961 3/4/1961"), "line 2: '1/2/1961' could have the day or the mon"),
        (dated("1961-01-02 1961-01-03 1961-01-04"), "days or weeks apart"),
        ("year,x,year,y\n1961,1,1971,2\n1962,2,1972,3\n", "two columns 'year' give different"),
        ("year,y,Y\n1961,1,2\n1962,2,3\n", "2 different series are called 'y'"),
        ("year,x,y\n1961,1,\n1962,2,\n", "y has no values"),
        ("series,1961,1962,1963\ny,1,2\n", "line 2: the values do not match the header's 3"),
        ("series,1961,1962,1963\ny,1,2,3,5\n", "line 2: the values do not match"),
        ("series,1960,1961,19G2,1963,1964\ny,0,1,2,3,4\n", "'19G2' is not a date"),
        ("series,1961,1962,1963\ny,1,2,3\ny,4,5,6\n", "2 different series are called 'y'"),
        ("year,y\n1961,1\n1962,2 bn\n", "'2 bn' is not a number"),
        ("country,year,y\nA,1961,1\nB,1961,2\n", "They differ in country: A, B"),
        ("date,y\n22282,1\n22372,2\n", "line 2: '22282' is not a date.*day numbers"),
        (ROWS, "line 1: the numbers have no header"),
        ("year,y\n", "has no rows with a date and numbers"),
        ("", "is empty"),
    ],
)
def test_faults_name_file_place_and_remedy(write, text, message):
    with pytest.raises(InputError, match=rf"^data\.csv.*{message}"):
        annual(write(text))


def save(path, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_every_worksheet_is_read(tmp_path):
    rows = [[None, "year", "y"], *([None, *item] for item in CLEAN.items())]
    path = save(tmp_path / "b.xlsx", About=[["Updated", datetime.date(2024, 1, 5)]], Data=rows)
    assert annual(path) == CLEAN
    assert read(path).notices[0].startswith("Left out: b.xlsx/About")


def test_quarters_that_a_spreadsheet_took_for_times(tmp_path):
    rows = [[datetime.timedelta(hours=1961, minutes=q), q] for q in (1, 2)]
    path = save(tmp_path / "b.xlsx", Data=[["date", "y"], *rows])
    assert quarterly(path) == {"1961Q1": 1, "1961Q2": 2}


@pytest.mark.parametrize("cell", [True, "#DIV/0!", datetime.date(2024, 1, 5)])
def test_a_workbook_cell_that_is_no_number(tmp_path, cell):
    path = save(tmp_path / "b.xlsx", Data=[["year", "y"], [1961, 1], [1962, cell], [1963, 3]])
    with pytest.raises(InputError, match=r"b\.xlsx, row 3, y in 1962: .* is not a number"):
        annual(path)
