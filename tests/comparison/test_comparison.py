import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.filters.hp_filter import hpfilter

from macromodels import InputError, comparison, datasets, kmg


def test_the_data_column_is_what_statsmodels_gives_on_the_raw_series():
    us = datasets.us_quarterly().loc["1960":"2008"]
    cycle, _ = hpfilter(100 * np.log(us["gdpc1"] / us["cnp16ov"]).to_numpy(), 1600)
    ours = comparison.statistics(comparison.cycles())["US data"]
    assert ours["s.d. of output, %"] == pytest.approx(cycle.std(ddof=1))
    assert ours["output's first autocorrelation"] == pytest.approx(pd.Series(cycle).autocorr())


def test_statistics_of_known_waves():
    angle = np.arange(4000) * 2 * np.pi / 8
    waves = {("output", 0): np.sin(angle), ("hours", 0): 2 * np.sin(angle + np.pi / 3)}
    economy = pd.DataFrame(waves).rename_axis(columns=["variable", "sample"])
    found = comparison.statistics({"waves": economy})["waves"]
    assert list(found) == pytest.approx([0.5**0.5, 2, 0.5, np.cos(np.pi / 4)], abs=1e-3)


def test_annual_economies_have_one_length_and_keep_their_own_laws():
    annual = comparison.economies("annual")
    assert {len(economy) for economy in annual.values()} == {49}
    hicks = np.exp(annual["Hicks"])
    assert np.allclose(hicks["output"], hicks["consumption"] + hicks["investment"])
    growth = annual["KMG"]["output"].diff().mean().mean()
    assert growth == pytest.approx(kmg.Parameters().g_o, abs=5e-4)


def test_an_unknown_frequency_is_named():
    with pytest.raises(InputError, match="quarterly or annual"):
        comparison.cycles("monthly")
