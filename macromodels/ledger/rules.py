"""The verdict rules and the order of bases: one set for the whole book."""

import math
from decimal import Decimal

from macromodels.ledger.results import Result

VERDICTS = ("match", "near", "differs", "not_computable")
BASES = ("as_printed", "substitute_data", "corrected", "inferred", "fitted")
KINDS = ("number", "correlation", "lag", "statement")

SHOWN_CAUSE = "Shown cause:"  # in the note of a row that differs, if a change closes the gap

NORMAL_QUANTILE = 1.96
NEAR_SHARE = 0.10
NEAR_CORRELATION = 0.05
MATCH_MONTHS = 1.0
NEAR_MONTHS = 3.0

# Binary rounding must not push a gap of exactly one unit over the limit.
_SLACK = 1 + 1e-9


def printed_decimals(published: str) -> int:
    """The place of the last printed digit: 2 for ``0.60``, 0 for ``12``."""
    return -int(Decimal(published).as_tuple().exponent)


def verdict(
    kind: str, published: str, value: float | bool | None, standard_error: float | None = None
) -> str:
    """Judge our `value` against the digits that the paper prints. Lags are in years."""
    if value is None:
        return "not_computable"
    if kind == "statement":
        return "match" if value else "differs"
    if not math.isfinite(value):
        return "differs"
    target = float(published)
    if kind == "lag":
        # A printed 0.33 stands for four months, and so does the ledger's 0.3333333.
        gap, match, near = abs(round(12 * value, 4) - round(12 * target)), MATCH_MONTHS, NEAR_MONTHS
    else:
        gap = abs(value - target)
        match = 10.0 ** -printed_decimals(published) + NORMAL_QUANTILE * (standard_error or 0)
        near = NEAR_CORRELATION if kind == "correlation" else NEAR_SHARE * abs(target)
    if gap <= match * _SLACK:
        return "match"
    return "near" if gap <= near * _SLACK else "differs"


def basis(result: Result) -> str:
    """What a result rests on: the weakest of its supports."""
    if result.fitted:
        return "fitted"
    if result.inferred:
        return "inferred"
    if result.erratum:
        return "corrected"
    return "as_printed" if result.data == "none" else "substitute_data"


def closes_gap(kind: str, published: str, ours: Result, other: float | bool | None) -> bool:
    """Whether `other` matches a value that `ours` misses, or is near it with half the gap gone."""
    judged = verdict(kind, published, other, ours.standard_error)
    if judged != "near" or other is None or ours.value is None:
        return judged == "match"
    return not abs(other - float(published)) > abs(ours.value - float(published)) / 2
