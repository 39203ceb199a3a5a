"""The placebo, and conclusions on other data."""

import numpy as np
import pandas as pd
import pytest

import macromodels
from macromodels.hicks import Method, estimate
from macromodels.hicks.paper import evidence
from macromodels.hicks.paper.study import placebo, without_accelerator


def economy(u, rho, seed):
    """Eqs (3)–(5) with AR(1) errors in investment."""
    random, y, error, rows = np.random.default_rng(seed), [2500.0, 2550.0], 0, []
    for t in range(49):
        error = rho * error + 40 * random.normal()
        c = 280 + 0.81 * y[-1] + 20 * random.normal()
        i = 50 + 320 * 1.04**t + u * (y[-1] - y[-2]) + error
        y.append(c + i)
        rows.append([c + i, c, i])
    years = pd.RangeIndex(1960, 2009, name="year")
    return pd.DataFrame(rows, years, ["output", "consumption", "investment"])


def test_the_placebo_has_no_accelerator_but_least_squares_finds_one(reproduced):
    data = reproduced("hicks").study.data
    series = without_accelerator(data, 0.04, 5)
    np.testing.assert_allclose(series["output"], series["consumption"] + series["investment"])
    other = without_accelerator(data.assign(output=data["output"] ** 1.1), 0.04, 5)
    np.testing.assert_allclose(other["investment"], series["investment"])
    assert placebo(data, 0.04, Method()).coefficients[:, -1].mean() > 0.2


def test_the_placebo_test_keeps_its_size_where_the_t_test_does_not():
    fits = [estimate(economy(0, 0.8, seed), Method(g=0.04)) for seed in range(60)]
    assert np.mean([fit.investment.p[-1] < 0.05 for fit in fits]) > 0.5
    assert np.mean([evidence.placebo_p(fit, Method()) < 0.05 for fit in fits]) < 0.1


@pytest.mark.parametrize(("u", "status"), [(-0.3, "fails"), (0.8, "holds")])
def test_conclusions_follow_a_readers_data(u, status, tmp_path):
    economy(u, 0, 1).to_csv(tmp_path / "mine.csv")
    done = macromodels.reproduce("hicks", tmp_path / "mine.csv")
    assert set(done.readings.options["Data"]) == {"your data"}
    assert done.conclusions.set_index("id").at["hicks.conclusion.accelerator", "status"] == status
