"""The statements under each dating of investment, and on later data."""

import numpy as np
import pandas as pd

from macromodels.uzawa_lucas.paper import calibration, claims
from macromodels.uzawa_lucas.paper.study import (
    Study,
)


def conclusions(study: Study) -> pd.DataFrame:
    """Whether each statement holds in the paper's tables, and in ours under each dating."""
    return outcomes(_against_printed_data(study))


def errors_on_ratios(study: Study) -> pd.DataFrame:
    """Each model's mean absolute error on the paper's US correlations in Table 3."""
    groups = {
        "Autocorrelations": claims.AUTOCORRELATIONS,
        "Cross-correlations": claims.CROSS_CORRELATIONS,
    }
    errors = {
        version: {
            f"{group}, {model.upper()}": claims.mean_error(
                claims.Statistics(statistics), model, names
            )
            for group, names in groups.items()
            for model in ("eg", "kpr")
        }
        for version, statistics in _against_printed_data(study).items()
    }
    return pd.DataFrame(errors).rename_axis("Mean absolute error")


def _against_printed_data(study: Study) -> dict[str, pd.DataFrame]:
    """The paper's statistics and ours, all with its US columns, so that only the dating changes."""
    paper = pd.DataFrame({source: calibration.printed(source) for source in ("us", "eg", "kpr")})
    return {"Paper's tables": paper} | {
        dating.capitalize(): study.statistics(dating).assign(us=paper["us"]) for dating in study.eg
    }


def outcomes(versions: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Whether each statement holds in each version of the statistics."""
    found = {
        version: {
            name: test(claims.Statistics(statistics))[0] for name, test in claims.TESTS.items()
        }
        for version, statistics in versions.items()
    }
    return pd.DataFrame(found).rename(calibration.labels()).rename_axis("Statement")


def disputed(outcomes: pd.DataFrame) -> pd.DataFrame:
    """The statements that do not hold everywhere."""
    return outcomes[~outcomes.all(axis=1)]


def score(ledger: pd.DataFrame) -> pd.DataFrame:
    """Verdicts by part of the paper, with the fitted claims apart."""
    part = np.select(
        [ledger["exhibit"] == "text", ledger["data"] != "", ledger["id"].str.contains(r"\.kpr\.")],
        ["Statements", "US data", "KPR model"],
        "EG model",
    )
    outcome = ledger["verdict"].where(ledger["basis"] != "fitted", "fitted")
    counts = pd.crosstab(part, outcome).rename_axis(index=None, columns=None)
    order = ["EG model", "KPR model", "US data", "Statements"]
    return counts.reindex(order, columns=["match", "near", "differs", "fitted"], fill_value=0)


def distinct_predictions(ledger: pd.DataFrame) -> int:
    """Unfitted model cells, without those that are 1 by definition or repeat another's size."""
    cells = ledger.query("exhibit != 'text' and data == '' and basis != 'fitted'")
    return len(set(cells["reproduced"].astype(float).abs()) - {1.0, 100.0})
