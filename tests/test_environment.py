"""The three descriptions of the environment agree. No conda solve is tried."""

import tomllib

import pytest
import yaml
from packaging.requirements import Requirement


@pytest.fixture
def project(checkout):
    return tomllib.loads((checkout / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_conda_asks_for_what_the_package_asks_for(checkout, project):
    *conda, pip = yaml.safe_load((checkout / "environment.yml").read_text())["dependencies"]
    allowed = project["dependencies"] + project["optional-dependencies"]["book"]
    assert set(project["dependencies"]) <= set(conda)
    assert set(conda) - set(allowed) == {"pip", "python=3.11"}  # Binder reads only an exact one
    assert project["requires-python"] == ">=3.11"
    assert any(name.startswith("jupyterlab") for name in conda)
    assert pip == {"pip": ["--editable .[book,dask,test]"]}


def read_pins(path):
    return [Requirement(line) for line in path.read_text().splitlines() if not line.startswith("#")]


def test_a_reader_installs_no_tool_of_the_tests(checkout):
    names = {pin.name for pin in read_pins(checkout / "requirements.txt")}
    assert "jupyter-book" in names and not names & {"playwright", "mypy", "ruff", "pytest", "dask"}


@pytest.mark.parametrize(
    ("files", "extras"), [("requirements.txt", ["book"]), ("requirements*.txt", ["dask", "test"])]
)
def test_the_pins_satisfy_the_package(checkout, project, files, extras):
    pins = [pin for path in checkout.glob(files) for pin in read_pins(path)]
    more = [text for extra in extras for text in project["optional-dependencies"][extra]]
    for text in project["dependencies"] + more:
        wanted = Requirement(text)
        versions = [next(iter(pin.specifier)).version for pin in pins if pin.name == wanted.name]
        assert versions and all(version in wanted.specifier for version in versions), text
