"""The paper's tables, and the command line."""

from macromodels.kmg.paper import calibration


def test_the_model_tables_are_reproduced(reproduced):
    ledger = reproduced("kmg").ledger
    tables = ledger[ledger["exhibit"].isin(["table3", "table4", "table5", "table6"])]
    assert len(tables) == 131 and set(tables["verdict"]) <= {"match", "near"}
    timing = tables[tables["id"].str.contains(r"table6\..*\.(?:lag|sd)")]
    assert len(timing) == 39 and (timing["verdict"] == "match").sum() >= 38


def test_in_table6_exactly_what_rests_on_the_chosen_round_is_fitted(reproduced):
    rows = reproduced("kmg").ledger.query("exhibit == 'table6'")
    assert (rows["basis"] == "fitted").equals(rows["id"].str.endswith((".peak", ".trough")))


def test_the_printed_beta_iu_misses_most_of_table6(reproduced):
    score = calibration.table6_score(reproduced("kmg").study.printed)
    assert score["differs"] > 3 * (score["match"] + score["near"])
