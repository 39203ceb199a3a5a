"""The quarterly series of the paper's appendix: bundled stand-ins, Fair's own, or a reader's."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate

import pandas as pd

from macromodels import datasets
from macromodels.datasets.needs import Needs
from macromodels.kmg.model import CALIBRATED

REQUIRED = ["output", "capital"]
OPTIONAL = [
    "hours",
    "wage",
    "base_wage",
    "price",
    "wage_share",
    "sales",
    "consumption",
    "inventories",
    "interest",
]
FAIR = ["CD", "CN", "CS", "HN", "HO", "JF", "KK", "PF", "RB", "SIFG", "SIFS", "V", "WF", "X", "Y"]
SHORTEST = 32  # quarters: one cycle of the paper's length
FIRST_YEAR, LAST_YEAR = 1961, 1991
DATABASE_END = 1998  # the last year of the paper's data, and so of its trends

_NEEDS = Needs(
    4,
    (FIRST_YEAR, LAST_YEAR),
    SHORTEST,
    money=[["output", "sales", "consumption"], ["capital", "inventories"]],
    parts=[
        (["sales"], "output", (0.9, 1.1)),
        (["consumption"], "output", (0.3, 1.2)),
        (["inventories"], "capital", (0.01, 1.0)),
    ],
)
_OVERTIME_PREMIUM = 0.5
_CONSUMPTION_SHARE = 0.70  # the model's steady C/Y, which scales the index of output


def load(
    files: datasets.UserData | None = None, start: int | None = None, end: int | None = None
) -> pd.DataFrame:
    """Quarterly levels of the paper's variables.

    Parameters
    ----------
    files
        From `macromodels.datasets.read`: Fair's database, or a table with the columns below.
        Without it, bundled US series stand in for Fair's.
    start, end
        The years in which a reader's data must be sound: the paper's if the data cover them. The
        result goes on from those in both directions, up to any gap.

    Returns
    -------
    DataFrame
        Real ``output`` and ``capital``, and those of the following that the data give: ``hours``;
        the nominal ``wage`` with overtime and ``base_wage`` without; ``price``; ``wage_share``;
        real ``sales`` and ``consumption`` in the units of output, and ``inventories`` in those of
        capital; ``interest`` in per cent.
    """
    if files is None:
        return _stand_ins(datasets.us_quarterly())
    return from_files(files, start, end, reach=2199)


def from_files(
    files: datasets.UserData, start: int | None, end: int | None, reach: int
) -> pd.DataFrame:
    """As `load`, with nothing after the sample and the year `reach`."""
    from macromodels.datasets.preparation import check, prepare  # loads the parser

    needs = replace(_NEEDS, reach=reach)
    if not files.has("output") and ("fair" in files.layouts or files.has("KK")):
        # His series are checked for meaning once they are the paper's variables.
        raw = replace(needs, unchecked=FAIR, signed=("HO", "RB", "SIFG", "SIFS"))
        levels = _from_fair(prepare(files, files.find(FAIR), raw, start, end))
        files.tell(warnings=check(levels, needs, {}, ", ".join(files.files)))
        return levels
    names = REQUIRED + [name for name in OPTIONAL if files.has(name)]
    return prepare(files, files.find(names), needs, start, end)


def _from_fair(f: pd.DataFrame) -> pd.DataFrame:
    """The definitions of the paper's appendix."""
    paid_hours = f.HN + (1 + _OVERTIME_PREMIUM) * f.HO
    return pd.DataFrame(
        {
            "output": f.Y,
            "capital": f.KK,
            "hours": f.JF * (f.HN + f.HO),
            "wage": f.WF * paid_hours / (f.HN + f.HO),
            "base_wage": f.WF,
            "price": f.PF,
            "wage_share": (f.WF * paid_hours * f.JF + f.SIFG + f.SIFS) / (f.Y * f.PF),
            "sales": f.X,
            "consumption": f.CD + f.CN + f.CS,
            "inventories": f.V,
            "interest": f.RB,
        }
    )


def _stand_ins(us: pd.DataFrame) -> pd.DataFrame:
    """Nonfinancial corporations where the federal series cover them, else the whole economy."""
    us, p = us.loc["1947":], CALIBRATED
    investment = 100 * us.pnfi / us.gdpdef
    capital = accumulate(
        investment.iloc[1:],
        lambda stock, flow: (1 - p.delta / 4) * stock + flow / 4,
        initial=investment.iloc[0] / (p.delta + p.g_o),
    )
    output = us.prs88003043 * (us.pcecc96 / us.prs88003043)["1961":"1991"].mean()
    output /= _CONSUMPTION_SHARE
    overtime = 1 + _OVERTIME_PREMIUM * us.awotman / us.awhman
    series = {
        "output": output,
        "capital": pd.Series(list(capital), us.index),
        "hours": us.prs88003033,
        "wage": us.prs88003103 * overtime,
        "base_wage": us.prs88003103,
        "price": us.prs88003143,
        "wage_share": us.prs88003173 * overtime,
        "sales": output * us.finslc1 / us.gdpc1,
        "consumption": us.pcecc96,
        "inventories": p.beta_ny * us.finslc1.iloc[0] + (100 * us.cbi / us.gdpdef).cumsum() / 4,
        "interest": us.gs10,
    }
    return pd.DataFrame(series).dropna().rename_axis("quarter")
