"""The ledger of record against a fresh run of every paper."""

import re

import pytest

from macromodels.ledger import read_conclusions, read_ledger, read_published
from macromodels.ledger.record import movements
from macromodels.ledger.rules import BASES, verdict
from macromodels.ledger.tables import SENTENCE_END
from macromodels.registry import KEYS, get_paper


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
    assert not reproduced(key).readings.options.duplicated().any()


def test_each_conclusion_has_its_answers_and_a_short_finding(key):
    rows = read_conclusions().query("paper == @key").to_dict("records")
    assert 3 <= len(rows) <= 9
    for row, one in zip(rows, get_paper(key).evidence.conclusions, strict=True):
        assert row["status"] in ("holds", "depends", "fails") and row["basis"] in BASES
        assert row["robust"] and one.label and bool(row["new_data"]) == one.on_data, row["id"]
        assert 1 <= len(re.split(SENTENCE_END, row["finding"])) <= 2, row["id"]
        assert "{" in one.finding and len(row["finding"].split()) <= 60, row["id"]
    assert any(row["rival"] for row in rows)


def test_new_data_have_an_interval_and_every_check_a_test(key, reproduced):
    done = reproduced(key)
    for check in done.paper.evidence.checks:
        found = done.answers.checks[check.name]
        assert check.reason and found.measures.count().max() >= 1, check.name
        if check.conclusions:  # otherwise it only measures, and gives no answer
            assert found.passes.count().min() >= (100 if check.draws else 1), check.name
            assert check.draws or check.question != "new_data", check.name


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
