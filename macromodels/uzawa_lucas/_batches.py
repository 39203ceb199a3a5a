"""One sample and a batch of simulated samples, handled alike."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from macromodels.errors import InputError
from macromodels.timeseries._checks import checked_values
from macromodels.uzawa_lucas.solver import Array

AGGREGATES = ["output", "consumption", "investment"]


def values(table: pd.DataFrame, variable: str) -> Array:
    """One variable as quarters × samples."""
    if variable not in table:
        known = ", ".join(map(str, table.columns.unique(0)))
        raise InputError(f"The table has no column '{variable}'. It has: {known}.")
    # pandas is slow to select from thousands of columns.
    found = table.to_numpy()[:, table.columns.get_loc(variable)].astype(float, copy=False)
    found = found.reshape(len(table), -1)
    if not (finite := np.isfinite(found).all(axis=1)).all():
        raise InputError(
            f"{variable} has a missing or infinite value in {table.index[finite.argmin()]}. "
            "Fill it in, or shorten the sample."
        )
    return found


def check_quarters(table: pd.DataFrame) -> None:
    """Refuse rows that are out of order or have a gap, as the filters do."""
    checked_values(pd.DataFrame({"any": 0.0}, table.index), min_length=3)


def like(
    table: pd.DataFrame, arrays: Mapping[str, Array], rows: slice = slice(None)
) -> pd.DataFrame:
    """`arrays` as a table of the same kind as `table`, on its `rows`."""
    columns = pd.Index(list(arrays))
    if isinstance(table.columns, pd.MultiIndex):
        samples = table.columns.unique(1)
        codes = np.indices((len(columns), len(samples))).reshape(2, -1)
        columns = pd.MultiIndex([columns, samples], codes, names=table.columns.names)
    return pd.DataFrame(np.hstack(list(arrays.values())), table.index[rows], columns, copy=False)
