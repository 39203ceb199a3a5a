"""Sweep one of the book's models."""

import functools
from collections.abc import Mapping
from typing import Any

import pandas as pd

from macromodels.errors import InputError
from macromodels.registry import get_paper
from macromodels.reproduction import check_seed, flatten, run_once
from macromodels.settings import read_settings
from macromodels.sweeps.engine import Grid, evaluate

FORMAT_VERSION = 1


def sweep(
    key: str,
    /,
    vary: Mapping[str, Any],
    *,
    seed: int = 0,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: bool = True,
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
    **settings
        Settings that are the same at every point.

    Returns
    -------
    DataFrame
        One row a point: the varied and the fixed settings, the results under dotted names such
        as ``mape.gdp``, then ``error``, ``paper``, ``seed`` and ``format_version``. A point at
        which the model has no solution has its reason in ``error``, and no results.
    """
    paper = get_paper(key)
    check_seed(seed)
    fixed = read_settings(paper.settings, settings, key)
    axes = {
        name: [read_settings(paper.settings, {name: value}, key)[name] for value in values]
        for name, values in Grid(vary).axes.items()
    }
    if both := [name for name in axes if name in fixed]:
        raise InputError(f"'{both[0]}' is both varied and set. Choose one.")
    grid = axes | {name: [value] for name, value in fixed.items()}
    point = functools.partial(_run_point, key, seed)
    table = evaluate(point, grid, jobs=jobs, scheduler=scheduler, progress=progress)
    errors = table.pop("error")
    if (errors != "").all():
        raise InputError(f"No point of the grid has a result. At the first: {errors.iloc[0]}")
    return table.assign(error=errors, paper=key, seed=seed, format_version=FORMAT_VERSION)


def _run_point(key: str, seed: int, /, **settings: Any) -> dict[str, Any]:
    try:
        result = flatten(run_once(get_paper(key), None, settings, seed))
    except InputError as error:
        return {"error": str(error)}
    cells = {
        name: "; ".join(map(str, value)) if isinstance(value, list | tuple) else value
        for name, value in result.items()
    }
    return cells | {"error": ""}
