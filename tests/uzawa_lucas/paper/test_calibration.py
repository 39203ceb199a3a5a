import pytest

from macromodels.uzawa_lucas import recovered
from macromodels.uzawa_lucas.paper import calibration, exhibits


@pytest.mark.parametrize("model", ["eg", "kpr"])
def test_the_routine_gives_the_stored_calibration(model):
    fresh, stored = calibration.recover(model), recovered(model)
    for name in ("hours", *calibration.FREE):
        expected = getattr(stored.targets, name)
        assert getattr(fresh.targets, name) == pytest.approx(expected, rel=1e-4)
    assert fresh.shocks == pytest.approx(stored.shocks, rel=1e-4)


def test_the_stored_alternatives_are_the_routines():
    stored = calibration.identification()
    assert list(stored.index) == list(calibration.ALTERNATIVES)
    fresh = calibration.alternative(**calibration.ALTERNATIVES["Growth 0.004"])
    assert fresh == pytest.approx(stored.loc["Growth 0.004"].to_dict(), rel=1e-3)


def test_the_routine_needs_no_cell_that_is_not_marked_fitted(reproduced, monkeypatch):
    ledger = reproduced("uzawa_lucas").ledger
    marked = ledger.loc[ledger["basis"] == "fitted", "id"].str.removeprefix("uzawa_lucas.")
    values = calibration.published_values("uzawa_lucas")
    monkeypatch.setattr(
        calibration, "published_values", lambda _: values[values.index.isin(marked)]
    )
    monkeypatch.setattr(calibration, "SAMPLES", 100)
    for model in ("eg", "kpr"):
        assert calibration.recover(model).shocks == pytest.approx(recovered(model).shocks, rel=0.1)


def test_the_ledger_has_every_cell_and_most_model_cells_agree(reproduced):
    cells = reproduced("uzawa_lucas").ledger.query("exhibit != 'text'")
    models = cells[cells["data"] == ""]
    assert (len(cells), len(models)) == (495, 341)
    assert models["verdict"].isin(["match", "near"]).sum() >= 320


def test_the_lead_explains_the_printed_investment_cells(reproduced):
    both = exhibits.both_datings(reproduced("uzawa_lucas").study)
    cells = both.filter(regex=r"table1.corr_i|table3.(?!sd).*\.i", axis=0)
    misses = cells[["Ahead", "Consistent"]].sub(cells["Paper"], axis=0).abs()
    assert misses["Ahead"].max() < 0.05 < 0.1 < misses["Consistent"].mean()
