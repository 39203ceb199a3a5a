"""The replication of Franke's paper."""

from macromodels.kmg import running, scenario
from macromodels.kmg.facts import Sample
from macromodels.kmg.paper import claims, readings, study
from macromodels.ledger.prose import read_prose
from macromodels.paper import Figures, Paper

ERRATA = read_prose("kmg").errata

PAPER = Paper(
    key="kmg",
    name="Keynes-Metzler-Goodwin",
    credit="Franke (n.d.)",
    study=study.study,
    claims=claims.CLAIMS,
    figures=Figures(__name__, [f"figure{n}" for n in range(1, 6)]),
    errata=ERRATA,
    evidence=readings.EVIDENCE,
    run=running.run,
    labels=running.LABELS,
    dynamics=scenario.DYNAMICS,
    settings=running.SETTINGS,
    sample=(Sample,),
)
