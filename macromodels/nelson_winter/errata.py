"""Misprints and slips of the paper. The chapter computes the evidence for each."""

from macromodels.ledger import Erratum

ERRATA = (
    Erratum(
        name="wage_rule",
        place="Eqs (18) and (18′)",
        printed="W = a + b·L, with a constant a.",
        proposed="W = observed W + b·(L − observed L), so that a follows each year's data.",
        evidence="In all 20 tests the wage's MPE is the same multiple of b times the MPE of hours, "
        "and at b = 0.1 the wage tracks a rise that no plausible change in hours could give.",
    ),
    Erratum(
        name="units",
        place="Section 6",
        printed="The best b is called quite different from the slopes 0.000720 and 0.000455.",
        proposed="In the units of b the slopes are 0.720 and 0.455, on either side of 0.55.",
        evidence="The table implies that b is per billion hours, while the data are in millions.",
    ),
    Erratum(
        name="optimum",
        place="Section 6",
        printed="The mean percentage error has its optimum at b = 0.95.",
        proposed="At b = 0.6, unless Figure 2 shows another experiment than Table 1.",
        evidence="In Table 1 the MPE of capital and of GDP is nearest to zero at 0.6.",
    ),
)
