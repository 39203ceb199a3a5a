"""The conclusions against the ledger and the paper's tables, their checks, and a reader's data."""

import re
from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest

import macromodels
from macromodels.uzawa_lucas import ExogenousGrowth, Sample, load
from macromodels.uzawa_lucas.paper import calibration, cases, evidence
from macromodels.uzawa_lucas.paper.study import measured
from macromodels.uzawa_lucas.simulation import solve_at


@pytest.fixture
def done(reproduced):
    return reproduced("uzawa_lucas")


def outcomes(case):
    return {one.name: one.passes(case) for one in evidence.EVIDENCE.conclusions}


def test_on_the_ledgers_data_each_conclusion_agrees_with_its_statements(done):
    rows = done.ledger.set_index(done.ledger["id"].str.removeprefix("uzawa_lucas.text."))
    found = dict(done.answers.checks["data"].passes.iloc[0])
    found["gonzalo_granger"] = done.readings.passes.at[0, "gonzalo_granger"]
    for name, statements in evidence.STATEMENTS.items():
        assert found[name] == rows.loc[list(statements), "verdict"].eq("match").all(), name
    assert not all(found.values())


def test_the_papers_own_tables_pass_every_test():
    printed = {source: calibration.printed(source) for source in ("eg", "kpr")}
    assert all(outcomes(printed | {"us": calibration.printed_data()}).values())


def test_the_other_calibrations_change_no_test(done):
    refit = calibration.identification().loc["Growth 0.004", list(calibration.FREE)]
    others = {1: calibration.round_solution(), 2: done.study.calibrations["eg"].solve(**refit)}
    for statistics in cases.modelled(done.study, "eg", others, 500).values():
        assert all(outcomes(cases.described(done.study) | {"eg": statistics}).values())


def test_a_scans_few_samples_agree_with_the_ledgers(done):
    ours = done.study.solutions["eg"]
    both = {"other": done.study.calibrations["eg"].solve(rho=0.5), "ours": ours}
    case = cases.described(done.study)
    few = case | {"eg": cases.modelled(done.study, "eg", both, 50)["ours"]}
    found, expected = (pd.Series(evidence.measures(one)) for one in (few, case))
    assert (found - expected).abs().max() < 0.03 and outcomes(few) == outcomes(case)


def test_the_rival_has_the_rules_of_utility_linear_in_leisure(done):
    class Hansen(ExogenousGrowth):
        def conditions(self, v, w):
            return [(v.c, v.y / v.n), *super().conditions(v, w)[1:]]  # up to a constant

    kpr = done.study.solutions["kpr"]
    expected = solve_at(Hansen(**asdict(kpr.model)), kpr.steady_state).policy.drop("l")
    np.testing.assert_allclose(cases.indivisible(done.study).policy.drop("l"), expected, atol=1e-7)


def test_the_bootstrap_gives_the_spread_of_a_known_process():
    rng, samples = np.random.default_rng(1), 400
    x = rng.normal(0, 0.01, (4, 300, samples))
    for t in range(1, 300):
        x[:, t] += np.array([[0.4], [0.8], [0.7], [0.6]]) * x[:, t - 1]
    y = x[0].cumsum(axis=0)
    series = {"output": y, "consumption": y + x[1], "investment": y + x[2], "hours": x[3]}
    batch = pd.concat({name: pd.DataFrame(s) for name, s in series.items()}, axis=1)
    true, drawn = (
        measured(logs, {"hp": "hp"}) for logs in (batch, cases.bootstrap(batch.xs(0, 1, 1)))
    )
    assert (drawn.std() / true.std()).median() == pytest.approx(1, abs=0.15)
    assert (drawn.mean() - true.mean()).abs().le(4 * true.std() + 1e-9).all()


def test_a_short_file_without_hours_gets_its_own_answers_and_no_country(tmp_path):
    levels = np.exp(load(Sample("2005", "2014"))).drop(columns="hours")
    levels.to_csv(tmp_path / "my.csv")
    mine = macromodels.reproduce("uzawa_lucas", tmp_path / "my.csv")
    found = mine.conclusions.set_index(mine.conclusions["id"].str.rpartition(".")[2])
    assert list(found.index[found["status"] == "not_computable"]) == ["great_ratios"]
    assert found.at["hp_correlation", "new_data"] == "fails"
    growth = np.log(levels["output"]).diff()
    persistence = mine.estimates.at["Autocorrelation of output growth", "Your data"]
    assert persistence == pytest.approx(growth.autocorr())
    shown = [mine, mine.table(), mine.table("checks"), mine.exhibit("datings")]
    drawn = [mine.figure(name).data().to_csv() for name in ("cycles", "correlograms")]
    assert not re.search(r"\bUS\b|United States", "".join([*map(repr, shown), *drawn]))
