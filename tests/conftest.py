import functools
import gc
import os
import shutil
import signal
import tempfile
from pathlib import Path
from unittest import mock

import pandas as pd
import pytest
from hypothesis import settings

from chapters.tools import sharing
from macromodels.cli import main
from macromodels.ledger.evidence import values_of
from macromodels.machine import ONE_BLAS_THREAD

# A run in the background inherits an ignored SIGINT, and would pass that on to its processes.
signal.signal(signal.SIGINT, signal.default_int_handler)

# At the usual threshold, searching for garbage takes a twentieth of the tests' time.
gc.set_threshold(50_000)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


SHARED = "MACROMODELS_SHARED_BY_TESTS"


class Notebooks:
    """The notebooks share each paper with `reproduced`, for a whole run and on whichever core."""

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        variables = sharing.kernel_variables(os.environ[SHARED])
        with mock.patch.dict(os.environ, variables if item.path.suffix == ".ipynb" else {}):
            return (yield)


def pytest_configure(config):
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory()
        config.add_cleanup(folder.cleanup)
        os.environ |= ONE_BLAS_THREAD | {SHARED: folder.name}
    config.pluginmanager.register(Notebooks())


@pytest.fixture(scope="session")
def shared():
    """The folder in which each paper is computed once. A test that patches the code stays out."""
    return Path(os.environ[SHARED])


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(params=["0.1.0", "0.2.0"])
def release(request, checkout):
    """The folder with what a release offered."""
    return checkout / "tests" / "released" / request.param


@pytest.fixture(scope="session")
def reproduced(shared):
    """``reproduced(key)`` is the paper's reproduction on bundled data, computed once."""
    return functools.cache(functools.partial(sharing.reproduce, shared))


@pytest.fixture(scope="session")
def source_files(checkout):
    """The publishers' own files, which the project may not carry."""
    folder = checkout.parent / "shared" / "source-files"
    if not folder.is_dir():
        pytest.skip("the publishers' own files are not on this machine")
    return folder


@pytest.fixture
def package_copy(checkout, tmp_path):
    """A folder with a copy of the package and its data, which Python imports when run there."""
    for name in ("macromodels", "data"):
        shutil.copytree(checkout / name, tmp_path / "copy" / name)
    return tmp_path / "copy"


@pytest.fixture
def cli(capsys):
    """``cli("run", "hicks")`` gives the exit code, standard output and standard error."""

    def call(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return call


@pytest.fixture(scope="session")
def unrefuted(reproduced):
    """``unrefuted(key, studies, cases)`` lists the tests that nothing here makes fail.

    Statements are tried on the chapter's study and on `studies`, and conclusions on its readings,
    its checks and `cases`. Statements that are marked as identities are no tests.
    """

    def find(key, studies, cases=()):
        done = reproduced(key)
        rows = done.ledger.query("kind == 'statement' and repeats != 'identity'")
        left = set(rows["id"].str.removeprefix(f"{key}."))
        left -= set(rows.query("verdict == 'differs'")["id"].str.removeprefix(f"{key}."))
        for study, *functions in studies:
            values = values_of(study, *(functions or done.paper.claims))
            left -= {claim for claim, value in values.items() if value is not None and not value}
        for one in done.paper.evidence.conclusions:
            outcomes = list(map(one.passes, cases))
            for tried in (done.readings, *done.answers.checks.values()):
                outcomes += list(tried.passes.get(one.name, pd.Series()).dropna())
            if all(outcome or outcome is None for outcome in outcomes):
                left.add(f"conclusion.{one.name}")
        return sorted(left)

    return find


@pytest.fixture
def as_ameco(tmp_path):
    """``as_ameco(DEU={"UVGD": series}, ...)`` writes those series in AMECO's layout."""

    def write(**countries):
        rows = {
            (f"{country}.1.0.0.0.{code}", country, "01", code, "Mrd"): series
            for country, codes in countries.items()
            for code, series in codes.items()
        }
        table = pd.DataFrame(rows).sort_index().T
        names = ["CODE", "COUNTRY", "SUB-CHAPTER", "TITLE", "UNIT"]
        table.rename_axis(names).to_csv(tmp_path / "AMECO.TXT", sep=";", na_rep="NA")
        return tmp_path / "AMECO.TXT"

    return write
