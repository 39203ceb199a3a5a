"""The conclusions against the ledger, the table and more runs."""

from dataclasses import replace

import pytest

from macromodels.nelson_winter import Sample, error_table, load
from macromodels.nelson_winter.experiment import criterion

STATEMENTS = {
    "steering": ["figure3.returns_to_data"],
    "wage_error": ["text.wage_error_lowest"],
    "firms": ["figure7.turnover", "figure7.differentiation"],
    "no_forecasts": ["text.no_forecasts"],
}


@pytest.fixture
def done(reproduced):
    return reproduced("nelson_winter")


@pytest.mark.parametrize("name", STATEMENTS)
def test_a_conclusion_agrees_with_its_statements_for_us_and_the_rival(done, name):
    rows = done.ledger.set_index("id").loc[[f"nelson_winter.{one}" for one in STATEMENTS[name]]]
    assert done.readings.passes[name].iloc[0] == (rows["verdict"] == "match").all()
    assert done.check("two_firms")[f"{name}_passes"].item() == (rows["rival"] == "match").all()


def test_a_case_has_the_numbers_of_the_table(done):
    study = done.study
    rigid = error_table(study.p, study.data, study.count, values=[0.0])
    assert study.case.best_b == criterion(study.table, "mape").idxmin()
    assert study.case.hours_error == pytest.approx(study.table.at[0.55, "hours_mape_mean"])
    assert study.case.rigid_gdp_error == pytest.approx(rigid["gdp_mape_mean"].item())


def test_repeats_vary_as_a_mean_of_60_runs_does(done):
    expected = done.study.table.at[0.55, "gdp_mape_sd"] / 60**0.5
    assert done.check("luck")["gdp_error"].std() == pytest.approx(expected, rel=0.15)


@pytest.mark.parametrize(("end", "year"), [("start", 1975), ("end", 1999)])
def test_the_best_b_of_other_years_is_no_accident_of_few_runs(done, end, year):
    more = replace(done.study, data=load(Sample(**{end: year})), count=300)
    assert more.case.best_b == done.check(end).at[year, "best_b"]
