"""Data that cannot mean what a paper needs are refused or doubted, and real ones are not."""

import json

import numpy as np
import pandas as pd
import pytest

import macromodels
from macromodels import InputError, datasets, hicks, kmg, nelson_winter, uzawa_lucas
from macromodels.hicks.data import from_penn

US = hicks.load(hicks.Sample(start=1950, end=2017, investment="gross"))
PAPERS = {
    "hicks": (US, lambda files: hicks.load(files=files)),
    "kmg": (kmg.load(), kmg.load),
    "uzawa_lucas": (
        1e6 * np.exp(uzawa_lucas.load(uzawa_lucas.Sample("1948", "2021"))),
        lambda files: uzawa_lucas.load(files=files),
    ),
    "nelson_winter": (
        nelson_winter.load(nelson_winter.Sample(1950, 2017))[["gdp", "capital", "hours", "wage"]],
        lambda files: nelson_winter.load(files=files),
    ),
}


def complaints(key, table):
    files = datasets.read(table)
    try:
        PAPERS[key][1](files)
    except InputError as error:
        return str(error)
    return " ".join(files.warnings)


def changed(table, year, change, until=None):
    """`table` with its first column changed from the start of `year`, once or up to `until`."""
    years = np.asarray(getattr(table.index, "year", table.index))
    rows = slice(years.searchsorted(year), years.searchsorted(until) if until else None)
    rows = rows if until else slice(rows.start, rows.start + 1)
    table = table.copy()
    table.iloc[rows, 0] = change(table.iloc[rows, 0])
    return table


@pytest.mark.parametrize("key", PAPERS)
@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda t: changed(t, 1975, lambda x: -999), ["1975", "missing value"]),
        (lambda t: changed(t, 1975, lambda x: 0), ["1975", "missing value"]),
        (lambda t: changed(t, 1975, lambda x: 999999), ["1975", "missing value"]),
        (lambda t: changed(t, 1975, lambda x: 10 * x), ["1975", "returns"]),
        (lambda t: changed(t, 1975, lambda x: x / 1000, 2100), ["1975", "change of unit"]),
        (lambda t: t * np.where(np.arange(len(t)) < len(t) / 2, 1.96, 1)[:, None], ["currency"]),
        (np.log, ["logarithm"]),
        (lambda t: 100 * t.pct_change().dropna(), ["growth rates"]),
        (lambda t: 100 * t.div(t.iloc[:, 0], axis=0), ["shares"]),
        (lambda t: t.rename(columns={t.columns[0]: f"{t.columns[0]} (annual %)"}), ["growth"]),
    ],
)
def test_every_paper_names_the_place_and_the_cause(key, spoil, words):
    said = complaints(key, spoil(PAPERS[key][0]))
    assert all(word in said for word in words), said


@pytest.mark.parametrize("key", PAPERS)
def test_a_fault_outside_the_sample_does_no_harm(key):
    table, load = PAPERS[key]
    clean = load(datasets.read(table))
    assert complaints(key, table) == ""
    files = datasets.read(table.drop(table.index[-6]))
    found = load(files)
    assert not files.warnings and sum("The sample is" in text for text in files.notices) <= 1
    pd.testing.assert_frame_equal(found, clean.iloc[: len(found)])
    assert len(found) == len(clean) or key == "kmg"


@pytest.mark.parametrize("key", ["hicks", "kmg", "uzawa_lucas"])
def test_parts_are_held_against_the_whole(key):
    table = PAPERS[key][0]
    shares = table.assign(**table.filter(["consumption", "investment"]).div(table.output, axis=0))
    assert "a thousand times" in complaints(key, table.assign(consumption=1000 * table.consumption))
    assert "shares of output" in complaints(key, shares)
    assert "index numbers" in complaints(key, 100 * table / table.iloc[30])


@pytest.mark.parametrize("key", ["kmg", "uzawa_lucas"])
def test_a_seasonal_pattern_is_doubted(key):
    table = PAPERS[key][0]
    raw = table.assign(output=table.output * np.where(table.index.quarter == 4, 1.02, 1))
    assert "output has a seasonal pattern: it grows most in Q4" in complaints(key, raw)


@pytest.mark.parametrize("investment", ["residual", "gross"])
def test_no_real_economy_is_refused_and_few_are_doubted(investment):
    doubted = []
    for _, rows in datasets.penn_world_table().groupby("country"):
        table = from_penn(rows.droplevel("country"), investment)
        if len(table) >= 10:
            files = datasets.read(table)
            hicks.load(hicks.Sample(start=int(table.index[0]), end=int(table.index[-1])), files)
            doubted.append(bool(files.warnings))
    assert len(doubted) > 170 and np.mean(doubted) <= 0.1


def test_stated_units_are_reconciled_across_files():
    first = US[["output"]].add_suffix(" (billions of US$)")
    rest = 1000 * US[["consumption", "investment"]].add_suffix(" (millions of US$)")
    result = macromodels.run("hicks", [first, rest], g=0.04)
    assert result["c0"] == pytest.approx(macromodels.run("hicks", US, g=0.04)["c0"])
    assert "is in millions, and was converted to billions" in result["notices"][0]
    with pytest.raises(InputError, match="different currencies: dollars, euros"):
        macromodels.run("hicks", [first, rest.rename(columns=lambda c: c.replace("US$", "EUR"))])


def test_a_model_with_fixed_units_gets_them():
    table = PAPERS["nelson_winter"][0]
    millions = table.assign(hours=1000 * table.hours).rename(columns={"hours": "hours (millions)"})
    loaded = nelson_winter.load(files=datasets.read(millions))
    np.testing.assert_allclose(loaded["hours"], table.loc[1970:2004, "hours"])


def test_a_doubt_reaches_standard_error_the_json_and_the_report(cli, tmp_path):
    US.add_suffix(" (current prices)").to_csv(path := tmp_path / "mine.csv")
    code, out, err = cli("run", "hicks", "--data", path, "--json")
    assert code == 0 and "nominal" in err and "nominal" in json.loads(out)["warnings"][0]
    code, out, err = cli("reproduce", "hicks", "--data", path, "--out", tmp_path)
    assert code == 0 and "nominal" in err and "Warning: mine.csv" in out
    assert "Warning" in repr(macromodels.reproduce("hicks", path))
    assert not macromodels.run("hicks", US, g=0.04).get("warnings")


@pytest.mark.parametrize(
    ("heading", "codes", "extra"),
    [
        ("Indicator Code", ["NY.GDP.MKTP.KN", "NE.CON.TOTL.KN", "NE.GDI.TOTL.KN"], []),
        ("na_item", ["B1GQ", "P3", "P5G"], ["--where", "unit=CLV15_MEUR"]),
        (
            "na_item",
            [
                "Gross domestic product at market prices",
                "Final consumption expenditure",
                "Gross capital formation",
            ],
            [],
        ),
    ],
)
def test_one_command_reproduces_hicks_from_a_download(cli, tmp_path, heading, codes, extra):
    rows = US.set_axis(codes, axis=1).T
    units = {"CLV15_MEUR": rows, "CP_MEUR": 2 * rows} if extra else {"": rows}
    both = {(geo, unit): f * t for geo, f in [("FR", 3), ("US", 1)] for unit, t in units.items()}
    pd.concat(both, names=["geo", "unit", heading]).to_csv(path := tmp_path / "download.csv")
    options = ["--data", path, "--set", "country=USA", *extra]
    assert cli("reproduce", "hicks", *options, "--out", tmp_path)[0] == 0
    found = pd.read_csv(tmp_path / "ledger.csv", index_col="id").at["hicks.text.c0", "reproduced"]
    assert float(found) == pytest.approx(macromodels.run("hicks", US, g=0.04)["c0"])


@pytest.mark.parametrize(("output", "doubted"), [("B1GQ", False), ("PIB", True)])
def test_usual_codes_are_doubted_in_a_file_that_has_other_ones(output, doubted):
    files = datasets.read(US.set_axis([output, "P3", "P51G"], axis=1), names={"output": output})
    hicks.load(files=files)
    assert any("other things: P3, P51G" in text for text in files.warnings) == doubted


def test_years_that_lie_ahead_are_pointed_out():
    said = [macromodels.run("hicks", US.rename(lambda y, n=n: y + n), g=0.04) for n in (0, 150)]
    assert [any("forecasts" in text for text in one["notices"]) for one in said] == [False, True]


def test_a_constant_series_and_a_slip_in_the_interest_rate_are_doubted():
    table = kmg.load()
    slipped = table["interest"].mask(table.index == "1975Q1", 100 * table["interest"])
    result = macromodels.run("kmg", table.assign(hours=50.0, interest=slipped), stage="empirical")
    constant, slip = result["warnings"]
    assert "hours never changes" in constant and "interest moves" in slip and "1975Q1" in slip


def test_nelson_winter_doubts_a_flow_for_capital_and_an_index_for_hours():
    table = PAPERS["nelson_winter"][0]
    invested = table.assign(capital=0.07 * table["capital"])
    indexed = table.assign(hours=100 * table["hours"] / table.at[2000, "hours"])
    assert "Is it investment" in complaints("nelson_winter", invested)
    assert "an index number" in complaints("nelson_winter", indexed)
