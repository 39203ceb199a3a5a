import pandas as pd
import pytest

from macromodels import nelson_winter


@pytest.fixture(scope="session")
def data():
    return nelson_winter.load()


@pytest.fixture
def stationary():
    """Settings and constant data on which identical firms just replace their capital."""
    series = {"capital": 1000.0, "gdp": 400.0, "hours": 50.0, "wage": 7.0, "unified": False}
    p = nelson_winter.calibrated(
        capital_ratio=2.5,
        r=0.01,  # (400 - 7 * 50) / 1000 - 0.01 is the rate of depreciation
        trend=1,
        s_l=0,
        s_c=0,
        start_spread=0,
        start_labour=1,
        exit_rule="none",
        entry_profit=-1,
    )
    return p, pd.DataFrame(series, pd.RangeIndex(1970, 1990, name="year"))
