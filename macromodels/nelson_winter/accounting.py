"""Where growth comes from: by Solow's accounts, and firm by firm."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

Series = Mapping[str, pd.DataFrame]


def solow(x: Series, prices: pd.Series | float = 1.0) -> dict[str, pd.DataFrame]:
    """Solow's (1957) accounts of ``gdp``, ``capital``, ``hours`` and ``wage``, by year and run.

    The result has the logarithms of ``output`` and ``capital`` per hour and of the ``residual``,
    each from its first year, and capital's ``share``, averaged over two years. GDP and capital are
    divided by `prices`.
    """
    output, capital = (
        np.log(x[name].div(prices, axis=0) / x["hours"]) for name in ("gdp", "capital")
    )
    share = (1 - x["wage"] * x["hours"] / x["gdp"]).rolling(2).mean()
    residual = (output.diff() - share * capital.diff()).fillna(0).cumsum()
    since = {"output": output - output.iloc[0], "capital": capital - capital.iloc[0]}
    return since | {"residual": residual, "share": share}


def sources(firms: pd.DataFrame) -> pd.DataFrame:
    """By run, the growth of output per hour in logarithms, split by where it happens.

    `firms` is a `simulation.panel`. ``search`` is the change within firms that produce in both of
    two years, ``selection`` the shift of output among them, and ``turnover`` the rest: entry and
    exit. The first two use each other's mean over the two years, so that no cross term is left.
    """
    output = (firms["capital"] / firms["a_c"]).unstack("firm", fill_value=0)
    a_l = firms["a_l"].unstack("firm", fill_value=0)
    last_output, last_a_l = (table.groupby("run").shift() for table in (output, a_l))
    staying = (output > 0) & (last_output > 0)

    def shares(table: pd.DataFrame) -> pd.DataFrame:
        return table.div(table.sum(axis=1), axis=0)

    now, before = shares(output * staying), shares(last_output * staying)
    mean = (shares(output) * a_l).sum(axis=1, min_count=1)
    change = mean.groupby("run").diff()
    parts = pd.DataFrame(
        {
            "search": ((now + before) / 2 * (a_l - last_a_l)).sum(axis=1),
            "selection": ((a_l + last_a_l) / 2 * (now - before)).sum(axis=1),
        }
    )
    parts["turnover"] = change - parts.sum(axis=1)
    # Over the logarithmic mean, a year's parts add up to the change in the logarithm.
    scale = (-np.log(mean).groupby("run").diff() / change).fillna(-1 / mean)
    return parts.mul(scale, axis=0).groupby("run").sum()
