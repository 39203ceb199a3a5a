import functools
from pathlib import Path

import pytest
from hypothesis import settings

import macromodels
from macromodels.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def reproduced():
    """``reproduced(key)`` is the paper's reproduction on bundled data, computed once."""
    return functools.cache(macromodels.reproduce)


@pytest.fixture(scope="session")
def source_files(checkout):
    """The publishers' own files, which the project may not carry."""
    folder = checkout.parent / "shared" / "source-files"
    if not folder.is_dir():
        pytest.skip("the publishers' own files are not on this machine")
    return folder


@pytest.fixture
def cli(capsys):
    """``cli("run", "hicks")`` gives the exit code, standard output and standard error."""

    def call(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return call
