"""What the chapter of 0.2.0 showed and quoted, and today's does not."""

from macromodels.replication.reproduction import Exhibits, Reproduction
from macromodels.uzawa_lucas.paper import exhibits
from macromodels.uzawa_lucas.paper.exhibits import both_datings

EXHIBITS: Exhibits = {**exhibits.EXHIBITS}


def quotes(done: Reproduction) -> dict[str, str | int]:
    """The results that the prose quotes."""
    rival = done.ledger.loc[done.ledger["id"].str.contains("table4.eg."), "rival"]
    datings, steady = both_datings(done.study), done.study.solutions["eg"].steady_state
    return {
        "wrong_model": (rival == "match").sum(),
        "table4": len(rival),
        "hp_consistent": f"{datings.at['table1.corr_i.hp', 'Consistent']:.3f}",
        "hp_paper": f"{datings.at['table1.corr_i.hp', 'Paper']:.2f}",
        "ratios_paper": f"{datings.at['table3.corr.i', 'Paper']:.3f}",
        "hours": f"{steady['n']:.4f}",
        "education": f"{1 - steady['n'] - steady['l']:.0%}",
        "leisure": f"{steady['l']:.0%}",
    }
