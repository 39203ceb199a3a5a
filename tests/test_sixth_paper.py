"""A paper that is added as the guide says works, and so does one that followed release 0.2.0's."""

import json
import subprocess
import sys

import pytest

MODEL = """
from dataclasses import dataclass
import pandas as pd
from macromodels.dynamics import Dynamics
from macromodels.settings import Validated, pick, setting

@dataclass(frozen=True)
class Parameters(Validated):
    s: float = setting("saving rate", 0.2, above=0, below=1)

def run(files, settings, seed):
    return {"output": pick(Parameters, settings).s / 0.1}

def path(scenario):
    return pd.DataFrame({"output": [run(None, scenario.settings, 0)["output"]] * scenario.periods})

DYNAMICS = Dynamics(path, (Parameters,), (), lambda _: "year", {"output": "Y"}, (), lambda _: 3)
"""
INTERFACE = """
from macromodels.registry import Interface
from macromodels.solow.model import DYNAMICS, Parameters, run
INTERFACE = Interface(run, (Parameters,), DYNAMICS)
"""
PAPER = """
from macromodels.ledger import Result
from macromodels.solow.model import DYNAMICS, Parameters, run
{}
def claims(study):
    yield Result("text.output", study["output"])
study = lambda *_: run(None, dict(), 0)
PAPER = Paper("solow", "Solow", "Solow (1956)", study, (claims,), dict(), (), {})
"""
TODAY = (
    "from macromodels.replication.description import Paper\n"
    "from macromodels.solow.interface import INTERFACE",
    "**vars(INTERFACE)",
)
RELEASED = "from macromodels.paper import Paper", "run, (Parameters,), dynamics=DYNAMICS"
USE = """
import json, macromodels as m
verdict = m.reproduce("solow").ledger.verdict[0]
print(json.dumps([m.run("solow", s=0.3)["output"], len(m.simulate("solow")), verdict]))
"""


@pytest.mark.parametrize(
    "files",
    [{"interface": INTERFACE, "paper": PAPER.format(*TODAY)}, {"paper": PAPER.format(*RELEASED)}],
    ids=["today", "0.2.0"],
)
def test_a_sixth_paper_runs_and_is_judged(package_copy, files):
    (folder := package_copy / "macromodels" / "solow").mkdir()
    for name, text in (files | {"__init__": "", "model": MODEL}).items():
        (folder / f"{name}.py").write_text(text)
    printed = "id,label,kind,published\nsolow.text.output,Output,number,2.0\n"
    (package_copy / "data" / "published" / "solow.csv").write_text(printed)
    registry = package_copy / "macromodels" / "registry.py"
    registry.write_text(registry.read_text().replace("KEYS = (", 'KEYS = ("solow", '))
    found = json.loads(subprocess.check_output([sys.executable, "-c", USE], cwd=package_copy))
    assert found == [pytest.approx(3), 3, "match"]
