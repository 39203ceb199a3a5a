"""The real series that ship with the book, in ``data/series``."""

import json
from typing import Any

import pandas as pd

from macromodels.errors import InputError
from macromodels.files import DATA

SERIES = DATA / "series"


def penn_world_table(version: str = "9.1") -> pd.DataFrame:
    """Penn World Table 9.1, for 1950–2017, or ``"7.0"``, for 1950–2009.

    Returns
    -------
    DataFrame
        Indexed by ``country`` (ISO 3166 alpha-3) and ``year``; years without data are left out.
        Output, consumption and absorption are there at constant national prices (``rgdpna, rconna,
        rdana``) and at current PPPs (``cgdpo, ccon, cda``), in millions of 2011 US$, with price
        levels ``pl_gdpo, pl_con, pl_da``. ``cgdpo * pl_gdpo * xr`` is nominal GDP in millions of
        national currency. The other columns are ``pop``, ``emp`` and the country's ``name`` and
        ``currency``. Version 7.0 has its own columns, which `provenance` describes.
    """
    if version not in ("9.1", "7.0"):
        raise InputError(f"There is no version '{version}'. Choose from: 9.1, 7.0.")
    if version == "7.0":
        return pd.read_csv(SERIES / "pwt70.csv", index_col=["country", "year"])
    table = pd.read_csv(SERIES / "pwt91.csv", index_col=["country", "year"])
    return table.join(pd.read_csv(SERIES / "pwt91_countries.csv", index_col="country"))


def germany() -> pd.DataFrame:
    """Germany in Penn World Table 9.1, 1950–2017, within today's borders throughout.

    Returns
    -------
    DataFrame
        Indexed by ``year``: the series of `penn_world_table`, and ``emp, avh, hc, cn, rnna, pl_n,
        pl_i, csh_i, labsh, delta, irr, rtfpna``.
    """
    return pd.read_csv(SERIES / "pwt91_germany.csv", index_col="year")


def west_germany() -> pd.DataFrame:
    """West Germany in Penn World Table 5.6, 1950–1992.

    Returns
    -------
    DataFrame
        Indexed by ``year``: ``pop`` (thousands), ``rgdpch, rgdpwok, kapw, i, cgdp, p, xrat``.
        ``rgdpwok`` ends in 1990.
    """
    return pd.read_csv(SERIES / "pwt56_west_germany.csv", index_col="year").astype(float)


def us_quarterly() -> pd.DataFrame:
    """US federal statistics by quarter, in the vintage of October 2022.

    Returns
    -------
    DataFrame
        With a quarterly ``PeriodIndex``, and FRED's codes in lower case as columns. Each series
        has its whole span and is NaN outside it, so select columns and a sample before filtering.
    """
    table = pd.read_csv(SERIES / "us_quarterly.csv", index_col="quarter")
    return table.set_axis(pd.PeriodIndex(table.index, freq="Q"))


def provenance() -> dict[str, dict[str, Any]]:
    """Where each bundled file comes from.

    Returns
    -------
    dict
        By file name: ``publisher, credit, terms, package, version, sha256`` and ``series``, which
        gives ``title, units, span`` by column.
    """
    return json.loads((SERIES / "provenance.json").read_text(encoding="utf-8"))
