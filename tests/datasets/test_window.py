"""The rule by which every paper chooses its sample."""

import pandas as pd
import pytest

from macromodels import InputError
from macromodels.datasets.window import window


def years(first, last):
    return pd.DataFrame({"x": 1.0}, pd.RangeIndex(first, last + 1))


@pytest.mark.parametrize(
    ("data", "start", "end", "keep", "expected"),
    [
        ((1950, 2020), None, None, "covered", (1960, 2008)),
        ((1950, 2020), 1970, None, "covered", (1970, 2008)),
        ((1950, 2020), 2005, None, "sufficient", (2005, 2020)),
        ((1950, 2020), None, 1962, "sufficient", (1950, 1962)),
        ((1970, 2020), None, None, "covered", (1970, 2020)),
        ((1970, 2020), None, None, "overlap", (1970, 2008)),
        ((2009, 2020), None, None, "overlap", (2009, 2020)),
    ],
)
def test_the_papers_years_serve_where_the_data_cover_them(data, start, end, keep, expected):
    chosen = window(years(*data), (1960, 2008), start, end, shortest=10, keep=keep)
    assert (chosen.index[0], chosen.index[-1]) == expected


def test_a_year_stands_for_the_quarters_that_the_data_have():
    data = pd.DataFrame({"x": 1.0}, pd.period_range("1961Q3", "1991Q2", freq="Q"))
    assert window(data, (1961, 1991), 1961, None, shortest=8).equals(data)
    assert len(window(data, (1961, 1991), "1970Q2", 1972, shortest=8)) == 11


@pytest.mark.parametrize(
    ("start", "end", "message"),
    [
        (1940, None, "1940–2020 cannot be used: the data span 1950–2020"),
        (2005, None, "2005–2008 cannot be used"),
        (1990, 1998, "at least 10 years"),
        (1990, 1980, "start=1990 must come before end=1980"),
    ],
)
def test_an_impossible_sample_is_named(start, end, message):
    with pytest.raises(InputError, match=message):
        window(years(1950, 2020), (1960, 2008), start, end, shortest=10)
