"""Franke's paper's entry in the registry."""

from macromodels.kmg import figures
from macromodels.kmg.claims import CLAIMS
from macromodels.kmg.errata import ERRATA
from macromodels.kmg.facts import Sample
from macromodels.kmg.running import SETTINGS, run
from macromodels.kmg.study import study
from macromodels.paper import Paper

PAPER = Paper(
    key="kmg",
    name="Keynes-Metzler-Goodwin",
    credit="Franke (n.d.)",
    study=study,
    claims=CLAIMS,
    figures={f"figure{n}": getattr(figures, f"figure{n}") for n in range(1, 6)},
    errata=ERRATA,
    run=run,
    settings=SETTINGS,
    sample=(Sample,),
)
