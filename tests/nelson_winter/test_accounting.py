import numpy as np
import pandas as pd
import pytest

from macromodels import nelson_winter as nw
from macromodels.nelson_winter import accounting
from macromodels.nelson_winter.simulation import panel


def test_solows_accounts_recover_the_progress_of_a_cobb_douglas_economy():
    random = np.random.default_rng(0)
    capital, hours, progress = (pd.DataFrame(random.lognormal(size=(30, 2))) for _ in range(3))
    gdp = progress * capital**0.3 * hours**0.7
    series = {"gdp": gdp, "capital": capital, "hours": hours, "wage": 0.7 * gdp / hours}
    np.testing.assert_allclose(
        accounting.solow(series)["residual"], np.log(progress / progress.iloc[0]), atol=1e-12
    )


@pytest.mark.parametrize(
    ("source", "capital", "a_l"),
    [("search", [1, 1], [0.5, 1.5]), ("selection", [3, 1], [1, 3]), ("turnover", [1, 0], [1, 3])],
)
def test_each_source_alone_gets_all_the_growth(source, capital, a_l):
    index = pd.MultiIndex.from_product([[0], [1970, 1971], [1, 2]], names=["run", "year", "firm"])
    firms = pd.DataFrame({"capital": [1, 1, *capital], "a_c": 1.0, "a_l": [1, 3, *a_l]}, index)
    expected = dict.fromkeys(["search", "selection", "turnover"], 0)
    expected[source] = np.log(2 / np.average(a_l, weights=capital))
    assert accounting.sources(firms).loc[0].to_dict() == pytest.approx(expected)


def test_the_sources_add_up_to_the_growth_of_output_per_hour():
    p, data = nw.calibrated(), nw.load()
    runs = nw.simulate(p, data, runs=3)
    per_hour = np.log(runs["gdp"] / runs["hours"])
    total = accounting.sources(panel(p, data, range(3), 0)).sum(axis=1)
    np.testing.assert_allclose(total, per_hour.iloc[-1] - per_hour.iloc[0])


def test_inflation_is_no_progress():
    prices = pd.Series(1.05 ** np.arange(10))
    money, hours = prices.to_frame(), pd.DataFrame(np.ones(10))
    series = {"gdp": money, "capital": 3 * money, "hours": hours, "wage": 0.7 * money}
    np.testing.assert_allclose(accounting.solow(series, prices)["residual"], 0, atol=1e-12)
