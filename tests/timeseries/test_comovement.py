import numpy as np
import pandas as pd
import pytest
from scipy.signal import find_peaks

from macromodels import InputError
from macromodels.timeseries import cross_correlations, turning_points

QUARTERS = pd.period_range("1960Q1", periods=120, freq="Q")


def walks(seed):
    return pd.DataFrame(np.random.default_rng(seed).normal(size=(120, 3)).cumsum(0), QUARTERS)


@pytest.mark.parametrize("window", [slice(None), slice("1965", "1980")])
def test_correlations_agree_with_pandas(window):
    data = walks(0)
    reference = data[0].loc[window]
    result = cross_correlations(reference, data)
    for lag in range(-4, 5):
        np.testing.assert_allclose(result.loc[lag], data.shift(-lag).corrwith(reference))


def test_a_follower_peaks_at_a_positive_lag():
    leader = walks(1)[0]
    assert cross_correlations(leader, leader.shift(2).dropna()).idxmax() == 2


def test_a_constant_has_no_correlation():
    assert cross_correlations(walks(1)[0], pd.Series(0.1, QUARTERS)).isna().all()


def test_correlations_refuse_mixed_frequencies_and_no_overlap():
    series = walks(2)[0]
    monthly = series.set_axis(pd.period_range("1960", periods=120, freq="M"))
    with pytest.raises(InputError, match="is monthly, but the reference is quarterly"):
        cross_correlations(series, monthly)
    with pytest.raises(InputError, match="fewer than 3 periods"):
        cross_correlations(series.head(20), series.tail(20))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("swing", [0, 3])
def test_turning_points_are_scipys_prominent_peaks(seed, swing):
    series = walks(seed)[0]
    turns = turning_points(series, swing)
    for kind, sign in (("peak", 1), ("trough", -1)):
        expected = series.iloc[find_peaks(sign * series.to_numpy(), prominence=swing)[0]]
        assert turns.value[turns.kind == kind].to_dict() == expected.to_dict()
    assert (turns.kind != turns.kind.shift()).all()


def test_a_monotone_series_never_turns_and_a_gap_is_refused():
    assert turning_points(pd.Series(range(9))).empty
    with pytest.raises(InputError, match="gap between 1960Q2 and 1960Q4"):
        turning_points(walks(0)[0].drop(QUARTERS[2]))


def test_the_same_quarters_agree_however_they_are_dated():
    index = pd.period_range("1990Q1", periods=40, freq="Q")
    x = pd.Series(np.random.default_rng(0).normal(size=40), index)
    fiscal = x.set_axis(index.to_timestamp().to_period("Q-MAR"))
    for other in (fiscal, x.to_timestamp(), x.to_timestamp(how="end")):
        assert cross_correlations(x, other)[0] == pytest.approx(1)
    years = x.set_axis(range(1960, 2000))
    assert (
        cross_correlations(years, x.set_axis(pd.period_range("1960", "1999", freq="Y")))[0] > 0.999
    )
    with pytest.raises(InputError, match="end in different months"):
        cross_correlations(x, x.set_axis(pd.period_range("1990Q1", periods=40, freq="Q-NOV")))
