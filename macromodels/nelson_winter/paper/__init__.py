"""The replication of Quaas (2012)."""

from macromodels.ledger.prose import read_prose
from macromodels.nelson_winter import running, scenario
from macromodels.nelson_winter.data import Sample
from macromodels.nelson_winter.paper import claims, readings, study
from macromodels.paper import Figures, Paper

ERRATA = read_prose("nelson_winter").errata

PAPER = Paper(
    key="nelson_winter",
    name="Nelson-Winter",
    credit="Quaas (2012)",
    study=study.study,
    claims=claims.CLAIMS,
    figures=Figures(__name__, [f"figure{n}" for n in range(1, 8)]),
    errata=ERRATA,
    evidence=readings.EVIDENCE,
    run=running.run,
    labels=running.LABELS,
    dynamics=scenario.DYNAMICS,
    settings=running.SETTINGS,
    sample=(Sample,),
    calibration=running.defaults,
)
