"""The paper's three stages, carried out on one set of data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.kmg.cycles import Cycle, deviations
from macromodels.kmg.data import OPTIONAL
from macromodels.kmg.facts import Facts, observe
from macromodels.kmg.model import CALIBRATED, Parameters
from macromodels.kmg.paper import calibration
from macromodels.kmg.stages import (
    SINE,
    Wave,
    empirical_stage,
    endogenous_stage,
    mid_quarters,
    sine_stage,
)

FIGURE3 = ["w_p", "v", "p", "xi", "c_y", "n"]


@dataclass(frozen=True)
class Study:
    """The observed `facts`, and the model in each stage.

    `driven` is the path under observed utilisation. `limit` is the limit cycle of the parameters
    `p`, which have the erratum on β_Iu, and `cycle` the round on the way to it that is closest to
    Table 6. `printed` is the limit cycle without the erratum.
    """

    facts: Facts
    sine: Cycle
    driven: pd.DataFrame
    cycle: Cycle
    printed: Cycle
    limit: Cycle
    p: Parameters = CALIBRATED
    wave: Wave = SINE

    def under(self, p: Parameters, wave: Wave = SINE) -> Study:
        """The same study with stages one and two run on other parameters or waves."""
        sine, driven = sine_stage(p, wave), empirical_stage(self.facts.utilisation, p, wave)
        return replace(self, p=p, wave=wave, sine=sine, driven=driven)

    @property
    def simulated(self) -> pd.DataFrame:
        """The six series of Figure 3 by quarter, under the names and in the units of the data."""
        quarters = self.facts.utilisation.index
        dates, path = mid_quarters(quarters), deviations(self.driven, self.p)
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
    limit = endogenous_stage()
    return Study(
        facts,
        sine_stage(),
        empirical_stage(facts.utilisation),
        calibration.closest_round(limit, CALIBRATED),
        endogenous_stage(calibration.AS_PRINTED),
        limit,
    )


def fit(study: Study) -> pd.Series:
    """The correlation of each series of Figure 3 with its observed counterpart."""
    return study.simulated.corrwith(study.facts.sample, drop=True)
