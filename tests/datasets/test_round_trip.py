"""A table gives the same numbers however it was saved, and a damaged one gives none."""

import csv
import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from macromodels.datasets import read
from macromodels.errors import InputError

NAMES = ["output", "löhne", "net_exports"]
ANY_FREQUENCY = [
    lambda p: f"{p.start_time:%Y-%m-%d}",
    lambda p: f"{p.end_time:%Y-%m-%d} 00:00:00",
    lambda p: f"{p.start_time.month}/1/{p.year}",
    lambda p: f"1/{p.start_time.month}/{p.year}",
    lambda p: f"{p.end_time:%d.%m.%Y}",
]
DATES = {
    "Y": [lambda p: f"{p.year}", lambda p: f"{p.year}.0"],
    "Q": [
        lambda p, gap=gap: f"{p.year}{gap}{p.quarter}" for gap in ["Q", "-Q", " q", ":", ".", ","]
    ]
    + [lambda p: f"Q{p.quarter} {p.year}", lambda p: f"{p.year + (p.quarter - 1) / 4}"],
    "M": [
        lambda p: f"{p.year}M{p.month}",
        lambda p: f"{p.year}-{p.month:02}",
        lambda p: f"{p.year}:{p.month}",
        lambda p: f"{p.year}.{p.month}",
        lambda p: f"{p.year}.{p.month:02}".rstrip("0"),
        lambda p: f"{p.year}.{p.month}".rstrip("0"),
    ],
}
MARKS = [(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", "\u00a0")]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]


def seeded(examples):
    return settings(
        derandomize=True,
        database=None,
        deadline=None,
        max_examples=examples,
        suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
    )


@st.composite
def tables(draw):
    """Whole years of values, some of which look like dates."""
    frequency = draw(st.sampled_from("YQM"))
    year = draw(st.integers(1900, 2020))
    index = pd.period_range(f"{year}-01", f"{year + draw(st.integers(3, 5))}-12", freq=frequency)
    low, high = draw(st.sampled_from([(0, 9), (1900, 2050), (-5e3, 5e3), (1e5, 1e8)]))
    values = np.random.default_rng(draw(st.integers(0, 999))).uniform(low, high, (len(index), 3))
    return pd.DataFrame(values.round(2), index, NAMES)


def body_as_text(draw, table):
    date = draw(st.sampled_from(DATES[table.index.freqstr[0]] + ANY_FREQUENCY))
    decimal, thousands = draw(st.sampled_from(MARKS))
    marks = str.maketrans({".": decimal, ",": thousands})
    return [
        [date(period), *(f"{value:,.2f}".translate(marks) for value in values)]
        for period, *values in table.itertuples()
    ]


def laid_out(draw, body):
    case = draw(st.sampled_from([str.lower, str.upper, str.title]))
    header = [case(name) for name in [draw(st.sampled_from(["date", "year", "t"])), *NAMES]]
    order = draw(st.permutations(range(4))) if header[0] != case("t") else range(4)
    step = draw(st.sampled_from([1, -1]))
    rows = [[row[j] for j in order] for row in [header, *body[::step]]]
    for position in draw(st.lists(st.integers(0, len(rows)), max_size=2)):
        rows.insert(position, draw(st.sampled_from([[], [""] * 4])))
    title = [["Accounts, 1960–2008; € at 2000 prices"], ["Exported", "2024-03-01"], []]
    notes = [[], ["Source: own sums, rounded"], ["2008: provisional; see above"]]
    return title * draw(st.booleans()) + rows + notes * draw(st.booleans())


def as_delimited(draw, rows):
    stream = io.StringIO()
    csv.writer(
        stream,
        delimiter=draw(st.sampled_from(",;\t")),
        lineterminator=draw(st.sampled_from(["\n", "\r\n", "\r"])),
        quoting=draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])),
    ).writerows(rows)
    content = stream.getvalue().encode(draw(st.sampled_from(ENCODINGS)))
    if not draw(st.booleans()):
        return content
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("table.txt", content)
    return packed.getvalue()


def assert_reads_as(path, table):
    annual = table.index.freqstr[0] == "Y"
    found = read(path).table(NAMES, frequency="annual" if annual else "quarterly", min_length=4)
    expected = table.groupby(table.index.year if annual else table.index.asfreq("Q")).mean()
    assert list(found.index) == list(expected.index)
    np.testing.assert_allclose(found, expected, rtol=1e-12, atol=1e-9)


@seeded(150)
@given(tables(), st.data())
def test_delimited_text(write, table, data):
    rows = laid_out(data.draw, body_as_text(data.draw, table))
    assert_reads_as(write(as_delimited(data.draw, rows)), table)


@seeded(40)
@given(tables(), st.data())
def test_workbook(tmp_path, table, data):
    frequency = table.index.freqstr[0]
    as_number = {
        "Y": lambda p: p.year,
        "Q": lambda p: p.year + p.quarter / 10,
        "M": lambda p: p.year + p.month / 100,
    }[frequency]
    date = data.draw(st.sampled_from([as_number, lambda p: p.start_time.to_pydatetime()]))
    typed = [[date(period), *values] for period, *values in table.itertuples()]
    body = typed if data.draw(st.booleans()) else body_as_text(data.draw, table)
    book = openpyxl.Workbook()
    for row in laid_out(data.draw, body):
        book.active.append(row)
    book.save(tmp_path / "table.xlsx")
    assert_reads_as(tmp_path / "table.xlsx", table)


@seeded(100)
@given(tables(), st.sampled_from(["drop", "repeat", "text", "blank", "date"]), st.data())
def test_damage_inside_a_table_is_refused(write, table, damage, data):
    body = body_as_text(data.draw, table)
    position = data.draw(st.integers(1, len(body) - 2))
    date, *values = row = body[position]
    body[position : position + 1] = {
        "drop": [],
        "repeat": [row, row],
        "text": [[date, f"about {values[0]}", *values[1:]]],
        "blank": [[date, "", *values[1:]]],
        "date": [[f"{date}?", *values]],
    }[damage]
    path = write(as_delimited(data.draw, laid_out(data.draw, body)))
    with pytest.raises(InputError, match=r"data\.csv.*line \d+"):
        read(path).table(NAMES, frequency="annual", min_length=1)


@seeded(150)
@given(st.lists(st.sampled_from([*',;\t"\n\n .-', "year", "y", "1961", "1962", "Q1", "5", "NA"])))
def test_any_text_gives_finite_numbers_or_a_message(write, pieces):
    path = write("year,y\n1960,1\n" + "".join(pieces))
    try:
        table = read(path).table(["y"], frequency="annual", min_length=1)
    except InputError as error:
        assert "data.csv" in str(error)
    else:
        assert np.isfinite(table["y"]).all()
