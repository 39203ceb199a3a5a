import pandas as pd
import pytest
from PIL import Image

import macromodels
from macromodels.cli import main
from macromodels.registry import KEYS, get_paper
from macromodels.settings import domains


def test_the_file_is_the_path_and_the_picture_is_drawn(cli, tmp_path):
    out, picture = tmp_path / "new" / "path.csv", tmp_path / "path.png"
    request = "simulate hicks --set u=0.4 --then s=0.2 --at 9 --periods 20 --seed 2"
    assert cli(*request.split(), "--out", out, "--plot", picture)[::2] == (0, "")
    path = macromodels.simulate("hicks", 20, seed=2, u=0.4, then={"s": 0.2}, at=9)
    pd.testing.assert_frame_equal(pd.read_csv(out, index_col="period"), path)
    assert Image.open(picture).width > 900


@pytest.mark.parametrize("key", KEYS)
def test_summaries_and_reports_fit_a_terminal(key, cli):
    for command, most in (("simulate", 12), ("run", 50)):
        code, out, err = cli(command, key)
        assert (code, err) == (0, "") and len(out.splitlines()) <= most
        assert max(map(len, out.splitlines())) <= 100


@pytest.mark.parametrize("key", KEYS)
@pytest.mark.parametrize("command", ["simulate", "run"])
def test_help_after_a_key_lists_its_settings(command, key, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, key, "--help"])
    out, paper = " ".join(capsys.readouterr().out.split()), get_paper(key)
    classes = paper.dynamics.settings if command == "simulate" else paper.settings
    for name, domain in domains(classes).items():
        assert f" {name}=" in out and f"{domain.meaning}: {domain}" in out


def test_a_table_of_firms_is_summarised_and_drawn(cli, tmp_path):
    arguments = "simulate", "nelson_winter", "--set", "by_firm=true"
    assert "largest firms" in cli(*arguments)[1]
    assert cli(*arguments, "--plot", tmp_path / "firms.png")[0] == 0


def test_a_failure_leaves_an_earlier_file_alone(cli, tmp_path):
    (out := tmp_path / "path.csv").write_text("mine")
    for more, cause in [(["--set", "beta_iu=0.6"], "breaks down"), (["--plot", "a.txt"], ".png")]:
        code, _, err = cli("simulate", "kmg", "--out", out, *more)
        assert code == 2 and cause in err and out.read_text() == "mine"
