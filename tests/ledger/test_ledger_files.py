from pathlib import Path

import pandas as pd
import pytest

from macromodels import InputError
from macromodels.files import RECORD
from macromodels.ledger import read_conclusions, read_ledger, write_ledger
from macromodels.ledger.record import movements, update_record

STORED = Path(__file__).with_name("stored")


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


@pytest.mark.parametrize(("number", "version"), [(1, "0.2.0"), (2, "0.3.0")])
def test_stored_conclusions_open_whole_and_their_ids_live_on(number, version, tmp_path):
    path = STORED / f"conclusions{number}.csv"
    stored, opened = pd.read_csv(path, dtype=str, keep_default_na=False), read_conclusions(path)
    pd.testing.assert_frame_equal(opened[stored.columns], stored)
    assert list(opened) == list(read_conclusions())
    assert set(opened["version"]) == {version} and set(opened["format_version"]) == {str(number)}
    assert set(stored["id"]) <= set(read_conclusions()["id"])
    opened.to_csv(tmp_path / "again.csv", index=False)
    pd.testing.assert_frame_equal(read_conclusions(tmp_path / "again.csv"), opened)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("read", "name"), [(read_ledger, "version2"), (read_conclusions, "conclusions1")]
)
def test_a_file_that_a_spreadsheet_saved_opens(read, name, encoding, separator, tmp_path):
    table = read(STORED / f"{name}.csv").assign(test='“R²”; "a", b\tc')
    table = table.map(lambda text: text.encode(encoding, "replace").decode(encoding))
    text = table.to_csv(sep=separator, index=False, lineterminator="\r\n") + separator * 3 + "\r\n"
    (tmp_path / "saved.csv").write_bytes(text.encode(encoding))
    pd.testing.assert_frame_equal(read(tmp_path / "saved.csv"), table)


def test_decimal_commas_are_undone_in_the_numbers_alone(tmp_path):
    record = read_ledger()
    numbers = ["published", "reproduced", "standard_error", "as_printed"]
    saved = record.assign(**{name: record[name].str.replace(".", ",") for name in numbers})
    saved.to_csv(tmp_path / "saved.csv", sep=";", index=False)
    pd.testing.assert_frame_equal(read_ledger(tmp_path / "saved.csv"), record)


@pytest.mark.parametrize("text", ["2.858.133", "Jul 64", "1,568", "1,568.63", "82%"])
@pytest.mark.parametrize("column", ["published", "reproduced"])
def test_a_reformatted_number_is_named(ledger, tmp_path, column, text):
    write_ledger(edited(ledger, column, text), tmp_path / "saved.csv")
    with pytest.raises(InputError, match=f"{column} in row 2 is '{text}', which a spreadsheet"):
        read_ledger(tmp_path / "saved.csv")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "Cannot read"),
        (b"id,paper\n\x81\x8d", "not text in UTF-8"),
        (b"My results,\nid,paper\n", "starts with 'My results'"),
        ((STORED / "conclusions1.csv").read_bytes()[:83], "row 2 has no readings"),
        (RECORD.read_bytes(), "lacks the columns conclusion, status"),
    ],
    ids=["empty", "binary", "title", "cut off", "ledger"],
)
def test_another_file_is_no_file_of_conclusions(tmp_path, content, cause):
    (tmp_path / "other.csv").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_conclusions(tmp_path / "other.csv")


def test_a_compressed_ledger_opens(ledger, tmp_path):
    ledger.to_csv(tmp_path / "ledger.csv.gz", index=False)
    pd.testing.assert_frame_equal(read_ledger(tmp_path / "ledger.csv.gz"), ledger)
