import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.filters.api import bkfilter, hpfilter
from statsmodels.tsa.tsatools import detrend

from macromodels import InputError
from macromodels.datasets import us_quarterly
from macromodels.timeseries import baxter_king, hodrick_prescott, linear_trend

FILTERS = [hodrick_prescott, baxter_king, linear_trend]


@pytest.fixture(scope="module")
def logs():
    return np.log(us_quarterly().loc["1952":"1998", ["gdpc1", "pcecc96"]])


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (hodrick_prescott, lambda x: hpfilter(x, 1600)[0]),
        (lambda x: hodrick_prescott(x, 6.25), lambda x: hpfilter(x, 6.25)[0]),
        (baxter_king, lambda x: bkfilter(x, 6, 32, 12)),
        (lambda x: baxter_king(x, 2, 8, 3), lambda x: bkfilter(x, 2, 8, 3)),
        (linear_trend, detrend),
    ],
)
def test_agrees_with_statsmodels_for_tables_and_series(logs, ours, theirs):
    table = ours(logs)
    for name, series in logs.items():
        pd.testing.assert_series_equal(table[name], theirs(series), check_names=False, atol=1e-10)
        pd.testing.assert_series_equal(ours(series), table[name], atol=1e-13)


@pytest.mark.parametrize("cycle", FILTERS)
def test_steps_and_timestamps_give_the_same_cycle(logs, cycle):
    for index in (pd.RangeIndex(5, 5 + len(logs)), logs.index.to_timestamp()):
        result = cycle(logs.set_axis(index))
        np.testing.assert_array_equal(result, cycle(logs))
        assert result.index.isin(index).all()


@pytest.mark.parametrize("length", [3, 4, 5])
def test_a_short_line_has_no_cycle(length):
    assert (hodrick_prescott(pd.Series(2.0 * np.arange(length))) == 0).all()


@pytest.mark.parametrize("cycle", FILTERS)
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda x: x.drop(x.index[40]), "gap between 1961Q4 and 1962Q2"),
        (lambda x: x.drop(x.index[40]).to_timestamp(), "gap between 1961-10-01"),
        (lambda x: x.assign(pcecc96=x.pcecc96.drop(x.index[40])), "pcecc96 has a missing.*1962Q1"),
        (lambda x: x.iloc[::-1], "out of order"),
        (lambda x: pd.concat([x, x.tail(1)]), "duplicate period, 1998Q4"),
        (lambda x: x.head(1), "too short"),
        (lambda x: x.assign(gdpc1="n/a"), "other than numbers"),
        (lambda x: x.set_axis(x.index.astype(str)), "no usable frequency"),
        (lambda x: x.set_axis(pd.date_range("2000", periods=len(x))), "no usable frequency"),
    ],
)
def test_refuses_by_name(logs, cycle, spoil, message):
    with pytest.raises(InputError, match=message):
        cycle(spoil(logs))


@pytest.mark.parametrize(
    ("index", "frequency"),
    [
        (pd.period_range("1950", periods=40, freq="M"), "monthly"),
        (pd.period_range("1950", periods=40, freq="Y"), "annual"),
        (pd.Index(range(1950, 1990), name="year"), "annual"),
    ],
)
def test_quarterly_defaults_are_refused_at_other_frequencies(index, frequency):
    series = pd.Series(np.sin(np.arange(40)), index)
    for cycle in (hodrick_prescott, baxter_king):
        with pytest.raises(InputError, match=f"is {frequency}"):
            cycle(series)
    assert hodrick_prescott(series, 100).index.equals(index)
    assert baxter_king(series, 2, 8, 3).index.equals(index[3:-3])


def test_refuses_impossible_settings(logs):
    with pytest.raises(InputError, match="smoothing"):
        hodrick_prescott(logs, 0)
    with pytest.raises(InputError, match="low < high"):
        baxter_king(logs, 32, 6)


@pytest.mark.parametrize("index", [range(1960, 2000), np.arange(1960.0, 2000)])
def test_years_are_known_without_their_name(index):
    with pytest.raises(InputError, match="is annual"):
        hodrick_prescott(pd.Series(np.sin(np.arange(40)), index))
