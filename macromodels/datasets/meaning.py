"""Whether numbers can mean what a model needs. A check refuses what cannot, and returns doubts.

The limits are set so that real economies pass, wars and hyperinflations included.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from macromodels.errors import InputError

ONE_UNIT = "Supply levels in one unit."

_CODES = {0, -1} | {
    sign * x for sign in (1, -1) for n in range(1, 10) for x in (10**n - 1, 10**n - 0.1)
}
_CODES |= {-888, -8888, -1000, -999.99, -99.99, 999.99, 9999.99}
_ODD, _IMPOSSIBLE = {1: 1.5, 4: 1.3}, 8  # factors from one period to the next
_SURPRISE = 10  # a jump is odd only if it is so many times a series' larger ordinary changes
_RATE_STEP = 20  # points by which an interest rate may move in one period
_LOGARITHM = 40  # none of an economy's totals has a larger one
_NUMBERS = {0: "thirty", 3: "a thousand", 6: "a million", 9: "a billion"}


def check_codes(name: str, values: pd.Series, signed: bool) -> None:
    """Refuse a value such as −999 or 0 that is far from its neighbours, and so stands for none."""
    suspect = values.isin(_CODES - ({0, -1, 9, -9, 9.9, -9.9} if signed else set()))
    if suspect.any() and not suspect.all():
        others = values.mask(suspect)
        usual = others.interpolate(limit_direction="both")
        steps = others.diff().abs().rolling(9, center=True, min_periods=1).median()
        reach = np.maximum(0.3 * usual.abs(), 8 * steps.fillna(0))
        if (far := suspect & ((values - usual).abs() > reach)).any():
            period = far.idxmax()
            raise InputError(
                f"{name} is {values[period]:g} in {period}, between values of about "
                f"{usual[period]:.4g}. That looks like a code for a missing value. Fill it in, or "
                "set start and end to one side of it."
            )


def check_level(name: str, values: pd.Series, per_year: int) -> Iterator[str]:
    """Refuse rates and changes of unit in a series of levels, and doubt large jumps."""
    if (negative := values <= 0).any():
        cause = (
            "so these look like growth rates or deviations from a trend. Supply levels"
            if negative.sum() > 1 or values.abs().max() < _LOGARITHM
            else "which a level cannot be. Correct it, if it stands for a missing value"
        )
        period = negative.idxmax()
        raise InputError(f"{name} is {values[period]:g} in {period}, {cause}.")
    growth = np.log(values).diff()
    if (growth - growth.median()).abs().median() > 0.2 and values.max() < 100:
        raise InputError(f"{name} swings far more than a level does, as rates do. Supply levels.")
    if doubts := list(_jump(name, values, _ODD[per_year], _IMPOSSIBLE)):
        yield from doubts
    elif values.nunique() == 1:
        yield f"{name} never changes. Is it the right series?"
    elif len(values) >= 25 and values.autocorr() < 0.3:
        yield f"{name} has none of a level's persistence. Is it a growth rate or factor?"


def check_rate(name: str, values: pd.Series) -> Iterator[str]:
    """Doubt an interest rate that is not in per cent, throughout or from some period on."""
    steps = values.diff().abs()
    if values.abs().max() < 0.3 and values.median() > 0.01:
        yield f"{name} looks like a fraction. The model needs per cent."
    elif steps.max() > max(_RATE_STEP, _SURPRISE * steps.quantile(0.8)):
        yield (
            f"{name} moves by {steps.max():,.0f} points in {steps.idxmax()}. That looks like a "
            "slip of typing or of units, unless it is a crisis."
        )


def check_investment(name: str, values: pd.Series) -> Iterator[str]:
    """As `check_level`, for a series that can collapse, and in real data even turn negative."""
    negative = values <= 0
    if negative.mean() > 1 / 3:
        yield f"{name} is not positive in {negative.sum()} periods. Is it net, or a growth rate?"
    elif negative.any():
        usual = values.mask(negative).interpolate(limit_direction="both")
        steady = np.log(usual).diff().abs().quantile(0.8) < 0.2
        if steady and negative.sum() == 1:
            period = negative.idxmax()
            yield f"{name} is {values[period]:g} in {period}. Does that stand for a missing value?"
        yield from _jump(name, values[~negative], _IMPOSSIBLE**2.5, math.inf)
    else:
        yield from _jump(name, values, 3, _IMPOSSIBLE**3)


def _jump(name: str, values: pd.Series, odd: float, impossible: float) -> Iterator[str]:
    """Judge the largest change by the factors `odd` and `impossible`, and the usual changes."""
    growth = np.log(values).diff().dropna()
    # Against its neighbours, so that a long inflation is no jump.
    excess = (growth - growth.rolling(7, center=True, min_periods=1).median()).to_numpy()
    at = int(np.abs(excess).argmax())
    size = abs(excess[at])
    usual = _SURPRISE * np.quantile(np.abs(excess), 0.8)
    if size <= min(max(math.log(odd), usual), math.log(impossible)):
        return
    undone = [n for n in (at - 1, at + 1) if 0 <= n < len(excess) and excess[n] / excess[at] < -0.7]
    at = min([at, *undone])
    factor = math.exp(abs(growth.iloc[at]))
    move = f"{'jumps' if growth.iloc[at] > 0 else 'falls'} by a factor of {factor:,.1f}"
    cause = (
        "returns. That looks like a slip of typing or of units"
        if undone
        else "stays there. That looks like a change of unit, currency or territory"
    )
    text = f"{name} {move} in {growth.index[at]}, and {cause}"
    if size > math.log(impossible):
        raise InputError(f"{text}. Correct it, or set start and end to one side of it.")
    yield f"{text}, unless it is a war or a crisis."


def check_output(name: str, output: pd.Series, per_year: int) -> Iterator[str]:
    """Refuse an output that is always 1 or 100, and doubt one as smooth as a logarithm."""
    if np.allclose(output, 1) or np.allclose(output, 100):
        raise InputError(
            f"{name} is {output.iloc[0]:g} throughout, so the columns are not levels: they look "
            "like shares of it. Supply levels."
        )
    smooth = np.log(output).diff().std() < (0.008 if per_year == 1 else 0.0022)
    if smooth and output.nunique() > 1 and output.max() < _LOGARITHM:
        yield f"{name} is as small and as smooth as a logarithm. The model needs levels."


def check_seasons(name: str, values: pd.Series) -> Iterator[str]:
    """Doubt a quarterly series whose growth the time of year explains."""
    growth = np.log(values).diff().dropna()
    growth = growth.clip(*growth.quantile([0.02, 0.98]))
    means = growth.groupby(growth.index.quarter).transform("mean")
    if growth.std() > 1e-9 and means.var() / growth.var() > max(0.2, 20 / len(growth)):
        yield (
            f"{name} has a seasonal pattern: it grows most in Q{means.idxmax().quarter} and least "
            f"in Q{means.idxmin().quarter}. The model needs seasonally adjusted data."
        )


def check_parts(
    table: pd.DataFrame, whole: str, parts: Sequence[str], usual: tuple[float, float], exact: bool
) -> Iterator[str]:
    """Whether `parts` are a `usual` share of the `whole`, as levels in one unit are.

    Without `exact`, the model can bear parts in other units, but not in another form.
    """
    low, high = usual
    total, columns = table[list(parts)].sum(axis=1), table[[whole, *parts]]
    share = (total / table[whole]).median()
    if len(parts) > 1 and np.allclose(total, table[whole], rtol=1e-3):
        return
    span = f"{table.index[0]}–{table.index[-1]}"
    problem = f"{' plus '.join(parts)} is {share:.3g} times {whole} in {span}"
    not_levels = f"{problem}, so the columns are not levels in one unit"
    odd = not low <= float(share) <= high

    if len(parts) > 1 and share > 1.25 and columns.max(axis=None) < _LOGARITHM:
        undone = np.exp(table[list(parts)].sub(table[whole], axis=0)).sum(axis=1)
        if (0.5 < undone.median() < 1.3 and undone.std() < 0.1) or np.allclose(
            columns, 1, atol=0.2
        ):
            raise InputError(
                f"{not_levels}: they look like logarithms or growth factors. Supply levels."
            )
    steady = total.std() < 0.12 * total.mean() and any(
        low < total.median() / x < high for x in (1, 100)
    )
    if odd and steady and np.log(table[whole]).std() > 2 * total.std() / total.mean():
        raise InputError(f"{not_levels}: the parts look like shares of {whole}. Supply levels.")

    # Quarters are seldom all at 100 at once, since the base is the mean of a year.
    gaps = pd.concat([(columns / base - 1).abs().max(axis=1) for base in (1, 100)])
    indexed = low < 0.5 and gaps.min() < (0.0002 if table.index.name == "year" else 0.02)
    middle = math.sqrt(low * high) / len(parts)
    excess = {
        part: max((table[part] / table[whole]).abs().median(), 1e-30) / middle for part in parts
    }
    part = max(excess, key=lambda part: abs(math.log(excess[part])))
    if indexed:
        text = f"{not_levels}: they look like index numbers, equal in {gaps.idxmin()}."
    elif not 1 / 100 < excess[part] < 30:
        power = abs(round(math.log10(excess[part]) / 3) * 3)
        size = f"{_NUMBERS.get(power, f'10^{power}')} times too"
        text = (
            f"{part} is {excess[part] * middle:.3g} times {whole}, about {size} "
            f"{'small' if excess[part] < 1 else 'large'} for a part of it. The two seem to be in "
            "different units, such as millions and billions."
        )
    else:
        if not 0.35 < share < 2.8:
            problem += "; one may be at an annual rate, the other by quarter"
        if odd:
            yield f"{problem}. Check which is which, and that both are levels."
        return
    if exact and not (indexed and len(parts) == 1):  # two levels can both pass 100
        raise InputError(f"{text} {ONE_UNIT}")
    yield text
