"""What the chapter and the findings say in words."""

from dataclasses import replace

import numpy as np
import pytest

from macromodels import simulate
from macromodels.ledger.rules import verdict
from macromodels.uzawa_lucas import (
    Sample,
    decompose,
    implied_trend,
    load,
    recovered,
    second_moments,
)
from macromodels.uzawa_lucas.paper import calibration, cases, checks, claims, evidence
from macromodels.uzawa_lucas.paper.study import measured, observed


@pytest.fixture
def done(reproduced):
    return reproduced("uzawa_lucas")


def paths(model="eg", **change):
    calm = {"periods": 120, "model": model, "shock": 0}
    return simulate("uzawa_lucas", **calm, then=change, at=4), simulate("uzawa_lucas", **calm)


def effect(model="eg", **change):
    path, base = paths(model, **change)
    return path / base - 1


def test_the_formulas_of_balanced_growth():
    t, solution = recovered().targets, recovered().solve()
    steady = solution.steady_state
    assert steady["hh"] == pytest.approx((solution.model.beta * (1 + t.interest)) ** (1 / t.gamma))
    education = (1 - t.theta) * (t.growth + t.delta_h) / (t.interest + t.delta_h)
    assert 1 - steady["n"] - steady["l"] == pytest.approx(education)


def test_investment_takes_the_strain_of_shocks():
    swings = np.log(simulate("uzawa_lucas") / simulate("uzawa_lucas", shock=0)).std()
    assert swings["investment"] > 3 * swings["consumption"]


def test_after_luck_human_capital_falls_behind_and_ends_ahead():
    trend = effect(impulse=0.01)["human_capital"]
    assert trend[5] < 0 < trend.iloc[-1] < 0.001


def test_patience_costs_consumption_at_first_and_speeds_only_endogenous_growth():
    start = {"periods": 300, "shock": 0, "beta": 0.997}
    ratio = simulate("uzawa_lucas", **start, then={"beta": 0.999}, at=20)
    ratio /= simulate("uzawa_lucas", **start)
    assert ratio.at[20, "consumption"] < 1 < ratio["consumption"].iloc[-1]
    assert ratio.at[20, "education"] > 1
    np.testing.assert_allclose(effect("kpr", beta=0.996)["human_capital"], 0, atol=1e-12)


def test_lost_machines_raise_goods_but_lower_total_output():
    p, (path, base) = recovered().solve().model, paths(capital=0.9)
    taught = [
        x.at[5, "human_capital"] - (1 - p.delta_h) * x.at[4, "human_capital"] for x in (path, base)
    ]
    wage = (1 - p.alpha) * base.at[4, "output"] / base.at[4, "hours"]
    value = wage * base.at[4, "education"] / (1 - p.theta)
    goods = path.at[4, "output"] - base.at[4, "output"]
    assert goods + value * (taught[0] / taught[1] - 1) < 0 < goods
    assert effect(human_capital=0.9)["capital"].iloc[-1] < -0.09


def test_the_tables_say_what_the_chapter_reads_in_them(done):
    s = done.study.statistics("ahead")
    for model, own in (("eg", "mbd2"), ("kpr", "lt")):
        excess = s[model] / s["us"]
        assert excess[f"table1.ratio_i.{own}"] > excess["table1.ratio_i.hp"] + 0.2 > 1.2
        assert excess["table1.ratio_c.hp"] < 0.8
    assert s["eg"].filter(regex=r"table2.[hb]p.[yi].r2").between(0.4, 0.6).sum() == 4
    assert s["eg"].filter(regex=r"table3.(lag|same|lead).*\.i").idxmax() == "table3.lead1.i"
    differs = done.ledger.query("verdict == 'differs'")
    assert differs["id"].str.contains(".us.", regex=False).mean() > 0.85


def test_the_round_values_and_our_series_fit_the_paper_better(done):
    solution = calibration.round_solution()
    cells = evidence.in_panel(done.study, solution, "eg")
    rows = done.ledger.set_index(done.ledger["id"].str.removeprefix("uzawa_lucas."))
    rows = rows.loc[list(cells)]
    verdicts = [
        verdict(row.kind, row.published, cells[claim], float(row.standard_error))
        for claim, row in rows.iterrows()
    ]
    assert verdicts.count("match") > rows["verdict"].eq("match").sum()
    assert solution.steady_state["l"] < 0

    printed = calibration.printed("us")
    correlations = printed[~printed.index.str.contains(r"\.(?:sd|ratio)")]
    ours, gdp = (
        (observed(logs, done.study.solutions["eg"]) - correlations).abs().mean()
        for logs in (done.study.data, load())
    )
    assert ours < 0.75 * gdp
    errors = calibration.identification()["correlation_error"]
    others = errors[["ρ = 0.93", "ρ = 0.97", "80 quarters", "160 quarters"]]
    assert errors["Growth 0.004"] < errors["Our calibration"] < others.min()


def test_all_reproduce_and_a_rival_passes_each(done):
    assert set(done.conclusions["status"]) == {"holds"}
    assert set(done.conclusions["rival"]) == {"passes"}
    hansen = done.check("indivisible_labour").iloc[0]
    passes = done.answers.checks["indivisible_labour"].passes.iloc[0]
    assert list(passes.index[~passes]) == ["filtered_cycles", "investment_volatility"]
    assert done.answers.checks["investment_share"].passes.iloc[0][~passes].all()
    assert hansen["kpr_hours"] < done.facts["paper_eg_hours"] < done.facts["later_data_hours"]
    extra = done.facts["paper_eg_hours"] - hansen["kpr_hours"]
    assert hansen["eg_hours"] - hansen["kpr_hours"] > 0.8 * extra


def test_one_model_with_exogenous_growth_has_egs_volatility_of_investment_and_hours(done):
    (alpha,), kpr = done.check("investment_share").index, done.study.calibrations["kpr"]
    both = replace(kpr.solve(alpha=alpha), policy=kpr.solve(alpha=alpha, hours=1e-9).policy)
    rival = cases.modelled(done.study, "eg", {"both": both}, 200)["both"]
    found = evidence.measures(cases.described(done.study) | {"eg": rival})
    for name in ("eg_ratio_i", "eg_hours"):
        assert found[name] == pytest.approx(done.facts[f"paper_{name}"], rel=0.04)


def test_on_the_great_ratios_neither_rival_comes_as_close_as_eg(done):
    assert done.facts["paper_eg_error"] + 0.015 < done.facts["hansen_eg_error"]
    assert done.facts["paper_eg_error"] + 0.015 < done.facts["equal_eg_error"]


def test_four_answers_lie_within_the_noise_of_the_draws(done):
    noise = 2 * np.sqrt(0.95 * 0.05 / cases.DRAWS)
    sampling, later = (done.answers.checks[name].passes.mean() for name in ("sampling", "later"))
    shares = [*sampling[["persistence", "great_ratios"]]]
    shares += [*(1 - later[["great_ratios", "filtered_cycles"]])]
    assert shares == pytest.approx([0.95] * 4, abs=noise)


@pytest.mark.parametrize("model", ["eg", "kpr"])
def test_a_model_often_depends_on_the_decomposition_against_its_own_simulations(done, model):
    study = done.study
    logs = study.solutions[model].simulate(study.calibrations[model].design("table3", 100), 1)
    columns = {"mbd2": "mbd", "lt": "lt", "hp": "hp", "bp": "bp"}
    samples = measured(implied_trend(logs, study.solutions["eg"]), columns).to_dict("records")
    case, test = study.statistics().to_dict(), claims.TESTS[f"{model}_depends"]
    assert np.mean([test(claims.Statistics(case | {"us": us}))[0] for us in samples]) > 1 / 3


def test_the_dating_closes_our_gap_between_gg_and_bp_and_part_of_the_papers(done):
    def gap(case):
        return np.subtract(*(claims.shape_error(claims.Statistics(case), c) for c in ("gg", "bp")))

    ahead, dated = (cases.described(done.study, dating) for dating in ("ahead", "consistent"))
    assert abs(gap(dated)) < 0.005 < gap(ahead)
    printed = calibration.printed("eg").to_dict()
    redated = printed | {name: dated["eg"][name] for name in printed if "corr_i" in name}
    assert 0.02 < gap(ahead | {"eg": redated}) < gap(ahead | {"eg": printed})


def test_the_papers_investment_is_output_less_consumption():
    printed = calibration.printed("eg")
    y, c, i = np.exp(printed[[f"table2.hp.{v}.constant" for v in "yci"]])
    assert c + i == pytest.approx(y, rel=0.005)
    assert printed["table4.corr.i"] == 0.998


def test_the_share_of_investment_decides_its_volatility(done):
    scan, logs = done.check("capital_share"), done.study.data
    kpr_there = np.interp(scan["eg_share"][:0.342], scan["kpr_share"], scan["kpr_ratio_i"])
    np.testing.assert_allclose(kpr_there, scan["eg_ratio_i"][:0.342], rtol=0.1)
    share = (1 / (1 + np.exp(logs["consumption"] - logs["investment"]))).mean()
    eg, kpr = (np.interp(share, scan[f"{m}_share"], scan[f"{m}_ratio_i"]) for m in ("eg", "kpr"))
    assert 2.19 < kpr < eg
    invested, phi = done.facts["equal_eg_share"], done.study.solutions["eg"].steady_state["phi"]
    assert (1 - phi) * invested > (invested - done.facts["kpr_share"]) / 2
    assert scan["eg_ratio_c"].max() < scan["kpr_ratio_c"].min() < scan["kpr_ratio_c"].max() < 0.43


def test_of_the_parameters_only_persistence_overturns_anything(done):
    passes = done.answers.checks["parameters"].passes
    assert list(passes.index[~passes.all(axis=1)]) == ["rho -5%", "rho +5%"]
    failing = [
        case
        for found in done.answers.checks.values()
        for case, passed in found.passes.get("consumption_volatility", {}).items()
        if not passed
    ]
    assert failing == ["rho +5%"]


def test_sampling_error_puts_only_the_second_lag_in_doubt(done):
    draws = checks.sampling(done.study).values()
    assert min(case["us"][f"table4.auto1.{v}"] for case in draws for v in "yi") > 0.05
    assert all(evidence.TESTS["growth.no_improvement"](evidence.Statistics(c))[0] for c in draws)


def test_in_our_gonzalo_granger_cycles_a_part_moves_against_output(done):
    for logs in (done.study.data, load(checks.LATER)):
        found = second_moments(decompose(logs, "gg", rank=1)).iloc[0]
        assert found[["corr_c", "corr_i"]].min() == pytest.approx(-1)


def test_the_reversal_on_the_great_ratios_needs_the_years_after_2007(done):
    us = observed(load(Sample("1985", "2007", accounts="ce")), done.study.solutions["eg"])
    errors = evidence.measures(done.study.statistics().assign(us=us))
    assert errors["eg_error"] < errors["kpr_error"]
    assert done.facts["later_eg_error"] > done.facts["later_kpr_error"]


def test_most_statements_hold_on_our_data(done):
    assert done.ledger.query("exhibit == 'text'")["verdict"].eq("match").mean() > 0.75
