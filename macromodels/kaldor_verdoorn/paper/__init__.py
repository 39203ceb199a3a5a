"""The replication of Lorentz (2009)."""

from macromodels.kaldor_verdoorn.interface import INTERFACE
from macromodels.kaldor_verdoorn.paper import claims, evidence, study
from macromodels.ledger.prose import read_prose
from macromodels.replication.description import Figures, Paper

ERRATA = read_prose("kaldor_verdoorn").errata

PAPER = Paper(
    key="kaldor_verdoorn",
    name="Kaldor-Verdoorn",
    credit="Lorentz (2009)",
    study=study.study,
    claims=claims.CLAIMS,
    figures=Figures(__name__, [f"figure{n}" for n in range(1, 11)]),
    errata=ERRATA,
    evidence=evidence.EVIDENCE,
    **vars(INTERFACE),
)
