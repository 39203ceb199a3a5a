"""Many runs from the command line."""

import json

import numpy as np
import pytest

import macromodels
from macromodels.errors import InputError
from macromodels.kaldor_verdoorn import Parameters, simulate


def test_run_gives_the_mean_and_its_standard_error(cli):
    settings = ["sigma=0.05", "steps=30", "runs=70", "entrant=simple"]
    code, out, _ = cli("run", "kaldor_verdoorn", "--json", "--seed", 4, "--set", *settings)
    plain = simulate(Parameters(sigma=0.05, entrant="simple"), 30, 70, seed=4)
    growth, result = plain.aggregate_productivity[-1] - 1, json.loads(out)
    assert code == 0
    assert result["productivity_growth"] == pytest.approx(growth.mean())
    assert result["standard_error"] == pytest.approx(growth.std(ddof=1) / np.sqrt(70))


def test_a_single_run_has_no_standard_error(cli):
    _, out, err = cli("run", "kaldor_verdoorn", "--json", "--set", "runs=1")
    assert json.loads(out)["standard_error"] is None and err == ""


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"iota": 1.5}, "iota=1.5 is not valid"),
        ({"sigma": -1}, "sigma=-1 is not valid"),
        ({"steps": 0}, "steps=0 is not valid"),
        ({"runs": 2.5}, "runs=2.5 is not valid"),
        ({"chance": "high"}, "one of literal, scaled"),
        ({"firms": 200, "exit_share": 0.01}, "do not fit together"),
    ],
)
def test_bad_settings_are_named(settings, message):
    with pytest.raises(InputError, match=message):
        macromodels.run("kaldor_verdoorn", **settings)
