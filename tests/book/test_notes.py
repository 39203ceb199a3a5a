"""A repeated note becomes a link, which leads to nothing that is true only of another claim."""

import re

from bs4 import BeautifulSoup
from docutils import nodes
from hypothesis import example, given
from hypothesis import strategies as st

from chapters.tools.extension.folds import number_notes
from macromodels.ledger.tables import SENTENCE_END

UNKNOWN = "The cause is unknown."
SHOWN = "Shown cause: with the sample that ends a year earlier, we get 0.5."
CONTEXT = [f"The authors' series number {n} is lost, and ours is revised." for n in range(3)]


@given(st.lists(st.lists(st.sampled_from([UNKNOWN, SHOWN, *CONTEXT]), min_size=1, unique=True)))
@example([[SHOWN, CONTEXT[0]], [UNKNOWN, CONTEXT[0]]])
def test_a_note_with_those_that_it_links_to_says_what_it_said_and_no_more(notes):
    tables = [nodes.raw("", f"<li><b>Claim.</b> {' '.join(note)}</li>") for note in notes]
    number_notes(None, nodes.section("", *tables), "page")
    sentences = {}
    for note, table in zip(notes, tables, strict=True):
        said = []
        for item in BeautifulSoup(table.astext(), "html.parser").find_all("li"):
            item.b.extract()
            text = item.text.partition("See note")[0].strip()
            sentences[f"#{item['id']}"] = own = re.split(SENTENCE_END, text) if text else []
            said += own + [one for link in item.find_all("a") for one in sentences[link["href"]]]
        assert sorted(said) == sorted(note)
    long = [one for own in sentences.values() for one in own if one != UNKNOWN]
    assert len(long) == len(set(long))
