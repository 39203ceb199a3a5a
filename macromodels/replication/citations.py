"""A sentence and BibTeX for one claim or conclusion of the record."""

import difflib
import functools
from dataclasses import dataclass

from pybtex.database import parse_file
from pylatexenc.latexencode import unicode_to_latex

from macromodels._version import __version__
from macromodels.errors import InputError
from macromodels.files import REFERENCES
from macromodels.ledger import conclusions
from macromodels.ledger.published import IDENTITY
from macromodels.ledger.record import read_conclusions, read_ledger
from macromodels.ledger.tables import Row, exhibit_name, shown, signed, words
from macromodels.registry import get_paper
from macromodels.replication import address

AUTHOR = "The macromodels contributors"
TITLE = "Five Models of Growth and Cycles"
YEAR = 2026

_SUBSCRIPTS, _SUPERSCRIPTS = "₀₁₂₃₄₅₆₇₈₉", {"ᵗ": "t", "ᵉ": "e", "ⁿ": "n", "ˢ": "s", "ᵈ": "d"}
_SCRIPTS = {
    **{digit: rf"\textsubscript{{{n}}}" for n, digit in enumerate(_SUBSCRIPTS)},
    **{letter: rf"\textsuperscript{{{plain}}}" for letter, plain in _SUPERSCRIPTS.items()},
}


@dataclass(frozen=True)
class Citation:
    """A `sentence` on one claim, a BibTeX `entry` for it, and the `original` paper's entry."""

    sentence: str
    entry: str
    original: str

    @property
    def bibtex(self) -> str:
        """Both entries."""
        return f"{self.entry}\n\n{self.original}"


def cite(claim: str) -> Citation:
    """Cite a claim or a conclusion of the record by its id, such as ``"hicks.text.mpc"``."""
    rows = {row["id"]: row for row in citable()}
    if claim not in rows:
        within = [known for known in rows if known.startswith(f"{claim}.")]
        close = within[:3] or difflib.get_close_matches(claim, rows)
        offer = f" Did you mean {', '.join(close)}?" if close else ""
        raise InputError(f"There is no claim '{claim}'.{offer} The book's scorecard lists all.")
    return citation(rows[claim])


def citable() -> list[Row]:
    """Every conclusion and every claim of the record."""
    return read_conclusions().to_dict("records") + read_ledger().to_dict("records")


def _on_conclusion(row: Row) -> str:
    return (
        f"According to macromodels {__version__}, the conclusion “{row['conclusion']}” of "
        f"{get_paper(row['paper']).credit} {conclusions.in_words(row)}. {conclusions.finding(row)}"
    )


def _on_claim(row: Row) -> str:
    place = "the text" if row["exhibit"] == "text" else exhibit_name(row["exhibit"])
    if row["verdict"] == "not_computable":
        ours = "cannot compute it"
    elif row["kind"] == "statement":
        ours = f"finds that its test {row['reproduced']}"
    else:
        ours = f"obtains {shown(row)}"
    published = f"“{row['published']}”" if row["kind"] == "statement" else signed(row["published"])
    basis = words(row["basis"]) + (", so not a reproduction" if row["basis"] == "fitted" else "")
    if row["repeats"]:
        basis += "; an identity" if row["repeats"] == IDENTITY else f"; repeats {row['repeats']}"
    if row["rival"] == "match":
        basis += "; a rival without the paper's mechanism matches it"
    return (
        f"For “{row['label']}”, {place} of {get_paper(row['paper']).credit} gives {published}, and "
        f"macromodels {__version__} {ours} (verdict: {words(row['verdict'])}; basis: {basis})."
    )


def citation(row: Row) -> Citation:
    """The citation of one row of the record."""
    claim, finding = row["id"], _on_conclusion(row) if "status" in row else _on_claim(row)
    link = address.site() and f"{address.edition()}chapters/{row['paper']}.html#{claim}"
    fields = {
        "author": f"{{{AUTHOR}}}",
        "title": f"{{{TITLE}}}, result {{{_latex(claim)}}}",
        "howpublished": "Online book",
        "year": YEAR,
        "version": __version__,
        "note": _latex(finding),
        "url": link,
    }
    body = ",\n".join(f"  {name} = {{{value}}}" for name, value in fields.items() if value)
    entry = f"@misc{{macromodels:{claim},\n{body}\n}}"
    return Citation(f"{finding} See {TITLE}, {link or claim}.", entry, _original(row["paper"]))


def _latex(text: str) -> str:
    return unicode_to_latex(text, unknown_char_warning=False).translate(str.maketrans(_SCRIPTS))


@functools.cache
def _original(key: str) -> str:
    return parse_file(REFERENCES, "bibtex").entries[key].to_string("bibtex").strip()
