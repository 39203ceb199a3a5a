"""Names, samples and frequencies."""

import pandas as pd
import pytest

from macromodels.datasets import read
from macromodels.errors import InputError

ANNUAL = {"frequency": "annual", "min_length": 1}


def numbered(name, start, periods, freq):
    index = pd.period_range(start, periods=periods, freq=freq, name="date")
    return pd.DataFrame({name: range(1, periods + 1)}, index).to_csv()


@pytest.fixture
def two_files(write):
    return (
        write(numbered("GDP", "1961", 5, "Y"), "gdp.csv"),
        write(numbered("Rate", "1961-11", 40, "M"), "rate.csv"),
    )


def test_files_are_joined_over_complete_common_periods(two_files):
    data = read(*two_files, names={"Output": "gdp"})
    expected = pd.DataFrame(
        {"output": [2.0, 3, 4], "rate": [8.5, 20.5, 32.5]},
        pd.Index([1962, 1963, 1964], name="year"),
    )
    for _ in range(2):
        pd.testing.assert_frame_equal(data.table(["output", "rate"], **ANNUAL), expected)
    assert data.notices == [
        "rate.csv: Rate is monthly; converted to annual by averaging over complete years.",
        "The sample is 1962–1964, not 1961–1965: Rate in rate.csv covers 1962–1964.",
    ]


def test_what_the_files_hold(two_files):
    data = read(*two_files, names={"output": "gdp"})
    assert data.files == ("gdp.csv", "rate.csv")
    assert data.layouts == {"table"}
    assert data.series_names == ("GDP", "Rate")
    assert [data.has(name) for name in ("OUTPUT", "rate", "hours")] == [True, True, False]


@pytest.mark.parametrize(
    ("start", "end", "first", "last"),
    [(1962, 1963, "1962Q1", "1963Q4"), ("1962Q2", pd.Period("1963Q1"), "1962Q2", "1963Q1")],
)
def test_start_and_end_are_included(two_files, start, end, first, last):
    data = read(*two_files)
    table = data.table(["rate"], frequency="quarterly", min_length=4, start=start, end=end)
    assert table.index.equals(pd.period_range(first, last, freq="Q"))


def test_faults_outside_the_sample_do_no_harm(write):
    data = read(write("year,y\n1958,?\n1960,-1\n1961,1\n1962,2\n1963,3\n1963,4\n"))
    assert list(data.table(["y"], positive=["y"], start=1961, end=1962, **ANNUAL)["y"]) == [1, 2]


def test_an_average_hides_neither_a_gap_nor_a_zero(write):
    text = numbered("y", "1961Q1", 8, "Q")
    with pytest.raises(InputError, match="1961Q3 is missing"):
        read(write(text.replace("1961Q3,3\n", ""))).table(["y"], **ANNUAL)
    with pytest.raises(InputError, match=r"line 4, y in 1961Q3: '0' is not positive"):
        read(write(text.replace("Q3,3", "Q3,0"))).table(["y"], positive=["Y"], **ANNUAL)


@pytest.mark.parametrize(
    ("variable", "options", "message"),
    [
        ("hours", {}, r"no series for hours.*--name hours=SERIES.*are: GDP, Rate"),
        ("gdp", {"frequency": "quarterly"}, "GDP is annual, but the model needs quarterly"),
        ("gdp", {"frequency": "weekly"}, "Choose annual or quarterly"),
        ("gdp", {"min_length": 6}, r"too short.* 5 years.* 6 .*gdp.csv covers 1961–1965"),
        ("gdp", {"start": 1990}, "too short.* 0 years"),
        ("gdp", {"start": 1964, "end": 1962}, "is after end"),
        ("gdp", {"end": "soon"}, "end is 'soon'"),
    ],
)
def test_requests_that_cannot_be_met(two_files, variable, options, message):
    with pytest.raises(InputError, match=message):
        read(*two_files).table([variable], **ANNUAL | options)


def test_an_unknown_series_lists_those_there_are(two_files):
    with pytest.raises(InputError, match=r"no series 'GNP' to stand for output.*GDP, Rate"):
        read(*two_files, names={"output": "GNP"})


def test_a_name_in_two_files_needs_a_choice_unless_they_agree(write):
    old, copy = (write("year,y\n1961,1\n1962,2\n", name) for name in ("old.csv", "copy.csv"))
    new = write("year,y\n1961,5\n1962,6\n", "new.csv")
    assert list(read(old, copy).table(["y"], **ANNUAL)["y"]) == [1, 2]
    with pytest.raises(InputError, match=r"old\.csv:y, new\.csv:y.*--name 'y=old\.csv:y'"):
        read(old, new).table(["y"], **ANNUAL)
    assert list(read(old, new, names={"y": "new.csv:y"}).table(["y"], **ANNUAL)["y"]) == [5, 6]


def test_messages_carry_no_control_characters(write):
    data = read(write("year,y\x1b[2J,z\n1961,1,1\n1962,2,\x1b[2J\n"))
    for variable in ("x", "z"):
        with pytest.raises(InputError) as caught:
            data.table([variable], **ANNUAL)
        assert "[2J" in str(caught.value)
        assert str(caught.value).isprintable()
