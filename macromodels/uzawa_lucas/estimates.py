"""The recovered calibration, as `calibration.recover` stored it in ``data/estimates``."""

import json
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from macromodels.errors import ModelWarning
from macromodels.files import DATA
from macromodels.uzawa_lucas.balanced_growth import Targets, calibrate, impossibilities
from macromodels.uzawa_lucas.simulation import Design, Solution, solve

FILE = DATA / "estimates" / "uzawa_lucas.json"


@dataclass(frozen=True)
class Calibration:
    """One model's targets, the length of its samples, and the shock behind each exhibit.

    `shocks` has a standard deviation for ``table3``, ``table4`` and each column of Table 1.
    """

    targets: Targets
    periods: int
    shocks: Mapping[str, float]

    def solve(self, **changes: Any) -> Solution:
        """The model's solution, with any of its targets changed. It warns if β reaches 1."""
        model = calibrate(replace(self.targets, **changes))
        for text in impossibilities(model):
            warnings.warn(text, ModelWarning, stacklevel=2)
        return solve(model)

    def design(self, exhibit: str = "table4", samples: int = 1000) -> Design:
        """The simulation behind one exhibit."""
        return Design(self.shocks[exhibit], self.periods, samples)


def stored() -> dict[str, Any]:
    """The whole file."""
    return json.loads(FILE.read_text(encoding="utf-8"))


def recovered(model: str = "eg") -> Calibration:
    """The calibration of ``"eg"`` or ``"kpr"`` that we recovered from the paper's tables."""
    entry = stored()[Targets(model=model).model]
    return Calibration(Targets(**entry["targets"]), entry["periods"], entry["shocks"])
