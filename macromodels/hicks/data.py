"""Output, consumption and investment, from the Penn World Table or from a reader's files."""

from __future__ import annotations

from dataclasses import dataclass, replace

import pandas as pd

from macromodels import datasets
from macromodels.datasets.needs import Needs
from macromodels.datasets.window import window
from macromodels.errors import InputError
from macromodels.settings import Validated, setting

VARIABLES = ["output", "consumption", "investment"]
FIRST_YEAR, LAST_YEAR = 1960, 2008
BASE_YEAR = 2000
SHORTEST = 10

# For each aggregate: the volume, and the two factors of its value in US dollars.
_PENN = {
    "output": ("rgdpna", "cgdpo", "pl_gdpo"),
    "consumption": ("rconna", "ccon", "pl_con"),
    "absorption": ("rdana", "cda", "pl_da"),
}
# AMECO's codes, which start with O for a volume and with U for a value.
_AMECO = {"output": "VGD", "private": "CPH", "government": "CTG"}
# The World Bank's codes, in national currency and in dollars, and Eurostat's codes and labels. For
# each variable the first that the files have is taken.
_USUAL = [
    {
        "output": [f"NY.GDP.MKTP.{unit}"],
        "consumption": [f"NE.CON.TOTL.{unit}", f"NE.CON.PRVT.{unit}+NE.CON.GOVT.{unit}"],
        "investment": [f"NE.GDI.TOTL.{unit}", f"NE.GDI.FTOT.{unit}"],
    }
    for unit in ("KN", "KD")
] + [
    {
        "output": ["B1GQ"],
        "consumption": ["P3", "P31_S14_S15+P3_S13"],
        "investment": ["P5G", "P5", "P51G"],
    },
    {
        "output": ["Gross domestic product at market prices"],
        "consumption": ["Final consumption expenditure"],
        "investment": ["Gross capital formation", "Gross fixed capital formation"],
    },
]
_NEEDS = Needs(
    1,
    (FIRST_YEAR, LAST_YEAR),
    SHORTEST,
    money=[VARIABLES],
    parts=[(VARIABLES[1:], "output", (0.4, 1.8)), (["consumption"], "output", (0.1, 1.15))],
    signed=VARIABLES,
)


@dataclass(frozen=True)
class Sample(Validated):
    """Which data to use. The years default to the paper's if the data cover them, else to all."""

    country: str | None = setting("country; USA in bundled data and AMECO", None, kind=str)
    start: int | None = setting("first year, where t = 0", None, kind=int)
    end: int | None = setting("last year", None, kind=int)
    investment: str | None = setting(
        "output less consumption; gross investment; or that, with output closed to C + I",
        None,
        kind=str,
        choices=("residual", "gross", "closed"),
    )
    vintage: str | None = setting(
        "version of the Penn World Table, 9.1 by default", None, kind=str, choices=("9.1", "7.0")
    )


DEFAULT = Sample()


def load(sample: Sample = DEFAULT, files: datasets.UserData | None = None) -> pd.DataFrame:
    """Annual series in billions of national currency at the prices of 2000.

    Investment is output less consumption, as eq. (3) has it, unless `sample` asks for gross
    investment. A reader's table is taken as it stands, with its own ``investment`` column.
    """
    country = (sample.country or (files and files.where.get("country")) or "USA").upper()
    if files is not None and sample.vintage:
        raise InputError(
            "vintage chooses among the bundled data. Leave it out with your own files."
        )
    if files is None:
        table = _penn_country(country, sample.vintage or "9.1")
        series = (_from_penn_70 if sample.vintage == "7.0" else from_penn)(table, sample.investment)
    elif "ameco" in files.layouts and not files.has("output"):
        series = _from_ameco(files, country, sample)
    else:
        return _from_table(files, sample)
    origin = country if files is None else ", ".join(files.files)
    if series.empty:
        raise InputError(f"The data for {origin} do not reach the base year, {BASE_YEAR}.")
    papers = FIRST_YEAR, LAST_YEAR
    series = window(series, papers, sample.start, sample.end, shortest=SHORTEST, origin=origin)
    if files is not None:
        files.tell(f"The sample is {series.index[0]}–{series.index[-1]}.")
    return series


def from_penn(table: pd.DataFrame, investment: str | None = None) -> pd.DataFrame:
    """One country's rows of the Penn World Table, each volume rebased to its value in 2000."""
    base = table.reindex([BASE_YEAR]).iloc[0]
    series = {
        name: table[volume].to_numpy() / base[volume] * base[real] * base[price] * base["xr"] / 1000
        for name, (volume, real, price) in _PENN.items()
    }
    series["investment"] = series.pop("absorption") - series["consumption"]
    return defined(pd.DataFrame(series, table.index), investment or "residual").dropna()


def defined(series: pd.DataFrame, investment: str | None) -> pd.DataFrame:
    """Make eq. (3) hold by changing investment (``"residual"``) or output (``"closed"``)."""
    if investment == "residual":
        return series.assign(investment=series["output"] - series["consumption"])
    if investment == "closed":
        return series.assign(output=series["consumption"] + series["investment"])
    return series


def _from_penn_70(table: pd.DataFrame, investment: str | None) -> pd.DataFrame:
    """The same for version 7.0, which gives shares and price levels in per cent."""
    base = table.reindex([BASE_YEAR]).iloc[0]
    shares = {"output": 100, "consumption": table.kc + table.kg, "investment": table.ki}
    volumes = pd.DataFrame({name: table.rgdpl * table["pop"] * s for name, s in shares.items()})
    priced = [100 * base.p, base.cc * base.pc + base.cg * base.pg, base.ci * base.pi]
    values = pd.Series(priced, VARIABLES) * base.cgdp * base["pop"] * base.xrat / 1e10
    series = volumes / volumes.reindex([BASE_YEAR]).iloc[0] * values
    return defined(series, investment or "residual").dropna()


def _penn_country(country: str, vintage: str) -> pd.DataFrame:
    table = datasets.penn_world_table(vintage)
    codes = table.index.unique("country")
    if country not in codes:
        raise InputError(f"There is no country '{country}'. Choose from: {', '.join(codes)}.")
    return table.loc[country]


def _from_ameco(files: datasets.UserData, country: str, sample: Sample) -> pd.DataFrame:
    from macromodels.datasets.preparation import prepare  # loads the parser

    gross = sample.investment in ("gross", "closed")
    codes = {name: f"O{code}" for name, code in _AMECO.items()}
    codes |= {f"{name}_value": f"U{code}" for name, code in _AMECO.items()}
    codes |= {"investment": "OITT"} if gross else {}
    needs = replace(_NEEDS, money=[["output", "private", "government"]], parts=(), reach=BASE_YEAR)
    table = prepare(files, files.find_in_ameco(country, codes), needs, sample.start, sample.end)
    # A country that ended before 2000 is valued at the prices of its last year.
    year = min(max(BASE_YEAR, table.index[0]), table.index[-1])
    files.tell(f"AMECO's series for {country} are rebased to the prices of {year}.")
    price = {name: table.at[year, f"{name}_value"] / table.at[year, name] for name in _AMECO}
    output, private, government = (table[name] * price[name] for name in _AMECO)
    consumption = private + government
    investment = table["investment"] * price["output"] if gross else output - consumption
    series = pd.concat([output, consumption, investment], axis=1, keys=VARIABLES)
    return defined(series, sample.investment)


def _from_table(files: datasets.UserData, sample: Sample) -> pd.DataFrame:
    from macromodels.datasets.preparation import prepare  # loads the parser

    wanted = VARIABLES[:2] if sample.investment == "residual" else VARIABLES
    offers = [
        {v: code for v in wanted for code in reversed(codes[v]) if files.has(code)}
        for codes in _USUAL
    ]
    series = files.find(wanted, sample.country, usual=max(offers, key=len))
    return defined(prepare(files, series, _NEEDS, sample.start, sample.end), sample.investment)
