"""Counts of matches under other seeds and under neighbouring specifications."""

import numpy as np
import pandas as pd
from scipy.interpolate import make_interp_spline

from macromodels._retired.nelson_winter_chapter import differences
from macromodels.nelson_winter.data import load
from macromodels.nelson_winter.experiment import (
    CELLS,
    FITTED_B,
    PREDICTED_B,
    criterion,
    error_table,
    run_errors,
    tabulate,
)
from macromodels.nelson_winter.paper.calibration import search
from macromodels.nelson_winter.paper.exhibits import matches
from macromodels.nelson_winter.paper.study import OUR_RUNS, SEED, Study, standard_errors
from macromodels.nelson_winter.simulation import MEASURES, RUNS

_OTHER_SEEDS = (3, 4, 5)


def match_counts(study: Study) -> pd.DataFrame:
    """The matches of the ledger, beside those under other seeds, rules and rivals."""
    printed, errors = study.printed, study.standard_errors
    odd, even = list(FITTED_B), list(PREDICTED_B)
    between = make_interp_spline(odd, printed.loc[odd], k=1)(even)
    strict = normal_standard_errors(study.errors, printed)
    cases = {
        "The ledger": matches(study.table, printed, errors),
        **{
            f"Seed {seed}": matches(
                error_table(study.p, study.data, OUR_RUNS, seed), printed, errors
            )
            for seed in _OTHER_SEEDS
        },
        "Normal-theory standard errors": matches(study.table, printed, strict),
        "Eq. (18′) as printed": matches(study.as_printed.table, printed, errors),
        "No model: lines through the odd rows": matches(
            pd.DataFrame(between, even, printed.columns), printed, errors
        ),
    }
    counts = {
        name: {
            f"{tests} {cells}s": found.filter(like=f"_{cells}").loc[rows].sum(axis=None)
            for tests, rows in [("fitted", odd), ("predicted", even)]
            for cells in ("mean", "sd")
            if rows[0] in found.index
        }
        for name, found in cases.items()
    }
    return pd.DataFrame.from_dict(counts, "index").astype("Int64")


def rivals(tried: pd.DataFrame, printed: pd.DataFrame) -> pd.DataFrame:
    """The chosen specification and each that differs from it in one answer, with its own fit."""
    rows = tried.sort_values(["chosen", "score"], ascending=[False, True]).to_dict("records")
    chosen, table = rows[0], {}
    for row in rows:
        if sum(row[name] != chosen[name] for name in search.QUESTIONS) > 1:
            continue
        p, sample = search.model_of(row)
        errors = run_errors(p, load(sample), OUR_RUNS, SEED, PREDICTED_B)
        ours = tabulate(errors)
        table[differences(row, chosen) or "the chosen model"] = {
            "score": row["score"],
            "predicted matches": matches(ours, printed, standard_errors(errors, printed)).sum(
                axis=None
            ),
            "best b among them": criterion(ours, "mape").idxmin(),
        }
    return pd.DataFrame.from_dict(table, "index")


def normal_standard_errors(errors: pd.DataFrame, theirs: pd.DataFrame) -> pd.DataFrame:
    """The same if errors were normal, which makes those of the standard deviations smaller."""
    sds, runs = CELLS[len(MEASURES) :], errors.index.unique("run").size
    ours = tabulate(errors)[sds]
    normal = np.sqrt(theirs.loc[ours.index, sds] ** 2 / (RUNS - 1) + ours**2 / (runs - 1)) / 2**0.5
    return standard_errors(errors, theirs).assign(**normal)
