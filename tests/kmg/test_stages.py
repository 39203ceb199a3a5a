from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from macromodels import InputError, kmg
from macromodels.kmg import model, scanning, stability

P = kmg.Parameters()
CONTINUOUS = kmg.Stepping("continuous")


@pytest.mark.parametrize("scheme", ["levels", "euler"])
def test_compiled_steps_are_the_python_equations(scheme):
    p = replace(P, kappa_pw=0.2, kappa_wp=0.3)
    x, rows = kmg.steady_state(p), []
    for month in range(240):
        s = model.variables(x, p)
        rows.append(x + s)
        x = model.step(x, s, 0.08 if month < 12 else 0.06, 1 / 12, p, scheme == "levels")
    path = kmg.simulate(p, kmg.Shock(years=20), kmg.Stepping(scheme))
    np.testing.assert_allclose(path, rows, atol=1e-11)


@pytest.mark.parametrize("scheme", ["levels", "euler"])
def test_steps_converge_to_the_integrator_at_first_order(scheme):
    shock = kmg.Shock(years=10)
    exact = kmg.simulate(P, shock, CONTINUOUS)["u"].to_numpy()
    errors = [
        np.abs(kmg.simulate(P, shock, kmg.Stepping(scheme, 12 * k))["u"].iloc[::k] - exact).max()
        for k in (16, 32)
    ]
    assert errors[0] / errors[1] == pytest.approx(2, abs=0.05)


def test_small_waves_give_the_linear_response():
    # With u − 1 = exp(iwt), the linearised eqs (8), (6) and (16) are algebra.
    p = replace(P, kappa_pw=0.3, kappa_wp=0.6)
    iw = 2j * np.pi / 8
    e = 1 - p.beta_zu + 0.29 / iw
    wages, prices = (1 - 0.3) / (1 - 0.18), (1 - 0.6) / (1 - 0.18)
    pull = wages * p.beta_wv + prices * p.beta_pv
    omega = (wages * p.beta_we * e - prices * p.beta_pu + pull * p.beta_zu) / (iw + pull)
    cycle = kmg.sine_stage(p, kmg.Wave(amplitude=1e-3), kmg.Stepping("continuous", 48), level=2)
    for name, gain in {"e": e, "omega": omega, "v": omega - p.beta_zu}.items():
        found = cycle.statistics.loc[name]
        assert found["relative_sd"] == pytest.approx(abs(gain), rel=1e-3)
        assert found["lag"] == pytest.approx(-np.angle(gain) / iw.imag, abs=1 / 48)


@pytest.mark.parametrize("changes", [{}, {"kappa_pip": 1}, {"beta_pv": 0, "beta_wv": 0}])
def test_sine_waves_are_centred_on_the_steady_state(changes):
    p = replace(P, **changes)
    means = kmg.sine_stage(p).window[list(kmg.State._fields)].mean()
    np.testing.assert_allclose(means, kmg.steady_state(p), atol=5e-4)


def test_a_level_does_not_depend_on_later_ones():
    unstable = replace(P, beta_y=60)
    with pytest.raises(kmg.NoCycle, match="diverges"):
        kmg.sine_stage(unstable)
    early = kmg.sine_stage(unstable, level=3).statistics
    assert "p_hat" in early.index and "i" not in early.index
    pd.testing.assert_frame_equal(early, kmg.sine_stage().statistics.loc[early.index], atol=1e-4)


def test_a_variable_that_does_not_move_has_no_lag():
    found = kmg.sine_stage(replace(P, beta_zu=0), level=1).statistics.loc["z"]
    assert found["relative_sd"] == 0 and np.isnan(found["lag"])


@pytest.mark.parametrize("stepping", [kmg.Stepping(), CONTINUOUS])
def test_observed_sine_waves_repeat_stage_one(stepping):
    quarters = pd.period_range("1960Q1", periods=129, freq="Q")
    u = pd.Series(1 + 0.04 * np.sin(2 * np.pi * np.arange(129) / 32), quarters)
    path = kmg.empirical_stage(u, stepping=stepping)
    assert (path.index[0], path.index[-1]) == (1960.125, 1992.125)
    expected = kmg.sine_stage(stepping=stepping).window[["u", "e", "v", "xi"]].std()
    np.testing.assert_allclose(path.iloc[-96:][expected.index].std(), expected, rtol=0.02)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda u: 100 * u, "between 0 and 2"),
        (lambda u: u.drop(u.index[5]), "gap"),
        (lambda u: u.reset_index(drop=True), "must be quarterly"),
    ],
)
def test_unusable_utilisation_is_refused(spoil, message):
    with pytest.raises(InputError, match=message):
        kmg.empirical_stage(spoil(pd.Series(1.0, pd.period_range("1960", periods=40, freq="Q"))))


@pytest.mark.parametrize(
    ("changes", "scheme", "outcome", "message"),
    [
        ({"beta_iu": 0.4}, "levels", "diverged", "diverges after"),
        ({"beta_iu": 0.4}, "continuous", "diverged", "diverges after"),
        ({"beta_iu": 0.0}, "levels", "steady", "converges to a steady state"),
        ({"beta_iu": 0.23}, "levels", "unsettled", "does not settle"),
    ],
)
def test_a_run_without_a_cycle_has_no_statistics(changes, scheme, outcome, message):
    stepping = kmg.Stepping(scheme)
    with pytest.raises(kmg.NoCycle, match=message):
        kmg.endogenous_stage(replace(P, **changes), stepping=stepping)
    (row,) = kmg.scan({k: [v] for k, v in changes.items()}, stepping=stepping).to_dict("records")
    assert row.pop("outcome") == outcome and np.isnan(list(row.values())).all()


@pytest.mark.parametrize(
    ("envelope", "outcome"),
    [
        (lambda t: 1, "cycle"),
        (lambda t: np.exp(-t / 5000), "unsettled"),
        (lambda t: np.exp(-t / 10), "steady"),
        (lambda t: 1 + 0.2 * np.sin(np.pi * t / 7.3), "unsettled"),
    ],
)
def test_settling_on_known_waves(envelope, outcome):
    t = np.arange(3600) / 12
    code, *found = scanning.settle(1 + 0.03 * envelope(t) * np.sin(2 * np.pi * t / 7.3), 1 / 12)
    assert scanning.OUTCOMES[code] == outcome
    if outcome == "cycle":
        assert found == pytest.approx([7.3, 1.03, 0.97], rel=1e-5)


def test_a_short_inventory_cycle_counts_as_a_cycle():
    cycle = kmg.endogenous_stage(replace(P, beta_iu=0.26, beta_nn=8))
    u = cycle.path["u"].to_numpy()[-3600:]
    frequency = np.fft.rfftfreq(3600, 1 / 12)[np.abs(np.fft.rfft(u - u.mean())).argmax()]
    assert cycle.period == pytest.approx(1 / frequency, abs=0.01)


def test_a_scan_agrees_with_single_runs_on_any_number_of_threads():
    grid = {"beta_iu": np.linspace(0.275, 0.295, 9), "beta_iq": [0.11, 0.115]}
    table = kmg.scan(grid, threads=2)
    pd.testing.assert_frame_equal(table, kmg.scan(grid, threads=1), check_exact=True)
    for (beta_iu, beta_iq), row in table.iloc[[0, 7, 17]].iterrows():
        cycle = kmg.endogenous_stage(replace(P, beta_iu=beta_iu, beta_iq=beta_iq))
        assert row["period"] == pytest.approx(cycle.period, abs=1e-9)
        assert row["peak"] == pytest.approx(cycle.statistics.at["u", "peak"], abs=0.02)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: kmg.scan({"beta": [1]}), "no setting 'beta'"),
        (lambda: kmg.scan({"beta_iu": []}), "this grid has 0"),
        (lambda: kmg.scan(dict.fromkeys(["s_c", "tau_w", "eta"], [0.5] * 99)), "970,299"),
        (lambda: kmg.simulate(P, kmg.Shock(years=20_000), kmg.Stepping(steps=400)), "more than"),
        (lambda: kmg.endogenous_stage(year=899), "year=899"),
        (lambda: kmg.endogenous_stage(shock=kmg.Shock(years=1)), "does not settle"),
        (lambda: kmg.sine_stage(level=7), "levels are 1 to 6"),
    ],
)
def test_unusable_requests_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize("stepping", [kmg.Stepping(), CONTINUOUS])
def test_the_leading_eigenvalue_describes_small_swings(stepping):
    root = kmg.eigenvalues(P, stepping)[1]
    gap = kmg.simulate(P, kmg.Shock(1e-6, 110), stepping)["u"].loc[70:] - 1
    peaks = gap[(gap > gap.shift()) & (gap > gap.shift(-1))]
    assert np.polyfit(peaks.index, np.log(peaks), 1)[0] == pytest.approx(root.real, abs=5e-4)
    assert np.diff(peaks.index).mean() == pytest.approx(2 * np.pi / root.imag, abs=0.03)


def test_stability_changes_at_the_critical_value():
    critical = stability.critical_beta_iu(0.2, 0.26)
    below, above = (stability.growth_rate(replace(P, beta_iu=critical + d)) for d in (-1e-3, 1e-3))
    assert below < 0 < above
