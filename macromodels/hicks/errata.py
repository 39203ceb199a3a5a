"""Misprints and slips of the paper. The chapter computes the evidence for each."""

from macromodels.ledger import Erratum

ERRATA = (
    Erratum(
        name="eq9",
        place="Eq. (9)",
        printed="The denominator has 1 − s − u, and m is not defined.",
        proposed="1 − s + u, with m = 1 + g.",
        evidence="Only this reading solves eq. (6), and only it comes near the paper's 1568.63.",
    ),
    Erratum(
        name="sse",
        place="Section 4.1",
        printed="Both regressions report an “SSE”.",
        proposed="The standard error of the regression, not a sum of squares.",
        evidence="A sum of squares of that size contradicts the R² printed beside it.",
    ),
    Erratum(
        name="rounding",
        place="Section 4.2",
        printed="The solution appears to follow from the printed s and u.",
        proposed="It follows from estimates with more digits.",
        evidence="The s and u that its two constants imply also give its two roots.",
    ),
    Erratum(
        name="periodic",
        place="Section 4.2",
        printed="The solution is called periodically convergent.",
        proposed="Convergent, without a cycle.",
        evidence="Both roots are real and positive, so the gap to equilibrium changes sign at "
        "most once.",
    ),
)
