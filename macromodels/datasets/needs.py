"""What a model asks of a reader's data. `preparation` sees to it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

RATES = ("interest",)


@dataclass(frozen=True)
class Needs:
    """What a paper asks of its data.

    Attributes
    ----------
    per_year, papers, shortest, longest, keep
        The frequency, and the rule for the sample, as in `window`.
    money
        Groups of variables that must be in one unit. The first of the first is output.
    prices
        Whether those are to be at ``"constant"`` or ``"current"`` prices.
    parts
        Parts, their whole, and the range of their usual share in it.
    exact
        Whether a wrong unit changes the results, which it does not after logarithms.
    scale
        The unit that the model fixes for some variables.
    signed, unchecked
        The variables that need not be above zero, and those whose meaning is checked later.
    reach
        If given, the data go on from the sample, back to their start and on to this year, as far
        as they are sound.
    """

    per_year: int
    papers: tuple[int | str, int | str]
    shortest: int
    money: Sequence[Sequence[str]] = ()
    prices: str = "constant"
    parts: Sequence[tuple[Sequence[str], str, tuple[float, float]]] = ()
    exact: bool = True
    scale: Mapping[str, float] = field(default_factory=dict)
    signed: Collection[str] = RATES
    unchecked: Collection[str] = ()
    longest: int | None = None
    keep: Literal["covered", "overlap", "sufficient"] = "covered"
    reach: int | None = None
