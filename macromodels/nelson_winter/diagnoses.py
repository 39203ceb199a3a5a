"""What is known of the cells of Table 1 that the calibrated model misses, group by group."""

_SLOW_GROWTH = (
    "Where the wage barely responds, our economy grows less than the paper's and stays nearer to "
    "the data. The search could not close this gap without opening others."
)
_THIN_TAILS = (
    "The paper's spread jumps between neighbouring tests, which points to rare runs with very "
    "large errors. Ours are less extreme, even with correlated draws."
)
_CALM_WAGE = (
    "Our wage strays less from the data here, although our MAPE of hours agrees. So our gaps in "
    "hours fall in later years, when the wage is higher; the first years' settings are guesses."
)
_FIRST_SEARCH = (
    "Our MPE steps down between b = 0.35 and 0.4, where our identical first firms all skip a "
    "year's search. The paper's turns upward there, against its trend, perhaps by chance."
)
_ONSET = (
    "Here the wage rule starts to overshoot, and the paper's errors grow sooner than ours. The "
    "onset depends on capital in the first years, which the paper does not print."
)
_COLLAPSE = (
    "Many of our runs here have a year with no firm, in which capital and GDP are zero, and our "
    "errors are larger or more spread than the paper's. The paper gives no rule for exit or entry."
)
_ISOLATED = (
    "No cause is known, and the same cell agrees better in the neighbouring tests. Even the true "
    "model would miss one cell in twenty."
)


def of_cell(b: float, cell: str) -> str:
    """The diagnosis that applies if one of `experiment.CELLS` differs at `b`."""
    variable, measure, statistic = cell.split("_")
    if b >= 0.9:
        return _COLLAPSE
    if statistic == "sd":
        return _THIN_TAILS if measure == "mape" or b == 0.6 else _ISOLATED
    if b <= 0.15:
        return _SLOW_GROWTH
    if b <= 0.35 and (variable, measure) == ("wage", "mape"):
        return _CALM_WAGE
    if 0.35 <= b <= 0.45 and measure == "mpe":
        return _FIRST_SEARCH
    return _ONSET if b >= 0.8 else _ISOLATED
