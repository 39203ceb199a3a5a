"""Capital, GDP, hours and wages of West Germany joined to Germany, bundled or from a reader."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from macromodels import datasets
from macromodels.datasets.needs import Needs
from macromodels.datasets.window import window
from macromodels.errors import InputError
from macromodels.nelson_winter.model import Array
from macromodels.settings import Validated, setting

VARIABLES = ["capital", "gdp", "hours", "wage"]
FIRST_YEAR, LAST_YEAR = 1970, 2004
UNIFICATION = 1991
SHORTEST, LONGEST = 10, 200

_MARKS_PER_EURO = 1.95583
_AMECO = {
    "gdp": "UVGD",
    "capital": "OKND",
    "hours": "NLHT",
    "compensation": "UWCD",
    "employed": "NETD",
    "employees": "NWTD",
}
_AMECO_PRICES = {
    "output": {"value": "UVGD", "volume": "OVGD"},
    "replacement": {"value": "UIGT", "volume": "OIGT"},
}
_NEEDS = Needs(
    1,
    (FIRST_YEAR, LAST_YEAR),
    SHORTEST,
    money=[["gdp", "capital"]],
    prices="current",
    scale={"gdp": 1e9, "hours": 1e9},
    longest=LONGEST,
    keep="overlap",
)
# Beyond these limits, a reader's table is in other units.
_LABOUR_SHARES = (0.1, 1.5)
_CAPITAL_RATIOS = (0.1, 100)
_MOST_HOURS = 5000
_FLOW = 0.5  # less capital than this, over GDP, is the size of a year's investment


@dataclass(frozen=True)
class Sample(Validated):
    """Which data to use. The years default to the paper's, as far as the data cover them."""

    start: int | None = setting("first year", None, kind=int)
    end: int | None = setting("last year", None, kind=int)
    unification: int = setting("year in which Eastern firms enter; 0 for never", UNIFICATION)
    valuation: str | None = setting(
        "prices at which capital is valued, output by default",
        None,
        kind=str,
        choices=tuple(_AMECO_PRICES),
    )
    rescale: bool = setting("whether capital is scaled to the calibrated capital_ratio", True)


DEFAULT = Sample()


def load(sample: Sample = DEFAULT, files: datasets.UserData | None = None) -> pd.DataFrame:
    """Annual series at current prices: West Germany before 1991, and Germany from then on.

    Returns
    -------
    DataFrame
        By ``year``: ``capital`` and ``gdp`` in billions of euros, ``hours`` in billions, the
        ``wage`` in euros an hour, and whether the country is ``unified``.
    """
    if files is None:
        series = _from_penn(sample.valuation)
    elif "ameco" in files.layouts and not files.has("wage"):
        series = _from_ameco(files, sample)
    else:
        series = _from_table(files, sample)
    origin, papers = "" if files is None else ", ".join(files.files), (FIRST_YEAR, LAST_YEAR)
    series = window(
        series,
        papers,
        sample.start,
        sample.end,
        shortest=SHORTEST,
        origin=origin,
        longest=LONGEST,
        keep="overlap",
    )
    unification = sample.unification
    if files is not None:
        span = f"The sample is {series.index[0]}–{series.index[-1]}"
        files.notices[:] = [
            n for n in files.notices if n.startswith(span) or "The sample is" not in n
        ]
        if not any(notice.startswith(span) for notice in files.notices):
            files.tell(f"{span}.")
        if sample.rescale:
            files.tell(
                "Capital is scaled to capital_ratio times GDP in the first year; rescale=false "
                "keeps it as it is."
            )
        if unification == UNIFICATION and _is_abroad(files):
            unification = 0
            files.tell(f"This country had no unification in {UNIFICATION}, so no firms join then.")
        if series.index[0] < unification <= series.index[-1]:
            files.tell(f"Eastern firms enter in {unification}; unification=0 leaves them out.")
    return series.assign(unified=(unification > 0) & (series.index >= unification))


def _is_abroad(files: datasets.UserData) -> bool:
    """Whether the reader has named a country other than Germany."""
    from macromodels.datasets.parser.countries import spellings
    from macromodels.datasets.parser.series import key

    return key(files.where.get("country", "DEU")) not in spellings("DEU")


def price_level() -> pd.Series:
    """The bundled deflator of GDP, by year. It is that of Germany within today's borders."""
    whole = datasets.germany()
    return whole["cgdpo"] * whole["pl_gdpo"] * whole["xr"] / whole["rgdpna"]


def _from_penn(valuation: str | None) -> pd.DataFrame:
    """Version 9.1 casts unified Germany back, and version 5.6 scales that down to the West."""
    whole, west = datasets.germany(), datasets.west_germany()
    gdp = whole["cgdpo"] * whole["pl_gdpo"] * whole["xr"] / 1e3
    if valuation == "replacement":
        capital = whole["cn"] * whole["pl_n"] * whole["xr"] / 1e3
    else:
        capital = whole["rnna"] / whole["rgdpna"] * gdp
    west_gdp = west["cgdp"] * west["pop"] * west["p"] / 100 * west["xrat"] / _MARKS_PER_EURO / 1e6
    west_workers = west["pop"] * west["rgdpch"] / west["rgdpwok"] / 1e3
    unified = whole.index >= UNIFICATION
    share = west_gdp[UNIFICATION] / gdp[UNIFICATION]
    capital, gdp = (series.where(unified, share * series) for series in (capital, gdp))
    hours = whole["emp"].where(unified, west_workers) * whole["avh"] / 1e3
    return pd.concat([capital, gdp, hours, whole["labsh"] * gdp / hours], axis=1, keys=VARIABLES)


def _from_ameco(files: datasets.UserData, sample: Sample) -> pd.DataFrame:
    from macromodels.datasets.preparation import check  # loads the parser

    if _is_abroad(files):
        raise InputError("From AMECO, this paper reads Germany alone. Leave country out.")
    codes = _AMECO | _AMECO_PRICES[sample.valuation or "output"]
    start = FIRST_YEAR if sample.start is None else sample.start
    end = LAST_YEAR if sample.end is None else sample.end
    spans = {"D_W": (start, min(end, UNIFICATION - 1)), "DEU": (max(start, UNIFICATION), end)}
    if start > end:
        raise InputError(f"The sample {start}–{end} is empty. Set both start and end.")
    raw = pd.concat(
        files.ameco(country, codes, min_length=1, positive=list(codes), start=first, end=last)
        for country, (first, last) in spans.items()
        if first <= last
    )
    if missing := sorted(set(range(raw.index[0], raw.index[-1])) - set(raw.index)):
        raise InputError(
            f"{', '.join(files.files)}: West Germany and Germany do not join, since {missing[0]} "
            "is missing. Download the files again, or set start and end to one side of the gap."
        )
    files.tell(f"AMECO's West Germany is used before {UNIFICATION}, and Germany after.")
    hours = raw["hours"] / 1e3
    wage = raw["compensation"] / (hours * raw["employees"] / raw["employed"])
    capital = raw["capital"] * raw["value"] / raw["volume"]
    series = pd.concat([capital, raw["gdp"], hours, wage], axis=1, keys=VARIABLES)
    files.tell(warnings=check(series, _NEEDS, {}, ", ".join(files.files)))
    return series


def _from_table(files: datasets.UserData, sample: Sample) -> pd.DataFrame:
    from macromodels.datasets.preparation import prepare  # loads the parser

    if sample.valuation:
        raise InputError("valuation applies to the bundled data and AMECO, not to other tables.")
    table = prepare(files, files.find(VARIABLES), _NEEDS, sample.start, sample.end)
    origin = ", ".join(files.files)
    share = check_units(table["gdp"], table["hours"], table["wage"], origin)
    ratio = (table["capital"] / table["gdp"]).median()
    if not _CAPITAL_RATIOS[0] < ratio < _CAPITAL_RATIOS[1]:
        raise InputError(
            f"{origin}: capital is {ratio:.3g} times gdp, so the units do not "
            "fit. Give both in billions at current prices."
        )
    doubts = []  # ratios that the model can run on, but that hardly any economy has
    if share > 1:
        doubts.append(f"wage times hours is {share:.3g} times gdp. Is one of them an index number?")
    if ratio < _FLOW:
        doubts.append(
            f"capital is only {ratio:.3g} times gdp. Is it investment, or an index number?"
        )
    files.tell(warnings=(f"{origin}: {text}" for text in doubts))
    return table


def check_units(gdp: Array, hours: Array, wage: Array, origin: str) -> float:
    """Refuse series that cannot be in billions, with the wage per hour. Return labour's share."""
    share = np.median(wage * hours / gdp)
    if not _LABOUR_SHARES[0] < share < _LABOUR_SHARES[1]:
        raise InputError(
            f"{origin}: wage times hours is {share:.3g} times gdp, so the units do not fit. Give "
            "capital, gdp and hours in billions, and the wage per hour."
        )
    if np.median(hours) > _MOST_HOURS:
        raise InputError(
            f"{origin}: hours are about {np.median(hours):.3g}, too many for billions, which is "
            "the unit of b. Give capital, gdp and hours in billions."
        )
    return float(share)
