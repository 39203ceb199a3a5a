"""The stored results of the search: every specification tried, and the chosen settings."""

import json
from dataclasses import MISSING, fields
from pathlib import Path

import pandas as pd

from macromodels._files import replacing
from macromodels.nelson_winter.calibration.search import model_of
from macromodels.nelson_winter.parameters import ESTIMATE

_SEARCH = "nelson_winter_search.csv"


def specifications(folder: Path = ESTIMATE.parent) -> pd.DataFrame:
    """The table that `search` returned."""
    return pd.read_csv(folder / _SEARCH)


def store(tried: pd.DataFrame, folder: Path) -> None:
    """Write the table that `search` returned, and the estimate that `calibrated` reads."""
    p, sample = model_of(tried[tried["chosen"]].to_dict("records")[0])
    estimated = {item.name: getattr(p, item.name) for item in fields(p) if item.default is MISSING}
    estimate = {"valuation": sample.valuation, "parameters": estimated}
    with replacing(folder / _SEARCH) as scratch:
        tried.to_csv(scratch, index=False, lineterminator="\n")
    with replacing(folder / ESTIMATE.name) as scratch:
        scratch.write_text(json.dumps(estimate, indent=2) + "\n", encoding="utf-8")
