"""One filter and one set of statistics for every economy."""

from collections.abc import Mapping

import pandas as pd

from macromodels.comparison.simulations import economies
from macromodels.timeseries import hodrick_prescott

# The annual value is 1600 / 4⁴, which keeps about the same cycles.
SMOOTHING = {"quarterly": 1600.0, "annual": 6.25}


def cycles(frequency: str = "quarterly", seed: int = 0) -> dict[str, pd.DataFrame]:
    """Each economy's deviations from its Hodrick-Prescott trend, in per cent."""
    return {
        name: 100 * hodrick_prescott(logs, SMOOTHING[frequency])
        for name, logs in economies(frequency, seed).items()
    }


def statistics(filtered: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """Volatility, comovement and persistence of each economy: means over its samples."""
    return pd.concat({name: _by_sample(one).mean() for name, one in filtered.items()}, axis=1)


def autocorrelations(output: pd.DataFrame, lags: range) -> pd.DataFrame:
    """The correlation of each sample (columns) with its own past, by lag."""
    return pd.DataFrame({lag: output.corrwith(output.shift(lag)) for lag in lags}).T


def _by_sample(cycle: pd.DataFrame) -> pd.DataFrame:
    output, others = cycle["output"], cycle.columns.unique("variable").drop("output")
    return pd.DataFrame(
        {"s.d. of output, %": output.std()}
        | {f"s.d. of {name} over output's": cycle[name].std() / output.std() for name in others}
        | {f"correlation of {name} with output": cycle[name].corrwith(output) for name in others}
        | {"output's first autocorrelation": output.corrwith(output.shift())}
    )
