"""What the chapter and the findings say in words."""

from dataclasses import replace

import numpy as np
import pytest

import macromodels
from macromodels import kaldor_verdoorn as kv
from macromodels.kaldor_verdoorn.paper import exhibits


@pytest.fixture
def paper(reproduced):
    return reproduced("kaldor_verdoorn")


def path(**settings):
    return macromodels.simulate("kaldor_verdoorn", 150, **settings)


def test_productivity_grows_fastest_during_the_takeover():
    base = path()
    fastest = base["productivity"].diff().idxmax()
    assert 0.1 < base.at[fastest, "largest_share"] < 0.9 < base["largest_share"].iloc[-1]


def test_productivity_follows_demand_selection_and_innovation():
    def last(**settings):
        return path(**settings)["productivity"].iloc[-1]

    assert last(then={"delta": 0}, at=50) < last() < last(then={"delta": 0.05}, at=50)
    assert last(phi=0) < last() < last(sigma=0.04)


def test_selection_alone_lifts_the_industry_towards_its_best_firm():
    best = path(by_firm=True).loc[49, "productivity"].max()
    level = path(then={"iota": 0}, at=50).loc[49:, "productivity"]
    assert level.is_monotonic_increasing
    assert (level.iloc[0] + best) / 2 < level.iloc[-1] < best


def test_selection_steepens_the_line_only_while_innovations_are_small_and_rare(paper):
    by_phi = paper.check("default_sigma").select_dtypes(float)
    assert by_phi.loc[0.021].is_monotonic_increasing
    assert by_phi.loc[0.1].idxmax() == paper.check("chance").select_dtypes(float).T.idxmax().item()
    assert by_phi.loc[0.1].idxmax() == 0.5
    assert (by_phi.diff().iloc[1:] > 0).all(axis=None)


def test_the_answers_are_those_that_the_prose_gives(paper):
    rows = paper.conclusions.set_index(paper.readings.passes.columns)
    assert list(rows.query("robust == 'fragile'").index) == ["law_fades", "selection"]
    assert list(rows.query("rival == 'passes'").index) == ["law_emerges", "research"]
    assert not paper.readings.passes["law_fades"].any()
    assert paper.readings.passes.drop(columns="law_fades").all(axis=None)
    signs = paper.ledger.query("exhibit == 'table2'")
    assert (signs["verdict"] == "match").all()
    assert (signs.loc[signs["id"].str.endswith("iota"), "rival"] == "match").all()


@pytest.mark.parametrize("capital", [0, 1])
def test_common_draws_cannot_give_the_papers_loss_of_significance(capital):
    p = kv.Parameters(initial_capital=capital)
    design = kv.Design(p, iota=(0.02, 0.1, 0.9), sigma=(0.01, 0.1), common_seeds=True)
    law = kv.experiment("emergence", design, [50]).estimates()
    assert (law["t"] > 10).all() and (law["r2"] > 0.7).all()


def test_the_law_fades_after_step_500_and_sooner_if_entrants_have_no_capital(paper):
    size = paper.check("size").select_dtypes(float)
    left = size.abs().div(size.max(axis=1), axis=0)
    assert (left[1000] < 0.2).all()
    assert list(left[500] < 0.2) == list(left.index.str.endswith("without capital"))
    assert size.loc["our defaults and entrants with capital"].idxmax() == 100


def test_entrants_without_capital_leave_the_law_significant_over_250_steps():
    p = kv.Parameters(entrant_capital="none")
    design = kv.Design(p, iota=(0.06, 0.2, 0.34, 0.7), sigma=(0.015, 0.04, 0.09))
    assert kv.experiment("emergence", design, [250]).estimates()["significant"].mean() > 0.5


def test_first_capital_can_raise_the_law():
    def coefficient(capital):
        p = kv.Parameters(firms=1, initial_capital=capital)
        design = kv.Design(p, iota=[0.02], sigma=[0.02], common_seeds=True)
        return kv.experiment("emergence", design, [50]).estimates()["coefficient"].item()

    assert coefficient(1) > coefficient(0) > 0


def test_with_the_printed_delta_the_law_gets_rarer_but_stays(paper):
    shares = exhibits.law_by_horizon(paper.study.as_printed)["significant"]
    assert shares.is_monotonic_decreasing and shares.iloc[-1] > 0.5


@pytest.mark.parametrize(("sigma", "steps"), [(0.02, 50), (3, 10)])
def test_the_formula_for_the_size_of_the_law(sigma, steps):
    p = kv.Parameters(sigma=sigma, phi=0, chi=0, firms=1, profit_cap=False)
    still, growing = (1 + kv.expected_growth(replace(p, delta=d), steps) for d in (0, 0.001))
    slope = np.log(growing / still) / steps / np.log(1.001)
    assert slope == pytest.approx((1 - 1 / still) * (steps + 1) / (6 * steps), rel=0.01)


def test_in_the_long_run_the_industry_gains_half_of_an_innovators_vintage():
    for delta in (0.01, 0.05):
        p = kv.Parameters(phi=0, chi=0, delta=delta)
        late = kv.expected_growth(p, 1000) - kv.expected_growth(p, 950)
        assert late == pytest.approx(50 * 0.08 * 0.02 / np.sqrt(2 * np.pi) / 2, rel=0.01)
