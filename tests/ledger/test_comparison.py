import pandas as pd
import pytest

from macromodels import InputError
from macromodels.book import table
from macromodels.ledger import read_ledger
from macromodels.ledger.markup import to_html, to_markdown
from macromodels.ledger.tables import comparison, score


@pytest.fixture
def ledger():
    return read_ledger().query("paper == 'hicks'")


def test_a_pattern_ends_at_a_dot(ledger):
    html = comparison("hicks", ledger, ["text.c0"])._repr_mimebundle_()["text/html"]
    assert 'id="hicks.text.c0"' in html and 'id="hicks.text.c0.t"' in html
    assert "hicks.text.consumption" not in html
    with pytest.raises(InputError, match="Its exhibits: text, figure1"):
        comparison("hicks", ledger, ["text.c"])


def test_only_a_match_that_is_neither_fitted_nor_a_repeat_is_reproduced():
    rows = [
        ["match", "inferred", "", "match", ""],
        ["match", "inferred", "", "differs", ""],
        ["match", "fitted", "", "match", ""],
        ["match", "inferred", "identity", "match", ""],
        ["near", "fitted", "", "", ""],
        ["differs", "inferred", "", "match", "Shown cause: another lag."],
        ["differs", "inferred", "", "", "The cause is unknown."],
    ]
    ledger = pd.DataFrame(rows, columns=["verdict", "basis", "repeats", "rival", "note"])
    counts = repr(score(ledger.assign(paper="x"), by="paper")).splitlines()[1].split()
    assert counts == ["x", "7", "2", "1", "1", "1", "1", "2", "1"]


def test_text_stays_text_and_symbols_get_subscripts():
    assert to_html("<b>σ_y, as_printed, a_b.csv") == "&lt;b&gt;σ<sub>y</sub>, as_printed, a_b.csv"
    assert to_markdown("<b>|β_Iu|") == r"\<b\>\|β{sub}`Iu`\|"


def test_a_long_table_is_shown_whole_and_without_negative_zero():
    shown = table(pd.Series([-1e-17, *range(1, 500)], dtype=float), ".1f")._repr_mimebundle_()
    assert shown["text/plain"].splitlines()[1].split() == ["0", "0.0"]
    assert all("250.0" in text for text in shown.values())
