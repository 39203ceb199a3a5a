"""The replication of Quaas (2012)."""

from macromodels.ledger.prose import read_prose
from macromodels.nelson_winter.data import Sample
from macromodels.nelson_winter.interface import INTERFACE
from macromodels.nelson_winter.paper import claims, evidence, study
from macromodels.replication.description import Figures, Paper

ERRATA = read_prose("nelson_winter").errata

PAPER = Paper(
    key="nelson_winter",
    name="Nelson-Winter",
    credit="Quaas (2012)",
    study=study.study,
    claims=claims.CLAIMS,
    figures=Figures(__name__, [f"figure{n}" for n in range(1, 8)]),
    errata=ERRATA,
    evidence=evidence.EVIDENCE,
    sample=(Sample,),
    **vars(INTERFACE),
)
