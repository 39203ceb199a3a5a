"""Misprints and slips of the paper. The chapter computes the evidence for each."""

from dataclasses import replace

import pandas as pd

from macromodels.kaldor_verdoorn.model import simulate
from macromodels.kaldor_verdoorn.parameters import Parameters
from macromodels.ledger import Erratum

ERRATA = (
    Erratum(
        name="delta",
        place="Table 1",
        printed="The 22nd value of δ is 0,22.",
        proposed="0.022.",
        evidence="It stands between 0.021 and 0.023. As printed, that one observation decides "
        "each regression, and λ over 50 steps is about a thousand times smaller.",
    ),
    Erratum(
        name="chance",
        place="Section 2.3",
        printed="The chance of success tends to one if a firm spends everything on research.",
        proposed="It tends to 1/w, which is 0.1, unless the research intensity R/Y is rescaled.",
        evidence="Eq. (8) gives R/Y = (1 − ι)/w. If it is rescaled to reach one, λ falls with φ, "
        "against Result 2.",
    ),
    Erratum(
        name="adoption",
        place="Section 3.1",
        printed="ι controls the speed at which new vintages are adopted.",
        proposed="Above zero, ι acts only through the chance of success in research.",
        evidence="ι cancels in eq. (6). At a fixed chance of success, every ι between 0 and 1 "
        "gives the same path of productivity.",
    ),
    Erratum(
        name="chi",
        place="Section 3.2, on Figure 9",
        printed="Student's t decreases as χ increases.",
        proposed="As φ increases.",
        evidence="The next sentence explains the fall by selection, Table 2 has t rising with χ, "
        "and in our designs t falls with φ.",
    ),
)


def chances(p: Parameters, iotas: list[float]) -> pd.DataFrame:
    """The highest R/Y of any firm in a run, for each ι."""
    histories = {iota: simulate(replace(p, iota=iota)) for iota in iotas}
    highest = {iota: (h.researchers / h.output)[1:].max() for iota, h in histories.items()}
    return pd.DataFrame({"highest R/Y": highest}).rename_axis("ι")


def adoption(p: Parameters, iotas: list[float]) -> pd.DataFrame:
    """One run for each ι, with the wage changed so that the chance of success stays that of `p`."""
    rows = {}
    for iota in iotas:
        w = p.w * (1 - iota) / (1 - p.iota)
        last = simulate(replace(p, iota=iota, w=w)).industry().iloc[-1]
        rows[iota] = {"w": w, **last[["investment", "productivity"]]}
    return pd.DataFrame(rows).T.rename_axis("ι")
