"""Sweep one of the book's models."""

import functools
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from macromodels._version import __version__
from macromodels.errors import InputError
from macromodels.files import check_destination, replacing, write_csv
from macromodels.registry import get_interface
from macromodels.running import check_seed, flatten, run_once
from macromodels.settings import read_settings
from macromodels.sweeps.engine import Grid, compute
from macromodels.sweeps.journal import Journal

FORMAT_VERSION = 2


def sweep(
    key: str,
    /,
    vary: Mapping[str, Any],
    *,
    seed: int = 0,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: bool = True,
    out: str | PathLike[str] | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Run a paper's model at every combination of the values in `vary`.

    Each row is what `macromodels.run` gives for that point and `seed`, so the table does not
    depend on where or in which order the points are computed.

    Parameters
    ----------
    key
        The paper, such as ``"kmg"``.
    vary
        The values of each setting to vary, such as ``{"beta_iu": [0.28, 0.29]}``.
    seed
        The seed of any random numbers.
    jobs
        The number of processes on this machine.
    scheduler
        The address of a Dask scheduler, to use its workers instead.
    progress
        Whether to show a progress bar on standard error.
    out
        A CSV file to write the table to. Finished points are then kept beside it, and after an
        interruption the same call computes only the others.
    **settings
        Settings that are the same at every point.

    Returns
    -------
    DataFrame
        One row a point: the varied and the fixed settings, the results under dotted names such
        as ``mape.gdp``, then ``error``, ``paper``, ``seed``, ``format_version`` and
        ``version``. A point that fails has its reason in ``error``, and no results.
    """
    model = get_interface(key)
    check_seed(seed)
    fixed = read_settings(model.settings, settings, key)
    axes = {
        name: [read_settings(model.settings, {name: value}, key)[name] for value in values]
        for name, values in Grid(vary).axes.items()
    }
    if both := [name for name in axes if name in fixed]:
        raise InputError(f"'{both[0]}' is both varied and set. Choose one.")
    grid = axes | {name: [value] for name, value in fixed.items()}
    point = functools.partial(_run_point, key, seed)
    journal = None
    if out is not None:
        if (out := Path(out)).suffix.lower() != ".csv":
            raise InputError(f"A sweep is written as CSV, so {out} should end in .csv.")
        check_destination(out)
        journal = Journal(out, [key, seed, grid])
    try:
        table = compute(point, Grid(grid), jobs, scheduler, 1, progress, journal)
    except (InputError, KeyboardInterrupt) as stop:
        if journal and journal.path.exists():
            stop.add_note("The finished points are kept, and the same command will do the rest.")
        raise
    errors = table.pop("error")
    if (errors != "").all():
        if journal:
            journal.remove()
        raise InputError(f"No point of the grid has a result. At the first: {errors.iloc[0]}")
    made = {"paper": key, "seed": seed, "format_version": FORMAT_VERSION, "version": __version__}
    table = table.assign(error=errors, **made)
    if out is not None and journal:
        with replacing(out) as scratch:
            write_csv(table, scratch)
        journal.remove(others=True)
    return table


def _run_point(key: str, seed: int, /, **settings: Any) -> dict[str, Any]:
    try:
        result = flatten(run_once(get_interface(key), None, settings, seed))
    except InputError as error:
        return {"error": str(error)}
    except Exception as error:  # one point must not cost all the others
        return {"error": f"{type(error).__name__}: {error}"}
    return {name: _plain(value) for name, value in result.items()} | {"error": ""}


def _plain(value: Any) -> Any:
    """A cell that comes back from the journal as it went in."""
    if isinstance(value, list | tuple):
        return "; ".join(map(str, value))
    return value.item() if hasattr(value, "item") else value
