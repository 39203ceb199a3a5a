import json
import re

import pandas as pd
import pytest

import macromodels
from macromodels import InputError, datasets
from macromodels._retired.nelson_winter_chapter import wage_slopes
from macromodels.nelson_winter import Sample, calibrated, load, simulate
from macromodels.nelson_winter.data import VARIABLES, price_level
from macromodels.plotting import Figure
from macromodels.plotting.fingerprint import fingerprint


@pytest.fixture
def ameco(source_files):
    return sorted(source_files.glob("ameco/*.TXT"))


@pytest.fixture
def saved(tmp_path):
    def save(table):
        table[VARIABLES].to_csv(tmp_path / "mine.csv", sep=";", decimal=",")
        return tmp_path / "mine.csv"

    return save


def test_the_west_is_joined_to_germany_in_1991(data):
    assert list(data.index) == list(range(1970, 2005))
    assert list(data.index[data["unified"]]) == list(range(1991, 2005))
    assert data["hours"].pct_change().idxmax() == data["gdp"].pct_change().idxmax() == 1991


@pytest.mark.parametrize(
    ("sample", "message"),
    [
        (Sample(start=1900), "1950–2017"),
        (Sample(start=2000), "between 10 and"),
        (Sample(start=1990, end=1980), "before"),
    ],
)
def test_an_impossible_sample_is_refused(sample, message):
    with pytest.raises(InputError, match=message):
        load(sample)


def test_a_readers_copy_of_the_data_gives_the_same_ledger(saved, reproduced):
    theirs = macromodels.reproduce("nelson_winter", saved(load(Sample(start=1950, end=2017))))
    columns = ["id", "reproduced", "verdict", "basis"]
    ours = reproduced("nelson_winter")
    pd.testing.assert_frame_equal(theirs.ledger[columns], ours.ledger[columns])
    assert "The sample is 1970–2004." in theirs.notices


@pytest.mark.parametrize(
    ("factors", "message"),
    [
        ({"hours": 1000}, "units do not fit"),
        ({"hours": 1000, "gdp": 1000, "capital": 1000}, "too many for billions"),
        ({"capital": 1000}, "capital is .* times gdp"),
        ({"wage": -1}, "wage"),
    ],
)
def test_a_table_in_other_units_is_refused(data, saved, factors, message):
    table = data.assign(**{name: factor * data[name] for name, factor in factors.items()})
    with pytest.raises(InputError, match=message):
        macromodels.run("nelson_winter", saved(table))


def test_a_readers_capital_can_be_kept_as_it_is(data, saved):
    ratio = data.at[1970, "capital"] / data.at[1970, "gdp"]
    kept = macromodels.run("nelson_winter", saved(data), rescale=False)["mape"]
    assert kept == pytest.approx(macromodels.run("nelson_winter", capital_ratio=ratio)["mape"])
    assert kept != pytest.approx(macromodels.run("nelson_winter")["mape"], rel=0.01)


def test_a_country_without_a_unification_has_no_eastern_firms(data, saved):
    never = macromodels.run("nelson_winter", saved(data), unification=0, runs=600)
    none = macromodels.run("nelson_winter", east_firms=0, runs=600)
    assert never["mpe"]["hours"] == pytest.approx(none["mpe"]["hours"], abs=1.5)
    assert not load(Sample(unification=0))["unified"].any()
    both = pd.concat({"DEU": data, "FRA": data}, names=["country"]).drop(columns="unified")
    french, german = (
        macromodels.run("nelson_winter", both, country=name, runs=600)["mpe"]
        for name in ("France", "Germany")
    )
    assert french == pytest.approx(never["mpe"]) and german != pytest.approx(french, rel=0.01)


def test_ameco_and_the_bundled_series_tell_the_same_story(ameco, data):
    theirs = load(files=datasets.read(*ameco))
    ratio = theirs[VARIABLES[1:]] / data[VARIABLES[1:]]
    assert ratio[["gdp", "hours"]].stack().between(0.94, 1.06).all()
    assert ratio["wage"].between(0.85, 1.15).all()  # one is per employee, one per person engaged


def test_ameco_gives_the_papers_slope_in_levels_but_not_in_differences(ameco):
    slopes = wage_slopes(load(files=datasets.read(*ameco)))
    assert slopes["Eq. (18)"] == pytest.approx(0.720, rel=0.1)
    assert slopes[["Eq. (18′)", "Eq. (18′) with a constant"]].abs().max() < 0.455 / 3


@pytest.mark.parametrize(
    ("settings", "span"),
    [
        (["valuation=replacement"], [1970, 2004]),
        (["start=1995", "end=2019"], [1995, 2019]),
        (["start=1970", "end=1990"], [1970, 1990]),
    ],
)
def test_other_samples_of_ameco(ameco, cli, settings, span):
    code, out, err = cli("run", "nelson_winter", "--json", "--set", *settings, "--data", *ameco)
    assert code == 0, err
    assert [json.loads(out)[name] for name in ("start", "end")] == span


def test_a_missing_ameco_file_is_named_by_its_series(ameco, cli):
    code, _, err = cli("run", "nelson_winter", "--data", *(f for f in ameco if "8" not in f.name))
    assert code != 0 and "OKND" in err


def test_reproduce_draws_every_figure_from_ameco(ameco, cli, tmp_path):
    code, out, err = cli("reproduce", "nelson_winter", "--out", tmp_path, "--data", *ameco)
    assert code == 0, err
    assert "West Germany" in out and len(list(tmp_path.glob("nelson_winter/figure*.png"))) == 7


def test_amecos_two_germanies_are_joined(as_ameco, data, cli, tmp_path):
    codes = {
        **{"UVGD": data.gdp, "OVGD": data.gdp / 2, "OKND": data.capital / 2},
        **{"UIGT": data.gdp / 5, "OIGT": data.gdp / 20, "NLHT": 1000 * data.hours},
        **{"UWCD": 0.9 * data.wage * data.hours, "NWTD": 9 * data.hours, "NETD": 10 * data.hours},
    }
    west, whole = ({c: x.loc[a:b] for c, x in codes.items()} for a, b in [(0, 1991), (1991, 2004)])
    path = as_ameco(D_W=west, DEU=whole)
    pd.testing.assert_frame_equal(load(files=datasets.read(path)), data, check_index_type=False)
    later = load(Sample(start=1995, valuation="replacement"), datasets.read(path))
    assert list(later["capital"]) == pytest.approx(list(2 * data.loc[1995:, "capital"]))
    code, out, _ = cli("reproduce", "nelson_winter", "--out", tmp_path, "--data", path)
    assert code == 0 and "West Germany" in out
    assert len(list(tmp_path.glob("nelson_winter/figure*.png"))) == 7

    del west["OKND"]
    with pytest.raises(InputError, match="OKND"):
        load(files=datasets.read(as_ameco(D_W=west, DEU=whole)))


def test_the_model_respects_the_index_of_its_data(data):
    for spoilt, message in [(data[::-1], "out of order"), (data.drop(1980), "gap")]:
        with pytest.raises(InputError, match=message):
            simulate(calibrated(), spoilt)


def test_the_deflator_gives_the_sources_real_gdp(data):
    ratio = (data["gdp"] / price_level() / datasets.germany()["rgdpna"]).dropna()
    assert ratio.loc[:1990].std() < 1e-12 and ratio.loc[1991:].std() < 1e-12


def test_a_readers_data_get_their_own_answers_and_labels(saved):
    """Hours here halve and recover, which the model cannot follow."""
    table = load(Sample(start=1991, end=2017))
    table.loc[1995:2010, ["hours", "gdp"]] /= 2
    done = macromodels.reproduce("nelson_winter", saved(table), unification=0, start=1991, end=2017)
    answers = done.conclusions.set_index("id")["new_data"]
    assert done.estimates["Model on your data"].iloc[:3].min() > 35
    assert answers["nelson_winter.conclusion.steering"] == "fails"
    figures = [*map(done.figure, done.paper.figures), *map(done.exhibit, ["accounts", "solow"])]
    shown = [repr(done), *(fingerprint(x) if isinstance(x, Figure) else repr(x) for x in figures)]
    assert done.conclusions.set_index("id").at["nelson_winter.conclusion.steering", "rival"] == ""
    assert not re.search("German|euro|Match|Eastern", " ".join(shown))
