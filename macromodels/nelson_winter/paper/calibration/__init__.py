"""What reads the paper's table: the inferences from it, and the search for the omitted settings."""

import pandas as pd

from macromodels.ledger import published_values
from macromodels.ledger.evidence import Tuning
from macromodels.ledger.rules import NORMAL_QUANTILE
from macromodels.nelson_winter.data import VARIABLES
from macromodels.nelson_winter.experiment import B_VALUES, CELLS, CRITERIA, FITTED_B, claim_id
from macromodels.nelson_winter.simulation import RUNS

_ROUNDING = 0.005


def tunings() -> list[Tuning]:
    """What we chose with printed values in view."""
    odd = tuple(claim_id(b, cell) for b in FITTED_B for cell in CELLS)
    return [Tuning("the rules and values that the paper omits", odd)]


def printed_table() -> pd.DataFrame:
    """Table 1 by b, in columns such as ``capital_mape_mean``."""
    values = published_values("nelson_winter")
    rows = [[values[claim_id(b, cell)] for cell in CELLS] for b in B_VALUES]
    return pd.DataFrame(rows, pd.Index(B_VALUES, name="b"), CELLS)


def wage_ratios(table: pd.DataFrame) -> pd.DataFrame:
    """By b, the wage's MPE over b times the MPE of hours, for means and standard deviations."""
    ratios = {
        statistic: table[f"wage_mpe_{statistic}"] / table[f"hours_mpe_{statistic}"] / table.index
        for statistic in ("mean", "sd")
    }
    return pd.DataFrame(ratios)


def common_ratio(table: pd.DataFrame) -> tuple[float, float]:
    """The least and the greatest constant that fits all of `wage_ratios` within rounding.

    No constant fits if the first exceeds the second.
    """
    wage, hours = (table[[f"{v}_mpe_mean", f"{v}_mpe_sd"]].abs() for v in ("wage", "hours"))
    per_b, b = wage.to_numpy(), table.index.to_numpy()[:, None]
    least = (per_b - _ROUNDING) / (hours.to_numpy() + _ROUNDING) / b
    greatest = (per_b + _ROUNDING) / (hours.to_numpy() - _ROUNDING) / b
    return float(least.max()), float(greatest.min())


def mpe_above_mape(table: pd.DataFrame) -> pd.DataFrame:
    """The cells that would be impossible if MAPE and MPE weighted the years alike."""
    pairs = {
        name: pd.DataFrame({m.upper(): table[f"{name}_{m}_mean"] for m in ("mape", "mpe")})
        for name in VARIABLES
    }
    stacked = pd.concat(pairs, names=["variable"])
    return stacked[stacked["MPE"].abs() > stacked["MAPE"]]


def optima(table: pd.DataFrame) -> pd.DataFrame:
    """For each variable, the best b by each error, and how many values tie with the best MAPE.

    A value ties if its mean MAPE is within 1.96 standard errors of the difference from the lowest.
    """
    rows = {}
    for name in CRITERIA:
        mape, variance = table[f"{name}_mape_mean"], table[f"{name}_mape_sd"] ** 2 / RUNS
        best = mape.idxmin()
        tied = mape.index[mape - mape[best] <= NORMAL_QUANTILE * (variance + variance[best]) ** 0.5]
        rows[name] = {
            "MPE nearest zero": table[f"{name}_mpe_mean"].abs().idxmin(),
            "lowest MAPE": best,
            "values tied with it": len(tied) - 1,
            "from": tied.min(),
            "to": tied.max(),
        }
    return pd.DataFrame.from_dict(rows, "index")
