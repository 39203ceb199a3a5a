"""What is known of the gaps between the paper's statistics and those of our stand-in data.

Fair's database of 2018 cannot be bundled. Where it is at hand, a test checks these remarks on it.
"""

_LATER = "Fair's own series, in their vintage of 2018,"
_WAGE = (
    "Our wage is hourly compensation, with an overtime premium taken from manufacturing. "
    f"{_LATER} give nearly the paper's standard deviation, but miss its correlations as widely."
)

BY_SERIES = {
    "u": "Our capital stock is built from investment with a constant rate of depreciation.",
    "z": "Our productivity is the official index for nonfinancial corporations, and leads more "
    f"strongly. {_LATER} close about half of the gap.",
    "l": f"Our hours are the official index for nonfinancial corporations. {_LATER} miss by as "
    "much, which points to revisions of the data.",
    "w_p": _WAGE,
    "base_w_p": _WAGE,
    "v": "Our wage share is the official index with an overtime premium from manufacturing, and "
    f"is less procyclical. {_LATER} close more than half of the largest gap.",
    "p": f"Our price is the deflator of nonfinancial corporations. {_LATER} miss by as much, "
    "which points to revisions of the data.",
    "xi": "Our excess demand is that of the whole economy, where inventories weigh less than in "
    f"the firm sector. {_LATER} also vary less than the paper's, and miss its leads by more.",
    "c_y": "We divide all consumption by an index of corporate output, and the ratio turns "
    f"earlier than the paper's. {_LATER} are further off in the same direction.",
    "n": "We cumulate the whole economy's inventory investment from an assumed first stock. "
    f"{_LATER} are further off in the same direction.",
    "i": "The ten-year Treasury yield stands in for Fair's bond rate, a private series that we "
    f"cannot bundle. {_LATER} close about three quarters of the largest gap.",
    "g_k": "Our capital stock is built from investment with a constant rate of depreciation. "
    f"{_LATER} also vary less than the paper's.",
}

BY_TEXT = {
    "figure2.xi_mean": "Ours is the gap between real final sales and real GDP in the whole "
    "economy, two chain indexes whose difference is not exactly inventory investment. "
    f"{_LATER} close most of the gap.",
    "text.subperiod.v_1970_91": "The correlation is highest at the paper's lag, but lower. "
    f"{_LATER} miss by as much, which points to revisions of the data.",
    "text.subperiod.z_sd": "The ratio falls after 1975, as the paper says, but by less. "
    f"{_LATER} miss by as much, which points to revisions of the data.",
    "text.subperiod.v_sd": "Our wage share is the official index with an overtime premium from "
    f"manufacturing. {_LATER} are further off in the same direction.",
    "text.subperiod.i_sd": "The ratio is about half that of the full sample, as in the paper. "
    f"With the Treasury yield it is too low, and {_LATER} give one that is too high.",
    "text.data.u_sd": "The official index of corporate output swings more than Fair's output. "
    f"{_LATER} come within 10% of the paper.",
    "text.data.inflation_ar": f"{_LATER} also give at least twice the paper's value. The price "
    "index that the paper used seems to have been much noisier; we cannot check this.",
    "text.average.growth": "Corporate output grew faster than the economy, and the paper gives "
    f"only an order of magnitude. {_LATER} come within a point of it.",
    "figure3.follows": "The paper judges by eye, so the threshold is ours. The real wage fails it. "
    f"{_LATER} fit no better.",
    "figure3.n_trend": "The drift is tiny, and its sign depends on the mean of u, a by-product of "
    "the filter: with u lower by a tenth of a point throughout, it is upward. "
    f"{_LATER} give almost no drift.",
}
