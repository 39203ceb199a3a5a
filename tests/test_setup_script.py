"""Which interpreter reproduce.sh sets up, with stand-ins that only note what they are asked."""

import os
import shutil
import subprocess

import pytest

# Like Python's own venv, it leaves an interpreter that is there unless it is told to clear.
PYTHON = """#!/bin/sh
case "$1 $2 $3" in
  -c*) echo NAME ;;
  "-m venv --clear") rm -rf .venv; mkdir -p .venv/bin; cp "$0" .venv/bin/python ;;
  "-m venv "*) mkdir -p .venv/bin; [ -e .venv/bin/python ] || cp "$0" .venv/bin/python ;;
  "-m pip "*) echo NAME >> installs ;;
esac
"""


@pytest.mark.skipif(os.name == "nt", reason="the script is not for Windows")
def test_the_environment_follows_python_and_otherwise_stays(checkout, tmp_path):
    for name in ("reproduce.sh", "requirements.txt", "pyproject.toml"):
        shutil.copy(checkout / name, tmp_path)
    (tools := tmp_path / "bin").mkdir()
    programs = {name: PYTHON.replace("NAME", name) for name in ("python3", "other")}
    for name, text in (programs | {"uv": "#!/bin/sh\nexit 1"}).items():
        (tools / name).write_text(text)
        (tools / name).chmod(0o755)

    def set_up(python):
        variables = os.environ | {"PATH": f"{tools}:{os.environ['PATH']}", "PYTHON": python}
        command = [tmp_path / "reproduce.sh", "setup"]
        done = subprocess.run(command, env=variables, capture_output=True, text=True)
        return done.stderr, (tmp_path / "installs").read_text().split()

    assert set_up("") == set_up("python3") == ("", ["python3"])
    assert set_up("other") == set_up("other") == set_up("") == ("", ["python3", "other"])
    assert "PYTHON=missing is not Python 3.11" in set_up("missing")[0]
    assert set_up("") == ("", ["python3", "other"])
