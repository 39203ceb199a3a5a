import json

import pandas as pd
import pytest

from macromodels.nelson_winter import calibrated, error_table, load, simulate
from macromodels.nelson_winter.estimates import ESTIMATE
from macromodels.nelson_winter.experiment import FITTED_B, PREDICTED_B
from macromodels.nelson_winter.paper.calibration import (
    common_ratio,
    fitting,
    printed_table,
    refits,
    search,
)

QUICK = search.Effort(fit_runs=6, score_runs=6, radii=(0.1,), rounds=0)


@pytest.fixture(scope="module")
def table():
    return printed_table()


@pytest.fixture(scope="module")
def chosen():
    (row,) = search.specifications().query("chosen").to_dict("records")
    return row


def test_one_constant_links_the_printed_errors_of_wages_and_hours(table):
    least, greatest = common_ratio(table)
    assert 3.45 < least <= greatest < 3.46


def test_the_printed_wage_rule_has_no_such_constant(data):
    least, greatest = common_ratio(error_table(calibrated(wage_rule="printed"), data))
    assert least > 2 * greatest


def test_the_fit_recovers_known_values(data):
    truth = {"s_l": 0.14, "capital_ratio": 3.1, "r": 0.02}
    moments = fitting.Moments(
        error_table(calibrated(**truth), data, 600, 8, FITTED_B), 60, 9, 35, 60
    )
    start = {"s_l": 0.2, "capital_ratio": 2.4, "r": 0.0}
    found = fitting.fit(lambda values: moments.gaps(calibrated(**values), data), start, 0)
    assert found["s_l"] == pytest.approx(0.14, abs=0.015)
    assert found["capital_ratio"] == pytest.approx(3.1, abs=0.25)
    assert found["r"] == pytest.approx(0.02, abs=0.01)


def test_a_fit_gains_nothing_from_firms_that_expect_too_little(table, data):
    moments = fitting.Moments(table, 6, 0, 35, 60)
    allowed, barred = (moments.gaps(calibrated(r=0.033, entry_profit=x), data) for x in (0, 0.096))
    assert fitting.score(barred) > 3 * fitting.score(allowed)


def test_the_search_needs_no_even_numbered_test_and_its_result_can_be_stored(table, tmp_path):
    starts = [search.LITERAL, search.STARTS[-1]]
    tried = search.search(table.drop(list(PREDICTED_B)), starts, QUICK)
    pd.testing.assert_frame_equal(tried, search.search(table, starts, QUICK))
    assert list(tried["chosen"]) == [False, True]
    search.store(tried, tmp_path)
    pd.testing.assert_frame_equal(search.specifications(tmp_path), tried)


def test_the_book_uses_the_specification_that_the_search_chose(chosen):
    p, sample = search.model_of(chosen)
    assert p == calibrated()
    assert json.loads(ESTIMATE.read_text())["valuation"] == sample.valuation
    pd.testing.assert_frame_equal(load(sample), load())


def test_the_search_tried_every_neighbour_and_none_is_better(chosen):
    tried = search.specifications()
    cost = tried["score"] + search.MARGIN * tried["departures"]
    assert tried["chosen"][cost.idxmin()]
    answers = tried[list(search.QUESTIONS)].to_dict("records")
    mine = {question: chosen[question] for question in search.QUESTIONS}
    assert all(other in answers for other in [*search.STARTS, *search.neighbours(mine)])


def test_stored_scores_follow_from_stored_values(table, chosen):
    moments = fitting.Moments(table, search.FULL.score_runs, search.SCORE_SEED, 35, 60)
    for row in [chosen, *search.specifications().to_dict("records")[::12]]:
        p, sample = search.model_of(row)
        assert fitting.score(moments.gaps(p, load(sample))) == pytest.approx(row["score"], abs=1e-3)


def test_the_fitted_tests_and_those_between_them_are_marked_as_fitted(reproduced):
    cells = reproduced("nelson_winter").ledger.query("exhibit == 'table1'")
    assert list(cells["basis"]) == ["fitted"] * 320


@pytest.mark.parametrize("model", ["ours", refits.RIVAL])
def test_the_stored_refits_are_the_routines(table, model):
    rows = "lower half"
    unseen = table.mul([b in refits.TESTS[rows] for b in table.index], axis=0)  # the rest is blank
    fresh = refits.refit(unseen, search.specifications(), model, rows)
    stored = refits.stored(model, rows)
    for name in fitting.RANGES:
        assert fresh[name] == pytest.approx(getattr(stored, name), abs=1e-3)


@pytest.mark.parametrize("fit", refits.FITS)
def test_every_stored_fit_starts_with_firms_and_a_wage(data, fit):
    runs = simulate(refits.stored(*fit), data, 10)
    assert (runs["wage"].iloc[0] > 0).all() and (runs["firms"].iloc[0] > 0).all()
