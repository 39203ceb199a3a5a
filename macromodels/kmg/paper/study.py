"""The paper's three stages, carried out on one set of data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.kmg.cycles import Cycle, deviations
from macromodels.kmg.data import OPTIONAL
from macromodels.kmg.facts import Facts, observe
from macromodels.kmg.model import CALIBRATED
from macromodels.kmg.paper import calibration
from macromodels.kmg.stages import empirical_stage, endogenous_stage, mid_quarters, sine_stage


@dataclass(frozen=True)
class Study:
    """The observed `facts`, and the model in each stage.

    `driven` is the path under observed utilisation. `cycle` is the endogenous cycle closest to
    Table 6 under the erratum on β_Iu, and `printed` the limit cycle without the erratum.
    """

    facts: Facts
    sine: Cycle
    driven: pd.DataFrame
    cycle: Cycle
    printed: Cycle

    @property
    def simulated(self) -> pd.DataFrame:
        """The six series of Figure 3 by quarter, under the names and in the units of the data."""
        quarters = self.facts.utilisation.index
        dates, path = mid_quarters(quarters), deviations(self.driven, CALIBRATED)
        series = {"w_p": path.omega, "v": path.v, "p": -path.neg_p}
        series |= {name: path[name] for name in ("xi", "c_y", "n")}
        return pd.DataFrame({k: np.interp(dates, x.index, x) for k, x in series.items()}, quarters)


def study(files: datasets.UserData | None, settings: Mapping[str, Any]) -> Study:
    """Measure the data and run the three stages."""
    facts = observe(files, settings)
    if files is not None and (absent := [name for name in OPTIONAL if name not in facts.levels]):
        files.notices.append(
            f"The data have no series for {', '.join(absent)}, so claims that need one are not "
            "computable. Add a column of that name, or say which it is with --name."
        )
    return Study(
        facts,
        sine_stage(),
        empirical_stage(facts.utilisation),
        calibration.closest_cycle(),
        endogenous_stage(calibration.AS_PRINTED),
    )


def fit(study: Study) -> pd.Series:
    """The correlation of each series of Figure 3 with its observed counterpart."""
    return study.simulated.corrwith(study.facts.cycles, drop=True)
