"""Misprints and slips of the paper. The chapter computes the evidence for each."""

from macromodels.ledger import Erratum

ERRATA = (
    Erratum(
        name="beta_iu",
        place="Eq. (53)",
        printed="β_Iu = 0.260.",
        proposed="β_Iu = 0.280.",
        evidence="The printed value gives a limit cycle of over eleven years with about three "
        "times the amplitude of Table 6. The proposed one gives nearly every cell of that table.",
    ),
    Erratum(
        name="eq16",
        place="Eq. (16), in section 3",
        printed="The left side is the growth rate of ω, and the right side has the factor ω.",
        proposed="The left side is the time derivative of ω, as section 6 prints it.",
        evidence="Only this reading gives the real wage of Table 5.",
    ),
    Erratum(
        name="omega",
        place="Appendix",
        printed="ω = (w/p)/z.",
        proposed="ω = (w/p)/z°, with trend productivity, as in eq. (3).",
        evidence="The printed ratio is the wage share, which Table 5 shows to move differently.",
    ),
    Erratum(
        name="hours",
        place="Section 2",
        printed="The employment gap is about ln(L − L°).",
        proposed="ln(L/L°).",
        evidence="Hours are below their trend in many quarters, and the printed logarithm is then "
        "undefined.",
    ),
    Erratum(
        name="consumption",
        place="Appendix",
        printed="Durables, nondurables and services are all listed as CD.",
        proposed="CD, CN and CS, as in the formula below the list.",
        evidence="Durables alone make the consumption ratio procyclical, against Table 1.",
    ),
)
