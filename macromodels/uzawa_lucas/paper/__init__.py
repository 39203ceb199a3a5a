"""The replication of Restrepo-Ochoa and Vázquez (2004)."""

from macromodels.ledger.prose import read_prose
from macromodels.replication.description import Figures, Paper
from macromodels.uzawa_lucas.data import Sample
from macromodels.uzawa_lucas.interface import INTERFACE
from macromodels.uzawa_lucas.paper import claims, evidence, study

ERRATA = read_prose("uzawa_lucas").errata

PAPER = Paper(
    key="uzawa_lucas",
    name="Uzawa-Lucas",
    credit="Restrepo-Ochoa and Vázquez (2004)",
    study=study.study,
    claims=claims.CLAIMS,
    figures=Figures(__name__, ["responses", "cycles", "correlograms"]),
    errata=ERRATA,
    evidence=evidence.EVIDENCE,
    sample=(Sample,),
    **vars(INTERFACE),
)
