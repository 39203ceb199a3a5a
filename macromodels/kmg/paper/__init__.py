"""The replication of Franke's paper."""

from macromodels.kmg.facts import Sample
from macromodels.kmg.interface import INTERFACE
from macromodels.kmg.paper import claims, evidence, study
from macromodels.ledger.prose import read_prose
from macromodels.replication.description import Figures, Paper

ERRATA = read_prose("kmg").errata

PAPER = Paper(
    key="kmg",
    name="Keynes-Metzler-Goodwin",
    credit="Franke (n.d.)",
    study=study.study,
    claims=claims.CLAIMS,
    figures=Figures(__name__, [f"figure{n}" for n in range(1, 6)]),
    errata=ERRATA,
    evidence=evidence.EVIDENCE,
    sample=(Sample,),
    **vars(INTERFACE),
)
