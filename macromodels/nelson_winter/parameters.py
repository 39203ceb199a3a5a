"""The model's settings: those that the paper states, and those that it leaves open."""

import json
from dataclasses import dataclass
from typing import Any

from macromodels.paths import DATA
from macromodels.settings import Validated, read_settings, setting

ESTIMATE = DATA / "estimates" / "nelson_winter.json"


def _reading(meaning: str, *choices: str) -> Any:
    return setting(meaning, kind=str, choices=choices)


@dataclass(frozen=True, kw_only=True)
class Parameters(Validated):
    """Every setting of the model.

    A setting has a default only if the paper states it. `calibrated` fills in the others.
    """

    b: float = setting(
        "wage response, euros an hour per billion hours", 0.55, at_least=0, at_most=5
    )
    delta: float = setting("depreciation rate, eq. (7)", 0.04, at_least=0.001, at_most=0.5)
    target: float = setting("profit rate below which a firm searches", 0.16, at_least=-9, at_most=9)
    trend: float = setting(
        "yearly factor on capital coefficients", 1.012, at_least=0.9, at_most=1.1
    )
    west_firms: int = setting("places for Western firms", 40, at_least=1, at_most=500)
    east_firms: int = setting("places for Eastern firms", 20, at_least=0, at_most=500)

    wage_rule: str = _reading("eq. (18′), or tied to each year's data", "printed", "anchored")
    shocks: str = _reading("what eq. (15)'s steps are a share of", "additive", "proportional")
    trend_in: str = _reading("which techniques the trend applies to", "all", "new")
    exit_rule: str = _reading("what makes a firm leave", "loss", "size", "none")
    entrants: str = _reading("the technique that a potential firm searches from", "own", "average")
    recipients: str = _reading("who gets idle capital", "entrants", "best", "all")
    east_technique: str = _reading("the average that Eastern firms start near", "observed", "west")
    count_idle: bool = setting("whether total capital includes idle capital", kind=bool)

    r: float = setting("required dividend per unit of capital, R", at_least=0, at_most=1)
    s_l: float = setting("size of a step in the labour coefficient", at_least=0, at_most=0.5)
    s_c: float = setting("size of a step in the capital coefficient", at_least=0, at_most=0.5)
    s_spread: float = setting("how far firms' step sizes differ, as a share", at_least=0, at_most=1)
    common: float = setting("correlation between firms' random draws", at_least=0, at_most=1)
    exit_profit: float = setting("profit rate below which a firm leaves", at_least=-9, at_most=9)
    exit_size: float = setting("least share of mean capital to stay", at_least=0, at_most=1)
    entry_profit: float = setting("expected profit rate that wins capital", at_least=-9, at_most=9)
    capital_ratio: float = setting("capital over GDP in the first year", at_least=0.1, at_most=100)
    concentration: float = setting("inequality of the first capital stocks", at_least=0, below=1)
    start_spread: float = setting("how far first techniques differ, a share", at_least=0, below=1)
    start_labour: float = setting(
        "first labour coefficient over the data's", at_least=0.1, at_most=9
    )
    east_labour: float = setting("Eastern labour coefficient, relative", at_least=0.1, at_most=9)
    east_capital: float = setting("Eastern firms' share of observed capital", at_least=0, at_most=1)


def calibrated(**changes: Any) -> Parameters:
    """The book's calibration, from the stored result of its search.

    Parameters
    ----------
    **changes
        Settings to replace, such as ``b=0.7`` or ``wage_rule="printed"``.
    """
    stored = json.loads(ESTIMATE.read_text(encoding="utf-8"))["parameters"]
    return Parameters(**stored | read_settings([Parameters], changes, "nelson_winter"))
