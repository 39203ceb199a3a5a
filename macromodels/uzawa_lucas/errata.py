"""Misprints and slips of the paper. The chapter computes the evidence for each."""

from macromodels.ledger import Erratum

ERRATA = (
    Erratum(
        name="dating",
        place="Tables 1–3, EG model",
        printed="Investment is compared with output and hours of the same quarter.",
        proposed="The numbers appear to use next quarter's investment. This is an inference "
        "about the authors' program, which we have not seen.",
        evidence="Table 3 has the two great ratios correlated at −0.669, where the resource "
        "constraint forces −1. With a lead of one quarter, that and the other investment cells "
        "come out.",
    ),
    Erratum(
        name="decimal",
        place="Section 6",
        printed="The EG model's shock is 0.0438.",
        proposed="0.00438.",
        evidence="The printed value gives ten times the volatility of Table 3.",
    ),
    Erratum(
        name="shock",
        place="Section 6 and Table 4, KPR model",
        printed="Tables 3 and 4 both use a shock of 0.0055.",
        proposed="Table 4 uses a larger one.",
        evidence="0.0055 gives the three standard deviations of Table 3, but only three quarters "
        "of each in Table 4.",
    ),
    Erratum(
        name="variance",
        place="Section 6 and Table 1",
        printed="The size of the shock is written σ².",
        proposed="The numbers are standard deviations.",
        evidence="Read as a variance, 0.0055 gives more than ten times the volatility of Table 3.",
    ),
    Erratum(
        name="ratio",
        place="Table 1, US data, LT",
        printed="σ_c/σ_y is 0.43.",
        proposed="0.74.",
        evidence="The same column has σ_c = 3.77 and σ_y = 5.12, and the next has the ratio 0.43.",
    ),
    Erratum(
        name="mbd3",
        place="Table 1, EG model",
        printed="MBD3 is MBD1 with a smaller shock, but their correlations differ.",
        proposed="MBD3 is a rescaled MBD2, or MBD1's correlations are misprinted.",
        evidence="The size of the shock hardly moves a correlation, and MBD3's are MBD2's.",
    ),
    Erratum(
        name="autocorrelations",
        place="Table 3, EG model",
        printed="log(c/y) has the autocorrelations 0.867, 0.866 and 0.718.",
        proposed="The last two are about 0.75 and 0.65.",
        evidence="log(c/y) all but mirrors hours, whose autocorrelations are 0.863, 0.741 and "
        "0.630.",
    ),
    Erratum(
        name="a4",
        place="Eq. (A.4)",
        printed="Capital is built from the output of education, Fʰ.",
        proposed="From the output of goods, Fᵐ.",
        evidence="Eq. (A.10) has goods, and only goods balance it in the steady state.",
    ),
)
