"""Tests of one design that both the ledger and the map of readings apply."""

import pandas as pd

from macromodels.kaldor_verdoorn.findings import HIGH_PHI, HIGH_SIGMA


def law_mostly_holds(cells: pd.DataFrame) -> bool:
    """More than half of the estimates are significant."""
    return bool(cells["significant"].mean() > 0.5)


def law_is_absent(cells: pd.DataFrame) -> bool:
    """At most a tenth of the estimates are significant."""
    return bool(cells["significant"].mean() <= 0.1)


def few_significant_at_high_sigma(cells: pd.DataFrame) -> bool:
    """Under half of the estimates at high σ are significant."""
    return bool(cells.loc[cells["sigma"] >= HIGH_SIGMA, "significant"].mean() < 0.5)


def exception_at_high_phi(cells: pd.DataFrame) -> bool:
    """Some estimate at high φ is not significant."""
    return not cells.loc[cells["phi"] >= HIGH_PHI, "significant"].all()
