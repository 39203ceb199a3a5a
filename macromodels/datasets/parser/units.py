"""What a file says of a series' unit, in its headings, labels and codes."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeVar

T = TypeVar("T")

_SCALES = {
    1e12: r"trillions?|trn|10\^12",
    1e9: r"billions?|bn|bil\.?|mrd|milliarden?|milliards?|10\^9",
    1e6: r"millions?|millionen|mn|mio|mil\.?|m(eur|nac|pps)|[£$€]m|10\^6",
    1e3: r"thousands?|ths|tsd|1000 persons|10\^3",
    1.0: r"10\^0|(constant|current)( \d{4})? (us\$|lcu)",
}
NAMES = {1.0: "units", 1e3: "thousands", 1e6: "millions", 1e9: "billions", 1e12: "trillions"}
_CURRENCIES = {
    "euros": r"m?eur|euros?|€m?",
    "dollars": r"usd|(\d{4})?us\$|us dollars?",
    "pounds": r"gbp|£m?",
    "national currency": r"lcu|m?nac|national currency",
}
_PRICES = {
    "current": r"current[ _](prices|dollars|us\$|lcu)|nominal|cp_m[a-z]+|jeweiligen preisen",
    "constant": r"constant|real|chain(ed|.linked)|volumes?|clv\d*|preisbereinigt|\d{4} prices",
}
_FORMS = {
    "growth rates": r"annual %( growth)?|(%|percent(age)?|per cent) change|pch|pc1|growth rate",
    "shares": r"(%|percent(age)?|per cent|share) of|pc_gdp",
    "logarithms": r"logs?|ln|logarithms?",
    "index numbers": r"index|kettenindex|\d{4} ?= ?100|clv_i\d\d",
}
_UNADJUSTED = {True: r"nsa|not seasonally adjusted|unadjusted|originalwerte?"}
_BASE = re.compile(r"(?:constant|chained) \(?(\d{4})|(\d{4}) (?:prices|dollars)|clv(\d\d)_", re.I)


class Unit(NamedTuple):
    """Each field is None where the file is silent, or says several things."""

    scale: float | None
    currency: str | None
    prices: str | None
    form: str | None
    unadjusted: bool | None
    base: str | None  # the last two digits of the year of constant prices


def stated(words: Sequence[str]) -> Unit:
    """The unit that the first of some `words` to mention one gives."""

    def first(patterns: Mapping[T, str]) -> T | None:
        for text in words:
            if found := [meaning for meaning, pattern in patterns.items() if _has(text, pattern)]:
                return found[0] if len(found) == 1 else None
        return None

    bases = ["".join(years)[-2:] for text in words for years in _BASE.findall(text)]
    kinds = (_SCALES, _CURRENCIES, _PRICES, _FORMS, _UNADJUSTED)
    return Unit(*map(first, kinds), bases[0] if bases else None)  # type: ignore[arg-type, call-arg]


def _has(text: str, words: str) -> bool:
    """An underscore parts words here, as in Eurostat's ``CLV15_MEUR``."""
    return re.search(rf"(?<![^\W_])(?:{words})(?![^\W_])", text, re.IGNORECASE) is not None
