"""The paper's variables from bundled series, Fair's database and plain tables."""

import json

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.filters.api import hpfilter

import macromodels
from macromodels import InputError, datasets, kmg
from macromodels.kmg.data import FAIR
from macromodels.ledger import read_ledger


@pytest.fixture(scope="module")
def levels():
    return kmg.load()


@pytest.fixture
def saved(tmp_path):
    def save(table):
        table.to_csv(path := tmp_path / "mine.csv")
        return path

    return save


def numbers(ledger, column="reproduced"):
    return pd.to_numeric(ledger.set_index("id")[column], errors="coerce")


def test_table1_agrees_with_statsmodels_and_pandas(levels):
    x = levels.loc["1956Q2":"1998"]
    u = np.expm1(hpfilter(np.log(x.output / x.capital), 1600)[0])["1961":"1991"]
    i = hpfilter(x.interest, 1600)[0]["1961":"1991"]
    row = kmg.stylised_facts(levels).table.loc["i"]
    assert row["sd"] == pytest.approx(i.std() / (100 * u.std()))
    assert row[2] == pytest.approx(u.corr(i.shift(-2)))


def test_fairs_layout_gives_the_appendix_definitions(tmp_path):
    values = dict(zip(FAIR, [1, 2, 4, 30, 10, 5, 80, 2, 6, 3, 2, 9, 0.1, 19, 20], strict=True))
    blocks = [f" LOAD {name} ;\n {f'{x} ' * 40}\n 'END'\n" for name, x in values.items()]
    (path := tmp_path / "fmdata.txt").write_text(" SMPL 1952.1 1961.4 ;\n" + "".join(blocks))
    assert kmg.load(datasets.read(path)).iloc[-1].to_dict() == pytest.approx(
        {"output": 20, "capital": 80, "hours": 200, "wage": 0.1125, "base_wage": 0.1, "price": 2}
        | {"wage_share": 27.5 / 40, "sales": 19, "consumption": 7, "inventories": 9, "interest": 6}
    )
    path.write_text(" SMPL 1952.1 1961.4 ;\n" + "".join(blocks[1:]))
    with pytest.raises(InputError, match="no series for CD"):
        kmg.load(datasets.read(path))


def test_a_plain_copy_gives_the_same_ledger(levels, saved, reproduced):
    ours, theirs = reproduced("kmg").ledger, macromodels.reproduce("kmg", saved(levels)).ledger
    pd.testing.assert_frame_equal(ours[["id", "verdict"]], theirs[["id", "verdict"]])
    pd.testing.assert_series_equal(numbers(ours), numbers(theirs), rtol=1e-6)


def test_two_columns_and_other_years_are_enough(levels, saved, cli, tmp_path):
    path = saved(levels.loc["2000":"2019", ["output", "capital"]])
    code, out, _ = cli("reproduce", "kmg", "--data", path, "--out", tmp_path)
    assert code == 0 and "2000Q2–2019Q4" in out and "no series for hours" in out
    ledger = read_ledger(tmp_path / "ledger.csv").set_index("id")
    assert "hours" in ledger.at["kmg.table1.z.sd", "note"]
    assert "1960–1998" in ledger.at["kmg.text.average.growth", "note"]
    assert ledger.at["kmg.table1.u.lag1", "verdict"] != "not_computable"
    assert len(list((tmp_path / "kmg").glob("figure*.png"))) == 5


@pytest.mark.parametrize(
    ("spoil", "settings", "message"),
    [
        (lambda x: x.drop(columns="capital"), {}, "no series for capital"),
        (lambda x: x.assign(price=-x.price), {}, "not positive"),
        (lambda x: x.head(20), {}, "too short"),
        (lambda x: x.assign(capital=x.output), {}, "has no cycle"),
        (lambda x: x.groupby(x.index.year).mean().rename_axis("year"), {}, "is annual"),
        (lambda x: x, {"start": 1900}, "1900–2022 cannot be used"),
        (lambda x: x, {"start": 1990, "end": 1980}, "cannot be used"),
        (lambda x: x, {"stage": "sine"}, "reads no data"),
    ],
)
def test_unusable_data_are_refused(levels, saved, spoil, settings, message):
    with pytest.raises(InputError, match=message):
        macromodels.run("kmg", saved(spoil(levels)), **settings)


@pytest.mark.parametrize("name", ["fmdata.txt", "YAW.DAT"])
def test_run_on_fairs_files(name, source_files, cli):
    code, out, _ = cli("run", "kmg", "--data", source_files / "fair" / name, "--json")
    result = json.loads(out)
    assert (code, result["stage"], result["files"]) == (0, "empirical", [name])
    assert result["relative_sd"]["xi"] == pytest.approx(0.20, abs=0.02)
    assert result["relative_sd"]["c_y"] == pytest.approx(0.30, abs=0.02)


def test_fairs_later_files_do_not_rescue_table1(source_files):
    fair = macromodels.reproduce("kmg", source_files / "fair" / "YAW.DAT").ledger
    assert (fair.query("exhibit == 'table1'")["verdict"] == "match").mean() < 0.15


def test_the_drift_of_inventories_turns_with_the_mean_of_utilisation(levels):
    u = kmg.stylised_facts(levels).utilisation
    paths = [kmg.empirical_stage(u - shift)["n"] for shift in (0, 0.001)]
    assert [np.sign(np.polyfit(n.index, n, 1)[0]) for n in paths] == [-1, 1]


def test_a_database_of_fairs_runs_through_the_command(levels, cli, tmp_path):
    x, one = levels, 1 + 0 * levels.output
    series = dict.fromkeys(("CD", "CN", "CS"), x.consumption / 3)
    series |= {"HN": one, "HO": 0 * one, "JF": x.hours, "KK": x.capital, "PF": x.price}
    series |= {"RB": x.interest, "SIFG": 0 * one, "SIFS": 0 * one, "V": x.inventories}
    series |= {"WF": x.wage, "X": x.sales, "Y": x.output}
    blocks = [f" LOAD {name} ;\n {' '.join(map(str, s))}\n 'END'\n" for name, s in series.items()]
    (path := tmp_path / "fmdata.txt").write_text(" SMPL 1956.1 2022.2 ;\n" + "".join(blocks))
    code, out, err = cli("run", "kmg", "--data", path, "--json")
    theirs, ours = json.loads(out), macromodels.run("kmg", stage="empirical")
    assert (code, err, theirs["stage"]) == (0, "", "empirical")
    assert theirs["relative_sd"] == pytest.approx(ours["relative_sd"])


def test_the_facts_respect_the_index_of_their_data(levels):
    expected = kmg.stylised_facts(levels).table
    pd.testing.assert_frame_equal(kmg.stylised_facts(levels.to_timestamp()).table, expected)
    with pytest.raises(InputError, match="gap"):
        kmg.stylised_facts(levels.drop(levels.index[3]))
