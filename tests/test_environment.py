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
    assert set(conda) - set(allowed) == {"pip", "python" + project["requires-python"]}
    assert any(name.startswith("jupyterlab") for name in conda)
    assert pip == {"pip": ["--editable .[book,dask,test]"]}


def test_the_pins_satisfy_the_package(checkout, project):
    lines = (checkout / "requirements.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    extras = project["optional-dependencies"]
    for text in project["dependencies"] + extras["book"] + extras["dask"] + extras["test"]:
        wanted = Requirement(text)
        versions = [next(iter(pin.specifier)).version for pin in pins if pin.name == wanted.name]
        assert versions and all(version in wanted.specifier for version in versions), text
