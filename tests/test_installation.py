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


def install(requirement, target):
    options = ["--no-deps", "--no-index", "--no-build-isolation", "--no-compile"]
    call(sys.executable, "-m", "pip", "install", *options, "--target", target, requirement)
    return target


@pytest.fixture(scope="module")
def target(checkout, tmp_path_factory):
    """The folder into which a wheel was installed."""
    folder = tmp_path_factory.mktemp("wheel")
    return install(wheel(checkout, folder / "source"), folder / "site")


def test_a_git_url_installs_what_the_wheel_does(checkout, target, tmp_path):
    def files(folder):
        paths = [*folder.glob("macromodels/**/*.*"), *folder.glob("*/entry_points.txt")]
        kept = (path for path in paths if "__pycache__" not in path.parts)
        return {path.relative_to(folder): path.read_bytes() for path in kept}

    installed = files(install(git_url(checkout, tmp_path / "source"), tmp_path / "site"))
    assert len(installed) > 100 and installed == files(target)


def test_an_installed_copy_runs_on_its_own_data(checkout, target, tmp_path):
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
