"""The recovered calibration, as stored in ``data/estimates``, and the literal one."""

import json
from typing import Any

from macromodels.files import DATA
from macromodels.nelson_winter.model import Parameters
from macromodels.settings import read_settings

ESTIMATE = DATA / "estimates" / "nelson_winter.json"

_LITERAL: dict[str, Any] = {
    "wage_rule": "printed",
    "shocks": "additive",
    "trend_in": "all",
    "exit_rule": "loss",
    "entrants": "own",
    "recipients": "entrants",
    "east_technique": "observed",
    "count_idle": False,
    "r": 0.02,
    "s_l": 0.1,
    "s_c": 0.1,
    "s_spread": 0.5,
    "common": 0.0,
    "exit_profit": 0.0,
    "exit_size": 0.0,
    "entry_profit": 0.0,
    "capital_ratio": 3.0,
    "concentration": 0.0,
    "start_spread": 0.0,
    "start_labour": 1.0,
    "east_labour": 1.0,
    "east_capital": 0.1,
}


def calibrated(**changes: Any) -> Parameters:
    """The book's calibration, from the stored result of its search.

    Parameters
    ----------
    **changes
        Settings to replace, such as ``b=0.7`` or ``wage_rule="printed"``.
    """
    stored = json.loads(ESTIMATE.read_text(encoding="utf-8"))["parameters"]
    return Parameters(**stored | read_settings([Parameters], changes, "nelson_winter"))


def literal(**changes: Any) -> Parameters:
    """The paper read literally, with nothing fitted.

    Where it gives no rule or value, this has the simplest rule and a round number.
    """
    return Parameters(**_LITERAL | read_settings([Parameters], changes, "nelson_winter"))
