import pandas as pd
import pytest

from macromodels import InputError
from macromodels.files import RECORD
from macromodels.ledger import read_ledger, write_ledger
from macromodels.ledger.record import movements, update_record


@pytest.fixture
def ledger():
    return read_ledger().query("paper == 'hicks'")


def edited(ledger, column, value):
    return ledger.assign(**{column: [value, *ledger[column][1:]]})


def test_a_ledger_survives_a_round_trip(ledger, tmp_path):
    write_ledger(ledger, tmp_path / "new" / "ledger.csv")
    pd.testing.assert_frame_equal(read_ledger(tmp_path / "new" / "ledger.csv"), ledger)


def test_movements_see_a_change_but_not_rounding(ledger):
    value = float(ledger["reproduced"][0])
    assert movements(ledger, edited(ledger, "reproduced", str(value * (1 + 1e-6)))) == []
    assert len(movements(ledger, edited(ledger, "reproduced", str(value * (1 + 1e-4))))) == 1
    assert "verdict moved" in movements(ledger, edited(ledger, "verdict", "match"))[0]
    assert movements(ledger, ledger[1:]) == ["hicks.text.c0: no longer computed"]
    assert movements(ledger[1:], ledger) == ["hicks.text.c0: not in the record"]


def test_updating_one_paper_keeps_the_others(ledger, tmp_path):
    path, other = tmp_path / "record.csv", ledger.assign(paper="other")
    write_ledger(pd.concat([ledger, other]), path)
    update_record(ledger[:2], ("hicks", "other"), path)
    assert list(read_ledger(path)["paper"]) == ["hicks"] * 2 + ["other"] * len(other)


def test_the_record_cannot_be_overwritten(ledger):
    with pytest.raises(InputError, match="ledger of record"):
        write_ledger(read_ledger(), RECORD)


def test_foreign_and_future_files_are_refused(ledger, tmp_path):
    path = tmp_path / "ledger.csv"
    with pytest.raises(InputError, match="Cannot read"):
        read_ledger(path)
    write_ledger(ledger.drop(columns="verdict"), path)
    with pytest.raises(InputError, match="lacks the columns verdict"):
        read_ledger(path)
    write_ledger(edited(ledger, "format_version", ""), path)
    with pytest.raises(InputError, match="row 2 has no format_version"):
        read_ledger(path)
    write_ledger(ledger.assign(format_version="99"), path)
    with pytest.raises(InputError, match="Upgrade"):
        read_ledger(path)


@pytest.mark.parametrize(("number", "version"), [(1, "0.1.0"), (2, "0.2.0")])
def test_a_stored_ledger_opens_whole_and_its_ids_live_on(number, version, checkout, tmp_path):
    path = checkout / "tests" / "ledger" / "stored" / f"version{number}.csv"
    stored, opened = pd.read_csv(path, dtype=str, keep_default_na=False), read_ledger(path)
    pd.testing.assert_frame_equal(opened[stored.columns], stored)
    assert list(opened) == list(read_ledger()) and set(opened["version"]) == {version}
    assert set(stored["id"]) <= set(read_ledger()["id"])
    write_ledger(opened, tmp_path / "again.csv")
    pd.testing.assert_frame_equal(read_ledger(tmp_path / "again.csv"), opened)
