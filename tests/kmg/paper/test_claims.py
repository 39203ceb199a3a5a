"""The paper's tables, and the command line."""

from macromodels.kmg.paper import calibration


def test_the_model_tables_are_reproduced(reproduced):
    ledger = reproduced("kmg").ledger
    for exhibits, cells, least in ((["table3", "table4", "table5"], 50, 46), (["table6"], 81, 72)):
        rows = ledger[ledger["exhibit"].isin(exhibits)]
        assert len(rows) == cells and set(rows["verdict"]) <= {"match", "near"}
        assert ((rows["verdict"] == "match") & (rows["basis"] != "fitted")).sum() >= least


def test_the_numbers_that_chose_the_cycle_are_fitted(reproduced):
    fitted = reproduced("kmg").ledger.query("basis == 'fitted'")
    assert set(fitted["id"]) == {"kmg.figure5.period", "kmg.table6.u.peak", "kmg.table6.u.trough"}


def test_the_printed_beta_iu_misses_most_of_table6(reproduced):
    score = calibration.table6_score(reproduced("kmg").study.printed)
    assert score["differs"] > 3 * (score["match"] + score["near"])
