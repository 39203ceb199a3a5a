"""What the chapter says in words."""

import numpy as np
import pytest

from macromodels import hicks, simulate
from macromodels.hicks.paper import cases


@pytest.fixture(scope="module")
def paper(reproduced):
    return reproduced("hicks")


def test_saving_sets_the_level_and_investment_peaks_before_output(paper):
    for u in (0, 0.6, 0.9):
        calm = {"u": u, "a1": 0, "noise": 0, "periods": 200}
        effect = simulate("hicks", **calm, then={"a1": 100}, at=10) - simulate("hicks", **calm)
        assert effect["output"].iloc[-1] == pytest.approx(
            100 / paper.study.chosen.parameters.s, 1e-3
        )
    assert effect["investment"].idxmax() < effect["output"].idxmax()


def test_thrift_lowers_output_and_investment_after_a_deeper_slump():
    change = simulate("hicks", noise=0, then={"s": 0.2}, at=10) / simulate("hicks", noise=0) - 1
    assert change["output"].min() < change["output"].iloc[-1] < 0
    assert change["investment"].min() < change["investment"].iloc[-1] < 0


def test_both_cycles_meet_the_drawn_ceiling_and_only_the_harsher_one_the_floor(paper):
    for u in (1.3, 2):
        path = simulate("hicks", 60, u=u, noise=0, floor=0, ceiling=1.1)
        p = hicks.Parameters(**vars(paper.study.chosen.parameters) | {"u": u})
        trend = hicks.solve(p, 0, 0).equilibrium(path.index)
        assert (path["output"] / trend).max() == pytest.approx(1.1)
        assert (path["investment"].min() == 0) == (u == 2)


def test_the_solution_has_no_recession_and_errs_most_in_its_first_swing(paper):
    solved = paper.study.estimate.solved_output()
    assert solved.is_monotonic_increasing
    assert (solved / paper.study.data["output"] - 1).abs().idxmax() < 1968


def test_every_conclusion_reproduces_in_every_version(paper):
    assert paper.readings.passes.all(axis=None)


def test_the_printed_g_excludes_gdp_with_fitted_output():
    data = hicks.load(hicks.Sample(vintage="7.0", investment="gross"))
    fit = cases.five_steps(data, hicks.estimate(data).consumption, cases.on_fitted_output)
    assert fit.g < 0.03 and cases.on_fitted_output(data, 0.04).p[-1] > 0.05


def test_the_model_fits_economies_with_no_accelerator_about_as_well(paper):
    rival, ours = paper.check("no_accelerator"), paper.readings.measures.iloc[0]
    for name in ("r2", "correlation"):
        assert rival[name].median() == pytest.approx(ours[name], abs=0.005)
    assert rival["accelerator_passes"].mean() > 0.95
    assert 0.4 < rival["signs_passes"].mean() < 0.6


def test_the_median_country_has_a_small_accelerator(paper):
    facts = paper.facts
    assert 0.1 < facts["u_median_low"] < facts["u_median"] < facts["u_median_high"] < 0.3
    assert facts["u_median_gdp"] == pytest.approx(0.2, abs=0.05)


def test_the_later_years_and_not_the_revision_overturn_the_signs():
    for end, positive in [(2008, True), (2017, False)]:
        data = hicks.load(hicks.Sample(end=end, vintage="9.1", investment="closed"))
        assert (hicks.estimate(data).parameters.a1 > 0) == positive


def test_what_survives_and_what_the_rival_passes(paper):
    rows = paper.conclusions.set_index("id").rename(lambda name: name.split(".")[-1])
    assert list(rows.query("robust == 'holds'").index) == ["fit", "stability"]
    assert list(rows.query("rival == 'fails'").index) == ["signs"]
    assert not paper.check("last_year").loc[2003:, ["signs_passes", "growth_passes"]].all().any()


def test_only_the_first_version_beats_the_placebo_or_lagged_investment(paper):
    assert list(np.flatnonzero(paper.check("placebo")["accelerator_passes"])) == [0]
    lagged = paper.check("lagged")
    assert 0.04 < lagged.at["C + I", "p_u"] < 0.05 and abs(lagged.at["GDP", "u"]) < 0.05


def test_the_later_accelerator_is_no_smaller_but_uncertain(paper):
    early, late = paper.check("sampling"), paper.check("later_years")
    assert (late[["u", "u_lagged"]].median() > early[["u", "u_lagged"]].median()).all()
    assert np.ptp(late["u_lagged"].quantile([0.05, 0.95])) > 1
