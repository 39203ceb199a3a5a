"""The bundled US series."""

import pytest

from macromodels.hicks import load


@pytest.fixture(scope="module")
def us():
    data = load()
    growth = data["output"].diff()
    lags = {f"dy{lag}": growth.shift(lag) for lag in (1, 2, 3)}
    lags |= {f"y{lag}": data["output"].shift(lag) for lag in (1, 2, 3)}
    return data.assign(one=1.0, trend=1.04 ** (data.index - 1960), **lags)
