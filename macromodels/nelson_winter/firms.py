"""Statistics of the firms in `Study.firms`: their sizes and their turnover."""

import numpy as np
import pandas as pd


def gini(sizes: pd.Series) -> float:
    """The mean absolute difference between two sizes, over twice the mean size."""
    ordered, n = np.sort(sizes), len(sizes)
    return float(((2 * np.arange(1, n + 1) - n - 1) * ordered).sum() / (n * ordered.sum()))


def inequality(firms: pd.DataFrame, year: int) -> pd.DataFrame:
    """By run, how the capital of the producing firms is spread in one year."""
    capital = firms["capital"].xs(year, level="year")
    sizes = capital[capital > 0].groupby("run")
    columns = {
        "producing firms": sizes.size(),
        "Gini coefficient": sizes.apply(gini),
        "largest firm's share": sizes.max() / sizes.sum(),
        "largest over smallest": sizes.max() / sizes.min(),
    }
    return pd.DataFrame(columns).reindex(firms.index.unique("run")).astype(float)


def turnover(firms: pd.DataFrame) -> pd.DataFrame:
    """By run, the number of ``exits``, and of ``entries`` by potential firms."""
    change = (firms["capital"] > 0).astype(float).groupby(["run", "firm"]).diff()
    return pd.DataFrame({"exits": change < 0, "entries": change > 0}).groupby("run").sum()
