"""What is known of the cells and statements that differ from the paper."""

from fnmatch import fnmatchcase

_UNKNOWN = "Our copy names neither the authors' series nor their sample."
_HOURS = (
    f"{_UNKNOWN} Their hours are far noisier than ours: the growth rate has a negative "
    "autocorrelation, as survey error would give it. No bundled series of hours has one."
)
_WITH_HOURS = (
    f"{_UNKNOWN} These correlations rest on hours, which are not theirs, and on slow drifts in "
    "the great ratios, which vary with the sample."
)

# The first pattern that fits a name counts.
_DATA = {
    "table1.ratio_c.lt": "The printed ratio contradicts its own column, where 3.77/5.12 is 0.74.",
    "table1.*.gg": f"{_UNKNOWN} With one cointegrating relation the three cycles are multiples of "
    "one series, so a correlation is 1 or −1, and consumption's small multiple can change sign.",
    "table1.*.mbd?": f"{_UNKNOWN} The three series share one trend here, so any drift in the "
    "great ratios counts as cycle.",
    "table1.*.lt": f"{_UNKNOWN} Deviations from a line depend on where the sample starts and ends.",
    "table1.*": f"{_UNKNOWN} Their investment is more volatile than our fixed investment, and "
    "their consumption a little smoother than ours.",
    "table[34].*.n": _HOURS,
    "table3.l*": _WITH_HOURS,
    "table3.same.*": _WITH_HOURS,
    "table3.*": f"{_UNKNOWN} The great ratios drift, so their moments vary with the sample.",
    "table4.*": f"{_UNKNOWN} Quarterly growth rates are also sensitive to later revisions.",
}
_MODELS = {
    "table3.eg.auto[23].c": "The printed values appear miscopied: log(c/y) all but mirrors hours, "
    "whose printed autocorrelations we reproduce. Neither dating moves them.",
    "table2.gg.*": "Our copy does not give the error-correction model; ours has a constant, one "
    "lag and two relations. With one shock it is nearly singular, so its estimate can turn on "
    "second-order terms of the simulation. The other dating of investment hardly moves it.",
}

STATEMENTS = {
    "growth.too_smooth": "It holds against the paper's own US column. Our hours are smoother than "
    "the authors', and smoother than the EG model's.",
    "ratios.eg_autocorrelations": "It fails on the paper's own Table 3 too, where the lead makes "
    "EG's log(i/y) much less persistent than the data's. With the consistent dating the two "
    "models are close.",
    "trends.us": "The statistic falls a little short on our series. With private investment alone, "
    "or on data to 2019, the test finds the paper's two trends.",
}


def of_data(name: str, low: float, high: float) -> str:
    """For a US cell, whose values run from `low` to `high` over other samples and series."""
    span = f"{low:z.2f} to {high:z.2f}".replace("-", "−")
    return f"{_first(_DATA, name)} Other samples and definitions of investment give {span}."


def of_model(claim: str) -> str:
    """For a simulated cell. It is empty where no cause is known, which the ledger refuses."""
    return _first(_MODELS, claim)


def _first(texts: dict[str, str], name: str) -> str:
    return next((text for pattern, text in texts.items() if fnmatchcase(name, pattern)), "")
