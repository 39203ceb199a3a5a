"""Fold detail away on the web, and let a note stand once on its page.

In a page's Markdown, ``<!-- fold: Title -->`` folds all that follows: up to the next such comment,
``<!-- end of fold -->`` or the end of its section. A ``web fold`` is left out in print. In a
notebook, `plain` writes these comments.
"""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from docutils import nodes
from sphinx.application import Sphinx

from macromodels.ledger.markup import to_html
from macromodels.ledger.tables import SENTENCE_END

_MARK = re.compile(r"<!-- (?:(?:web )?fold: (.+)|(end of fold)) -->")
_END = "end of fold"
_CLAIM = re.compile(r'<td (?:id="[^"]+" )?class="mm-(match|fitted|near|differs)"')
_COUNTED = {
    "match": "✓ {} reproduced",
    "fitted": "✓ {} fitted or repeated",
    "near": "≈ {} near",
    "differs": "✗ {} differing",
}
_NOTE = re.compile(r"<li><b>(.*?)</b> (.*?)</li>")
_SHORT = 45  # characters of a sentence that is as brief as a reference to it


def fold(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Turn each comment into a fold that counts its verdicts, or in print into a title."""
    for section in list(doctree.findall(nodes.section)):
        _lift_comments(section)
    for section in list(doctree.findall(nodes.section)):
        titles = {n: title for n, node in enumerate(section.children) if (title := _mark(node))}
        for start, end in reversed(list(itertools.pairwise([*titles, len(section)]))):
            title, inside = titles[start], section.children[start + 1 : end]
            if title == _END:
                continue
            if app.builder.format == "html":
                _hide_repeated_title(title, inside)
                summary = f"<summary>{to_html(title)}{_count(inside)}</summary>"
                section.insert(end, _html("</details>"))
                section.insert(start, _html(f'<details class="mm-fold">{summary}'))
            elif section[start].astext().startswith("<!-- web"):
                del section[start:end]
                if len(section) == 1:  # only its heading is left
                    section.parent.remove(section)
            elif not isinstance(inside[0], nodes.section | nodes.target):
                section.insert(start, nodes.rubric(title, title))


def _mark(node: nodes.Node) -> str:
    """The title, if the node is a fold's comment."""
    found = isinstance(node, nodes.raw) and _MARK.fullmatch(node.astext().strip())
    return found[1] or found[2] if found else ""


def _lift_comments(section: nodes.section) -> None:
    """Move a comment in a section that is itself folded, and all after it, up beside that fold."""
    parent = section.parent
    marks = list(filter(None, map(_mark, parent.children[: parent.index(section)])))
    folded = marks and marks[-1] != _END
    first = next((n for n, node in enumerate(section.children) if _mark(node)), None)
    if folded and first is not None:
        rest = section.children[first:]
        del section[first:]
        parent.insert(parent.index(section) + 1, rest)


def _hide_repeated_title(title: str, inside: list[nodes.Node]) -> None:
    first = next(node for node in inside if not isinstance(node, nodes.target))
    if isinstance(first, nodes.section) and first[0].astext().lower() in title.lower():
        first["classes"].append("mm-titled")


def _html(code: str) -> nodes.raw:
    return nodes.raw("", code, format="html")


def _count(inside: list[nodes.Node]) -> str:
    html = "".join(raw.astext() for node in inside for raw in node.findall(nodes.raw))
    found = Counter(_CLAIM.findall(html))
    parts = [
        f'<span class="mm-{name}">{text.format(found[name])}</span>'
        for name, text in _COUNTED.items()
        if found[name]
    ]
    return f" <small>{' '.join(parts)}</small>" if parts else ""


def number_notes(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Number the notes under a page's tables, and replace a repeated one by a link to the first."""
    tables = [raw for raw in doctree.findall(nodes.raw) if _NOTE.search(raw.astext())]
    items = _numbered([note for raw in tables for note in _NOTE.findall(raw.astext())])
    for raw in tables:
        raw[:] = [nodes.Text(_NOTE.sub(lambda _: next(items), raw.astext()))]


def _numbered(notes: Sequence[tuple[str, str]]) -> Iterator[str]:
    """The items of a list for each title and text.

    Sentences share an item only if the very same notes have them. So a link leads to nothing
    that is true only of another claim, such as its cause.
    """
    split = [re.split(SENTENCE_END, text) for _, text in notes]
    places: dict[str, set[int]] = defaultdict(set)
    for place, sentences in enumerate(split):
        for sentence in sentences:
            places[sentence].add(place)
    shared_by = {s: found for s, found in places.items() if len(found) > 1 and len(s) > _SHORT}

    count = itertools.count(1)
    home: dict[str, int] = {}
    for (title, _), sentences in zip(notes, split, strict=True):
        earlier = dict.fromkeys(home[s] for s in sentences if s in home)
        links = ", ".join(f'<a href="#note-{n}">{n}</a>' for n in earlier)
        new = [sentence for sentence in sentences if sentence not in home]
        if links:
            new.append(f"See note {links}.")
        html = []
        for shared, group in itertools.groupby(new, key=shared_by.get):
            number, run = next(count), list(group)
            if shared:
                home |= dict.fromkeys(run, number)
            html.append(f'<li id="note-{number}"><b>{number}. {title}</b> {" ".join(run)}</li>')
        yield "\n".join(html)
