"""Every test of a statement or a conclusion fails on some model or data."""

from dataclasses import replace

import numpy as np

from macromodels.uzawa_lucas import Design
from macromodels.uzawa_lucas.paper import claims
from macromodels.uzawa_lucas.paper.calibration import printed_data
from macromodels.uzawa_lucas.paper.study import means, observed, tables


def test_every_test_can_fail(reproduced, unrefuted):
    study = reproduced("uzawa_lucas").study
    eg, kpr = study.solutions["eg"], study.solutions["kpr"]
    noise = np.random.default_rng(0).normal(0.005, 0.01, study.data.shape)
    walks = (0 * study.data + noise).cumsum()

    def as_data(statistics):
        return replace(study, observed=statistics.combine_first(study.observed))

    def as_eg(solution):
        found = tables(solution, "eg", lambda _: Design(0.005, 115, 20), "consistent")
        return replace(study, eg=dict.fromkeys(study.eg, found))

    wrong = {
        "unrelated random walks": replace(study, data=walks, observed=observed(walks, eg)),
        "the KPR model as the data": as_data(means(study.kpr)),
        "the EG model as the data": as_data(means(study.eg["ahead"])),
        "the KPR model in EG's place": as_eg(kpr),
        "a model that equals the data": replace(
            study, eg={dating: table.assign(**study.observed) for dating, table in study.eg.items()}
        ),
        "a model that equals the paper's data": replace(
            study, eg=dict.fromkeys(study.eg, study.eg["ahead"].assign(**printed_data()))
        ),
        "shocks that last one quarter": as_eg(study.calibrations["eg"].solve(rho=0)),
    }
    studies = [[one, claims.statements, claims.data_trends] for one in wrong.values()]
    studies.append([replace(study, solutions={"eg": kpr}), claims.model_trends])
    cases = [one.statistics("ahead").to_dict() for one in wrong.values()]
    assert unrefuted("uzawa_lucas", studies, cases) == []
