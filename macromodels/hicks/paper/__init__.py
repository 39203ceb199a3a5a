"""The replication of Michaelides, Belegri-Roboli and Arapis (2010)."""

from macromodels.hicks.data import Sample
from macromodels.hicks.interface import INTERFACE
from macromodels.hicks.paper import claims, evidence, study
from macromodels.replication.description import Figures, Paper

ERRATA = evidence.PROSE.errata

PAPER = Paper(
    key="hicks",
    name="Hicks",
    credit="Michaelides, Belegri-Roboli and Arapis (2010)",
    study=study.study,
    claims=claims.CLAIMS,
    figures=Figures(__name__, [f"figure{n}" for n in range(1, 7)]),
    errata=ERRATA,
    evidence=evidence.EVIDENCE,
    sample=(Sample,),
    **vars(INTERFACE),
)
