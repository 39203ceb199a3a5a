import json
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from PIL import Image

from macromodels.files import RECORD
from macromodels.hicks import load
from macromodels.ledger import read_conclusions, read_ledger
from macromodels.ledger.record import movements


def test_reproduce_prints_the_score_and_writes_the_ledger_and_figures(cli, tmp_path):
    code, out, _ = cli("reproduce", "hicks", "--out", tmp_path)
    assert code == 0 and 0 <= out.index("Conclusions of hicks") < out.index("reproduced")
    written = pd.read_csv(tmp_path / "conclusions.csv", dtype=str, keep_default_na=False)
    assert written.equals(read_conclusions().query("paper == 'hicks'"))
    record = read_ledger().query("paper == 'hicks'")
    assert movements(record, read_ledger(tmp_path / "ledger.csv")) == []
    pictures = sorted((tmp_path / "hicks").iterdir())
    assert [path.name for path in pictures] == [f"figure{n}.png" for n in range(1, 7)]
    assert Image.open(pictures[0]).width > 900


def test_json_is_alone_on_standard_output(tmp_path):
    arguments = ["run", "hicks", "--set", "g=0.03", "--set", "start=1970", "end=2000", "--json"]
    command = [sys.executable, "-m", "macromodels", *arguments, "--out", "out"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    result = json.loads(done.stdout)
    assert {"c0", "mpc", "a1", "a0", "u"} < set(result)
    assert (result["g"], result["start"], result["end"]) == (0.03, 1970, 2000)
    assert json.loads((tmp_path / "out" / "hicks" / "run.json").read_text()) == result


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("run keynes", "Choose from: hicks"),
        ("run hicks --set h=1", "Choose from: g, "),
        ("run hicks --set seed=1", "no setting 'seed'"),
        ("run hicks --set g=0", "> 0"),
        ("run hicks --set g", "NAME=VALUE"),
        ("run hicks --set g=0.1 g=0.2", "twice"),
        ("run hicks --seed -1", "seed"),
        ("run hicks --data absent.csv", "absent.csv"),
        ("run hicks --name output=GDP", "no data file"),
        ("reproduce --data absent.csv", "Name the paper"),
        ("reproduce hicks --set g=0.04", "Choose from: country"),
        ("refresh keynes", "Choose from: hicks"),
    ],
)
def test_bad_input_gets_one_message(cli, arguments, cause):
    code, out, err = cli(*arguments.split())
    assert (code, out) == (2, "")
    assert cause in err and err.count("\n") == 1


def test_a_failure_leaves_earlier_output_whole(cli, tmp_path):
    (tmp_path / "ledger.csv").write_text("earlier")
    assert cli("reproduce", "hicks", "--set", "country=XXX", "--out", tmp_path)[0] == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_a_destination_that_is_a_file_is_named(cli, tmp_path):
    (tmp_path / "taken").touch()
    code, _, err = cli("reproduce", "hicks", "--out", tmp_path / "taken")
    assert code == 2 and "Cannot write" in err and "taken" in err


def test_neither_the_record_nor_a_readers_file_is_overwritten(cli, tmp_path, monkeypatch):
    record = shutil.copy(RECORD, tmp_path)
    monkeypatch.setattr("macromodels.files.RECORD", tmp_path / "ledger.csv")
    assert "ledger of record" in cli("reproduce", "hicks", "--out", tmp_path)[2]
    assert read_ledger(record).equals(read_ledger())

    mine = tmp_path / "mine" / "ledger.csv"
    mine.parent.mkdir()
    load().to_csv(mine)
    assert "your data" in cli("reproduce", "hicks", "--data", mine, "--out", mine.parent)[2]


def test_a_file_name_stays_text(cli, tmp_path):
    mine = tmp_path / "=1+1 $x^$ &amp;.csv"
    load().to_csv(mine)
    code, out, _ = cli("reproduce", "hicks", "--data", mine, "--out", tmp_path)
    assert code == 0 and mine.name in out
    assert read_ledger(tmp_path / "ledger.csv")["data"][0] == f"files {mine.name}"


def test_a_quick_run_imports_no_library_that_it_does_not_need():
    program = (
        "import sys; from macromodels.cli import main; main(['run', 'hicks']); "
        "print({'matplotlib', 'numba', 'statsmodels', 'scipy.stats'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).split()[-1] == b"set()"


def test_papers_that_are_reproduced_side_by_side_keep_their_order_and_values(cli, tmp_path):
    assert cli("reproduce", "uzawa_lucas", "hicks", "--out", tmp_path)[0] == 0
    ledger = read_ledger(tmp_path / "ledger.csv")
    assert list(ledger["paper"].unique()) == ["uzawa_lucas", "hicks"]
    assert movements(read_ledger().query("paper in ['uzawa_lucas', 'hicks']"), ledger) == []
    assert (tmp_path / "uzawa_lucas" / "cycles.png").read_bytes().startswith(b"\x89PNG")
