"""The ledger of record against a fresh run of every paper."""

import pytest

from macromodels.ledger import read_conclusions, read_ledger, read_published
from macromodels.ledger.record import movements
from macromodels.ledger.rules import verdict
from macromodels.registry import KEYS


@pytest.fixture(params=KEYS)
def key(request):
    return request.param


@pytest.fixture
def record(key):
    return read_ledger().query("paper == @key")


def test_no_result_has_moved(key, record, reproduced):
    moved = movements(record, reproduced(key).ledger)
    assert not moved, "If this is deliberate, run `macromodels refresh`:\n" + "\n".join(moved)


def test_no_conclusion_has_moved(key, reproduced):
    record, fresh = read_conclusions().query("paper == @key"), reproduced(key).conclusions
    assert movements(record, fresh) == []
    assert 3 <= len(fresh) <= 6 and fresh["readings"].astype(int).min() >= 8
    assert not reproduced(key).readings.options.duplicated().any()


def test_every_paper_has_a_rival_that_misses_something_we_get(record):
    assert (record["rival"] == "match").any()
    assert ((record["verdict"] == "match") & record["rival"].isin(["near", "differs"])).any()


def test_every_published_value_is_on_record_as_printed(key, record):
    assert list(record["id"]) == list(read_published(key).index)
    assert list(record["published"]) == list(read_published(key)["published"])


def test_every_disagreement_has_a_note(record):
    unexplained = record[
        record["verdict"].isin(["differs", "not_computable"]) & (record["note"] == "")
    ]
    assert list(unexplained["id"]) == []
    notes = record.query("verdict == 'differs'")["note"]
    assert notes.str.contains("Shown cause:|The cause is unknown").all()


def test_a_reader_can_recompute_each_verdict_from_its_row(record):
    for row in record.query("kind != 'statement' and reproduced != ''").itertuples():
        error = float(row.standard_error or 0)
        assert verdict(row.kind, row.published, float(row.reproduced), error) == row.verdict, row.id


def test_the_record_holds_the_registered_papers_in_order():
    assert tuple(read_ledger()["paper"].unique()) == KEYS
