import json
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import solve_discrete_lyapunov

from macromodels import InputError
from macromodels.uzawa_lucas import (
    Design,
    InfeasibleSteadyStateError,
    ManyStableSolutionsError,
    NoStableSolutionError,
    Targets,
    appendix,
    calibrate,
    recovered,
    solve,
)
from macromodels.uzawa_lucas.balanced_growth import interest, steady_state
from macromodels.uzawa_lucas.solver import stable_solution

DYNARE = json.loads((Path(__file__).parent / "dynare" / "reference.json").read_text())

feasible = st.builds(
    Targets,
    model=st.sampled_from(["eg", "kpr"]),
    hours=st.floats(0.1, 0.3),
    growth=st.floats(0.001, 0.005),
    interest=st.floats(0.015, 0.03),
    alpha=st.floats(0.25, 0.45),
    theta=st.floats(0.01, 0.15),
    delta_k=st.floats(0.01, 0.04),
    delta_h=st.floats(0, 0.01),
    gamma=st.floats(0.5, 5),
    rho=st.floats(-0.5, 0.99),
    a_m=st.floats(0.5, 2),
)


@pytest.mark.parametrize("case", DYNARE, ids=lambda case: case["targets"]["model"])
def test_policy_rules_equal_dynares(case):
    ours = solve(calibrate(Targets(**case["targets"])))
    assert ours.steady_state == pytest.approx(case["steady_state"], rel=1e-8)
    theirs = pd.DataFrame(case["policy"]).T
    pd.testing.assert_frame_equal(ours.policy.drop("z"), theirs, rtol=0, atol=1e-8)


@pytest.mark.parametrize("model", ["eg", "kpr"])
def test_dynare_has_solved_the_chapters_calibration(model):
    assert recovered(model).targets in [Targets(**case["targets"]) for case in DYNARE]


@given(feasible)
def test_the_steady_state_meets_the_targets_and_the_conditions(targets):
    model = calibrate(targets)
    steady = steady_state(model)
    found = steady["n"], steady["hh"] - 1, interest(model, steady)
    assert found == pytest.approx((targets.hours, targets.growth, targets.interest))
    point = SimpleNamespace(**steady)
    left, right = zip(*model.conditions(point, point), strict=True)
    assert left == pytest.approx(right, rel=1e-10)


@given(feasible)
def test_the_appendix_gives_the_same_rules(targets):
    model = calibrate(replace(targets, model="eg"))
    printed = appendix.policy(model)
    np.testing.assert_allclose(printed, solve(model).policy.loc[printed.index], atol=1e-8)


def test_log_utility_and_full_depreciation_have_a_closed_form():
    policy = solve(calibrate(Targets(model="kpr", delta_k=1, alpha=0.3))).policy
    np.testing.assert_allclose(policy.loc[["k", "y", "c", "i"]], [[0.3, 1]] * 4)
    np.testing.assert_allclose(policy.loc["n"], 0, atol=1e-12)


@pytest.mark.parametrize(
    ("targets", "error", "message"),
    [
        (Targets(delta_h=0.025), InfeasibleSteadyStateError, "leisure would be -0.027"),
        (Targets(growth=-0.01), InfeasibleSteadyStateError, "time in education"),
        (Targets(model="kpr", growth=0.1), InfeasibleSteadyStateError, "consumption"),
        (Targets(interest=-0.03), InfeasibleSteadyStateError, "rental of capital"),
        (Targets(rho=1.01), NoStableSolutionError, "1 stable root for 2"),
        (Targets(model="kpr", rho=1), NoStableSolutionError, "no stable solution"),
    ],
)
def test_each_failure_has_its_own_error(targets, error, message):
    with pytest.raises(error, match=message):
        solve(calibrate(targets))


def test_an_impatient_household_leaves_no_time_for_education():
    with pytest.raises(InfeasibleSteadyStateError, match="time in education"):
        solve(replace(calibrate(Targets()), beta=0.9))


@pytest.mark.parametrize("response", [1.5, 0.8])
def test_the_solver_knows_the_taylor_principle(response):
    # E π(t+1) = response · π(t) − r(t), with a real rate of persistence 0.5.
    system = np.eye(2), np.array([[0.5, 0], [-1, response]])
    if response > 1:
        assert stable_solution(*system, states=1)[1].item() == pytest.approx(1 / (response - 0.5))
    else:
        with pytest.raises(ManyStableSolutionsError, match="2 stable roots for 1"):
            stable_solution(*system, states=1)


def test_a_stable_root_must_belong_to_a_state():
    with pytest.raises(NoStableSolutionError, match="do not belong"):
        stable_solution(np.eye(2), np.diag([2, 0.5]), states=1)


@pytest.mark.parametrize("model", ["eg", "kpr"])
def test_simulations_have_the_variance_that_the_rules_imply(model):
    solution = recovered(model).solve()
    states = solve_discrete_lyapunov(solution.policy.loc[["k", "z"]], np.diag([0, 0.005**2]))
    rule = solution.policy.loc["n"].to_numpy()
    logs = solution.simulate(Design(0.005, periods=200, samples=1000), seed=3)
    assert logs["hours"].to_numpy().var() == pytest.approx(rule @ states @ rule, rel=0.03)
    levels = np.exp(logs)
    np.testing.assert_allclose(levels["consumption"] + levels["investment"], levels["output"])


def test_only_the_eg_model_remembers_a_shock():
    eg, kpr = (recovered(m).solve().impulse_responses(1000).iloc[-1] for m in ("eg", "kpr"))
    assert eg["output"] > 0.01 and eg["output"] == pytest.approx(eg["trend"])
    assert kpr["output"] == pytest.approx(0, abs=1e-12)


def test_a_simulation_that_cannot_be_done_is_refused():
    with pytest.raises(InputError, match="samples=100000 and periods=115"):
        Design(samples=100_000)
    with pytest.raises(InputError, match="Lower the shock"):
        recovered().solve().simulate(Design(shock=0.1, samples=10))
