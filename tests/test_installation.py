"""The package works outside the checkout. It is installed with the dependencies at hand."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from macromodels.ledger import read_ledger
from macromodels.ledger.record import movements


def call(*arguments, **options):
    done = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def wheel(checkout, folder):
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, checkout)
    return next(folder.glob("*.whl"))


def git_url(checkout, folder):
    """A repository of the sources as they are now, committed or not."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    shutil.copytree(checkout, folder, ignore=shutil.ignore_patterns(".*", "_build", "__pycache__"))
    git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    call(*git, "init")
    call(*git, "add", ".")
    call(*git, "-c", "commit.gpgsign=false", "commit", "--message", "Sources")
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_runs_on_its_own_data(checkout, tmp_path, source):
    target, offline = tmp_path / "site", ["--no-deps", "--no-index", "--no-build-isolation"]
    requirement = source(checkout, tmp_path / "source")
    call(sys.executable, "-m", "pip", "install", *offline, "--target", target, requirement)
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(target)}}

    where = call(sys.executable, "-c", "from macromodels.files import DATA; print(DATA)", **outside)
    assert where.strip() == str(target.resolve() / "macromodels" / "data")
    for path in (checkout / "data").rglob("*.*"):
        if path.suffix not in (".py", ".pyc"):
            installed = target / "macromodels" / path.relative_to(checkout)
            assert installed.read_bytes() == path.read_bytes()

    command = next(target.glob("[bS][ic]*/macromodels*"))  # bin, or Scripts on Windows
    call(command, "reproduce", "hicks", **outside)
    ledger = read_ledger(tmp_path / "_build" / "results" / "ledger.csv")
    assert movements(read_ledger().query("paper == 'hicks'"), ledger) == []
    assert "50 years" in call(command, "simulate", "hicks", **outside)
    assert "policy" in json.loads(call(command, "run", "uzawa_lucas", "--json", **outside))
    assert "@techreport{hicks" in call(command, "cite", "hicks.text.u", "--bibtex", **outside)
