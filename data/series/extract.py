"""Write the bundled series and their provenance from three Debian packages.

    python data/series/extract.py [--packages FOLDER] [--out FOLDER]

Needs ``dpkg`` and the Python package ``rdata``; neither R nor gretl. A package that is not in the
folder is fetched with ``apt-get download``, which needs no administrator's rights.
"""

import argparse
import bz2
import hashlib
import json
import lzma
import subprocess
import tempfile
import warnings
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import rdata

Descriptions = dict[str, dict[str, str]]

PPP = "million 2011 US$, current PPPs"
CONSTANT = "million 2011 US$, constant national prices"
PRICE_LEVEL = "US GDP in 2011 = 1"

PWT91_WORLD = {
    "rgdpna": ("Real GDP", CONSTANT),
    "rconna": ("Real consumption of households and government", CONSTANT),
    "rdana": ("Real domestic absorption", CONSTANT),
    "cgdpo": ("Output-side GDP", PPP),
    "ccon": ("Consumption of households and government", PPP),
    "cda": ("Domestic absorption", PPP),
    "pl_gdpo": ("Price level of cgdpo", PRICE_LEVEL),
    "pl_con": ("Price level of ccon", PRICE_LEVEL),
    "pl_da": ("Price level of cda", PRICE_LEVEL),
    "xr": ("Exchange rate", "national currency per US$"),
    "pop": ("Population", "millions"),
    "emp": ("Persons engaged", "millions"),
}
PWT91_GERMANY = PWT91_WORLD | {
    "avh": ("Average hours of persons engaged", "hours a year"),
    "hc": ("Human capital per person", "index"),
    "cn": ("Capital stock", PPP),
    "rnna": ("Real capital stock", CONSTANT),
    "pl_n": ("Price level of cn", "US in 2011 = 1"),
    "pl_i": ("Price level of capital formation", PRICE_LEVEL),
    "csh_i": ("Share of gross capital formation in cgdpo", "fraction"),
    "labsh": ("Share of labour compensation in nominal GDP", "fraction"),
    "delta": ("Average depreciation rate of capital", "fraction a year"),
    "irr": ("Real internal rate of return", "fraction a year"),
    "rtfpna": ("Total factor productivity", "2011 = 1"),
}
PWT70 = {
    "pop": ("Population", "thousands"),
    "rgdpl": ("Real GDP per head, Laspeyres index", "2005 international $"),
    "kc": ("Share of household consumption in rgdpl", "%"),
    "kg": ("Share of government consumption in rgdpl", "%"),
    "ki": ("Share of investment in rgdpl", "%"),
    "cgdp": ("GDP per head", "current international $"),
    "cc": ("Share of household consumption in cgdp", "%"),
    "cg": ("Share of government consumption in cgdp", "%"),
    "ci": ("Share of investment in cgdp", "%"),
    "p": ("Price level of GDP", "US = 100"),
    "pc": ("Price level of household consumption", "US GDP = 100"),
    "pg": ("Price level of government consumption", "US GDP = 100"),
    "pi": ("Price level of investment", "US GDP = 100"),
    "xrat": ("Exchange rate", "national currency per US$"),
}
PWT56 = {
    "pop": ("Population", "thousands"),
    "rgdpch": ("Real GDP per head, chain index", "1985 international $"),
    "rgdpwok": ("Real GDP per worker", "1985 international $"),
    "kapw": ("Non-residential capital per worker", "1985 international $"),
    "i": ("Investment share of real GDP", "%"),
    "cgdp": ("GDP per head", "current international $"),
    "p": ("Price level of GDP", "US = 100"),
    "xrat": ("Exchange rate", "Deutsche Mark per US$"),
}
US_SERIES = {
    "Bureau of Economic Analysis": (
        "gdp gdpc1 finsal finslc1 pcec pcecc96 pcdg pcnd pcesv pcectpi gpdi gpdic1 fpi pnfi prfi "
        "cbi cbic1 cofc gce gcec1 dgi ndgi slinv coe"
    ),
    "Bureau of Labor Statistics": (
        "prs88003013 prs88003023 prs88003033 prs88003043 prs88003053 prs88003063 prs88003103 "
        "prs88003143 prs88003173 prs84006023 prs85006023 hoabs hoanbs awhman awotman cnp16ov "
        "clf16ov ce16ov payems unrate"
    ),
    "Federal Reserve Board": "gs10 tb3ms",
}

PWT91_SOURCE = {
    "publisher": "Groningen Growth and Development Centre: Penn World Table 9.1",
    "credit": "Feenstra, Inklaar and Timmer (2015), The Next Generation of the Penn World Table, "
    "American Economic Review; https://doi.org/10.15141/S50T0R",
    "terms": "CC BY 4.0; copyright University of Groningen and University of California, Davis",
}
PWT56_SOURCE = {
    "publisher": "Center for International Comparisons, University of Pennsylvania: "
    "Penn World Table 5.6",
    "credit": "Alan Heston and Robert Summers, Penn World Table Version 5.6",
    "terms": "No restriction on redistribution, modification and usage",
}
PWT70_SOURCE = PWT56_SOURCE | {
    "publisher": PWT56_SOURCE["publisher"].replace("5.6", "7.0"),
    "credit": "Alan Heston, Robert Summers and Bettina Aten, Penn World Table Version 7.0, 2011",
}
US_SOURCE = {
    "publisher": "Bureau of Economic Analysis, Bureau of Labor Statistics, Federal Reserve Board",
    "credit": "Distributed through FRED (Federal Reserve Bank of St. Louis) and gretl",
    "terms": "Works of the US federal government, not subject to copyright in the United States; "
    "gretl, which packages them, is under GPL-3",
}


@dataclass(frozen=True)
class Package:
    """An unpacked Debian package."""

    name: str
    version: str
    root: Path


def unpack(name: str, version: str, folder: Path, scratch: Path) -> Package:
    """Unpack one version of a package, downloading it if `folder` lacks it."""
    archive = folder / f"{name}_{version}_all.deb"
    if not archive.exists():
        subprocess.run(["apt-get", "download", f"{name}={version}"], cwd=folder, check=True)
    subprocess.run(["dpkg", "-x", archive, scratch / name], check=True)
    return Package(name, version, scratch / name)


def r_data_frame(package: Package, name: str) -> pd.DataFrame:
    """Read one object from the lazy-load database of an R package."""
    database = next(package.root.rglob("Rdata.rdb"))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # rdata does not know the extension .rdx
        offset, length = rdata.read_rds(database.with_suffix(".rdx"))["variables"][name]
        # Four bytes of length come first; the fifth marks the compression.
        blob = database.read_bytes()[offset + 4 : offset + length]
        if blob[:1] == b"Z":
            filters = [{"id": lzma.FILTER_LZMA2, "preset": 9}]
            raw = lzma.decompress(blob[1:], lzma.FORMAT_RAW, filters=filters)
        else:
            raw = bz2.decompress(blob[1:]) if blob[:1] == b"2" else zlib.decompress(blob)
        frame = rdata.conversion.convert(rdata.parser.parse_data(raw, extension=".rds"))
    return frame.rename(columns=str).astype({"year": int})


def gretl_series(package: Package) -> Iterator[tuple[str, str, str, str, np.ndarray]]:
    """Yield code, description, frequency, first period and values from gretl's FRED database."""
    index = next(package.root.rglob("fedstl.idx"))
    values = np.fromfile(index.with_suffix(".bin"), dtype="<f4").astype(float)
    values[values == -999] = np.nan
    lines = index.read_text(encoding="utf-8").splitlines()[1:]
    position = 0
    for heading, span in zip(lines[::2], lines[1::2], strict=True):
        code, description = heading.split(maxsplit=1)
        frequency, first, *_, count = span.split()
        yield code, description, frequency, first, values[position : position + int(count)]
        position += int(count)
    if position != len(values):
        raise ValueError(f"{index} describes {position} of {len(values)} values")


def quarterly(frequency: str, first: str, values: np.ndarray) -> pd.Series:
    """Date a gretl series by quarter, averaging months over complete quarters."""
    start = first.replace(".", {"Q": "Q", "M": "-"}[frequency])
    index = pd.period_range(start, periods=len(values), freq=frequency)
    quarters = pd.Series(values, index).groupby(index.asfreq("Q"))
    return quarters.mean()[quarters.count() == (3 if frequency == "M" else 1)]


def us_series(package: Package) -> tuple[pd.DataFrame, Descriptions]:
    """The US federal series by quarter, and what each is."""
    database = {entry[0]: entry[1:] for entry in gretl_series(package)}
    columns, descriptions = {}, {}
    for agency, codes in US_SERIES.items():
        for code in codes.split():
            description, frequency, first, values = database[code]
            title, units, adjustment = description.rsplit(", ", 2)
            columns[code] = quarterly(frequency, first, values)
            descriptions[code] = {
                "title": title,
                "units": f"{units}, {adjustment}",
                "publisher": agency,
            }
            if frequency == "M":
                descriptions[code]["construction"] = "mean of the quarter's three months"
    # The database has the deflator only by year.
    columns["gdpdef"] = 100 * columns["gdp"] / columns["gdpc1"]
    descriptions["gdpdef"] = {
        "title": "GDP Implicit Price Deflator",
        "units": "2012=100, SA",
        "publisher": descriptions["gdp"]["publisher"],
        "construction": "100 * gdp / gdpc1",
    }
    return pd.DataFrame(columns).sort_index().rename_axis("quarter"), descriptions


def select(
    frame: pd.DataFrame, index: list[str], columns: dict[str, tuple[str, str]]
) -> tuple[pd.DataFrame, Descriptions]:
    """The wanted columns of a Penn World Table without its empty rows, and what each is."""
    table = frame.set_index(index)[list(columns)].astype(float).dropna(how="all").sort_index()
    return table, {code: {"title": t, "units": u} for code, (t, u) in columns.items()}


def write(
    path: Path,
    table: pd.DataFrame,
    descriptions: Descriptions,
    source: dict[str, str],
    package: Package,
) -> dict[str, object]:
    """Write a table and return its provenance."""
    # The sources hold single precision, so an eighth digit would be noise.
    table.to_csv(path, float_format="%.7g", lineterminator="\n", encoding="utf-8")
    series = {}
    for code, description in descriptions.items():
        periods = table[code].dropna().index.get_level_values(-1)
        series[code] = description | {"span": f"{periods.min()}–{periods.max()}"}
    return {
        **source,
        "package": package.name,
        "version": package.version,
        "sha256": hashlib.sha256(path.read_bytes()).hexdigest(),
        "series": series,
    }


def extract(folder: Path, scratch: Path, out: Path) -> None:
    """Write every file of the bundle to `out`."""
    pwt9 = unpack("r-cran-pwt9", "9.1-0-2", folder, scratch)
    pwt = unpack("r-cran-pwt", "7.1.1-7", folder, scratch)
    gretl = unpack("gretl-data", "2022c-1", folder, scratch)

    world = r_data_frame(pwt9, "pwt9.1").rename(columns={"country": "name", "isocode": "country"})
    world = world.astype({"country": str})
    countries = world.groupby("country")[["name", "currency"]].first()
    germany = world[world["country"] == "DEU"]
    west = r_data_frame(pwt, "pwt5.6").query("country == 'Germany, West'")
    older = r_data_frame(pwt, "pwt7.0").drop(columns="country").dropna(subset="rgdpl")
    older["country"] = (
        older["isocode"].astype(str).replace({"GER": "DEU", "ROM": "ROU", "ZAR": "COD"})
    )

    files = {
        "pwt70.csv": (*select(older, ["country", "year"], PWT70), PWT70_SOURCE, pwt),
        "pwt91.csv": (*select(world, ["country", "year"], PWT91_WORLD), PWT91_SOURCE, pwt9),
        "pwt91_countries.csv": (countries, {}, PWT91_SOURCE, pwt9),
        "pwt91_germany.csv": (*select(germany, ["year"], PWT91_GERMANY), PWT91_SOURCE, pwt9),
        "pwt56_west_germany.csv": (*select(west, ["year"], PWT56), PWT56_SOURCE, pwt),
        "us_quarterly.csv": (*us_series(gretl), US_SOURCE, gretl),
    }
    provenance = {name: write(out / name, *contents) for name, contents in files.items()}
    text = json.dumps(provenance, indent=2, ensure_ascii=False)
    (out / "provenance.json").write_text(text + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--packages", type=Path, help="folder that holds or keeps the .deb files")
    parser.add_argument("--out", type=Path, default=Path(__file__).parent, help="output folder")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.packages or Path(scratch)
        for needed in (folder, arguments.out):
            needed.mkdir(parents=True, exist_ok=True)
        extract(folder, Path(scratch), arguments.out)


if __name__ == "__main__":
    main()
