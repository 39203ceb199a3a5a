import itertools

import pandas as pd
import psutil
import pytest

import macromodels
from macromodels import InputError
from macromodels.files import RECORD
from macromodels.sweeps import evaluate

RANDOM = {"key": "kaldor_verdoorn", "vary": {"sigma": [0.01, 0.02, 0.05], "phi": [0.25, 1.0]}}


@pytest.mark.parametrize("options", [{}, {"chunk": 4}, {"chunk": 100}, {"jobs": 2, "chunk": 1}])
def test_every_point_comes_once_and_in_order(options):
    table = evaluate(lambda a, b: {"text": a * b}, {"a": ["x", "y"], "b": range(5)}, **options)
    assert table.to_numpy().tolist() == [
        [a, b, a * b] for a, b in itertools.product("xy", range(5))
    ]


def test_a_point_may_give_several_rows():
    table = evaluate(lambda n: pd.DataFrame({"run": range(n)}), {"n": [1, 2]})
    assert table.to_dict("list") == {"n": [1, 2, 2], "run": [0, 0, 1]}


def test_a_row_is_the_run_at_that_point_for_any_number_of_jobs():
    one, two, other = (
        macromodels.sweep(RANDOM["key"], RANDOM["vary"], runs=20, progress=False, **options)
        for options in ({"seed": 3}, {"seed": 3, "jobs": 2}, {"seed": 4})
    )
    pd.testing.assert_frame_equal(one, two, check_exact=True)
    alone = macromodels.run(RANDOM["key"], sigma=0.05, phi=0.25, runs=20, seed=3)
    assert one["productivity_growth"][4] == alone["productivity_growth"]
    assert (one["productivity_growth"] != other["productivity_growth"]).all()


def test_a_point_without_a_result_keeps_its_reason_and_spares_the_rest(cli, tmp_path):
    path = tmp_path / "sweep.csv"
    code, out, err = cli(
        "sweep", "hicks", "--vary", "country=XXX,USA", "--set", "g=0.04", "--out", path
    )
    table = pd.read_csv(path)
    assert code == 0 and "1 of them" in out and "2/2" in err
    assert "no country 'XXX'" in table["error"][0]
    assert table["u"][1] == pytest.approx(macromodels.run("hicks", g=0.04)["u"], rel=1e-12)
    assert list(table)[:2] == ["country", "g"]
    assert list(table)[-5:] == ["error", "paper", "seed", "format_version", "version"]
    assert set(table["version"]) == {macromodels.__version__}


def test_a_grid_beyond_memory_is_refused_before_any_work():
    with pytest.raises(InputError, match=r"1,000,000,000,000 points \(1000000 × 1000000\).*GB"):
        evaluate(pytest.fail, {"a": range(10**6), "b": range(10**6)})


def test_wide_results_are_refused_after_the_first_piece():
    wide = {"text": "x" * (psutil.virtual_memory().total // 10**5)}
    with pytest.raises(InputError, match="100,000 points"):
        evaluate(lambda a: wide, {"a": range(10**5)}, chunk=1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "at least one setting"),
        ("--vary h=1,2", "Choose from: g"),
        ("--vary g=0.1,,0.2", "must be a number"),
        ("--vary g=0.1,-1", "> 0"),
        ("--vary g=0.1 --set g=0.2", "both varied and set"),
        ("--vary g=0.1 --jobs 0", "jobs must be"),
        ("--vary country=XXX", "No point of the grid"),
        ("--vary g=0.1 --out table.xlsx", "should end in .csv"),
        (f"--vary g=0.1 --out {RECORD.name}", "ledger of record"),
    ],
)
def test_bad_input_leaves_the_old_file(cli, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("macromodels.files.RECORD", tmp_path / RECORD.name)
    (tmp_path / "old.csv").write_text("old")
    code, _, err = cli("sweep", "hicks", "--out", "old.csv", *arguments.split())
    assert code == 2 and cause in err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_file_of_format_1_has_the_columns_and_values_of_a_new_one(checkout, tmp_path):
    """The stored file was written by version 0.1.0."""
    hours = {"hours": [0.2, 0.33, 0.24]}
    macromodels.sweep("uzawa_lucas", hours, samples=5, out=tmp_path / "new.csv", progress=False)
    old, new = pd.read_csv(checkout / "tests/sweeps/format1.csv"), pd.read_csv(tmp_path / "new.csv")
    assert [name for name in new if name in old] == list(old)
    assert list(old["error"].isna()) == list(new["error"].isna()) == [True, False, True]
    same = old.columns.drop(["error", "format_version"])
    pd.testing.assert_frame_equal(new[same], old[same], rtol=1e-6)
