"""The recovered calibration, as the search stored it in ``data/estimates``."""

import json
from typing import Any

from macromodels.nelson_winter.model import Parameters
from macromodels.paths import DATA
from macromodels.settings import read_settings

ESTIMATE = DATA / "estimates" / "nelson_winter.json"


def calibrated(**changes: Any) -> Parameters:
    """The book's calibration, from the stored result of its search.

    Parameters
    ----------
    **changes
        Settings to replace, such as ``b=0.7`` or ``wage_rule="printed"``.
    """
    stored = json.loads(ESTIMATE.read_text(encoding="utf-8"))["parameters"]
    return Parameters(**stored | read_settings([Parameters], changes, "nelson_winter"))
