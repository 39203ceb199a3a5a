"""Make the book fit the printed page."""

import re

from docutils import nodes
from sphinx.application import Sphinx

_LINE = 105  # characters across the page in the tables' type
_PADDING = 3
_ROWS_KEPT_TOGETHER = 18
_NUMBER = re.compile(r"[+−]?\d*\.?\d+ $")
_LONGEST_UNBROKEN = 34


def lay_out(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Fit tables and their notes to the page, and give the bibliography one heading."""
    if app.builder.format != "latex":
        return
    for table in list(doctree.findall(nodes.table)):
        # A table's title must not be left behind at the foot of a page.
        table.parent.insert(table.parent.index(table), _latex("\\par\\nopagebreak "))
        _size_columns(table)
        _stack_values(table)
    for notes in list(doctree.findall(nodes.bullet_list)):
        if "cell_output" in notes.parent["classes"]:
            notes.replace_self([_latex("{\\footnotesize"), notes.deepcopy(), _latex("\\par}")])
    # LaTeX sets the bibliography under a heading of its own, which would leave this page empty.
    for section in list(doctree.findall(nodes.section)):
        if section.next_node(nodes.title).astext() == "Bibliography":
            section.replace_self(section.children[1:])


def _latex(code: str) -> nodes.raw:
    return nodes.raw("", code, format="latex")


def _stack_values(table: nodes.table) -> None:
    """Set our value, which is bold, under the paper's. An empty cell would add a blank line."""
    for text in list(table.findall(nodes.paragraph)):
        parts = [part for part in text.children if part.astext()]
        if not text.astext():
            text.parent.remove(text)
        elif (
            len(parts) == 2
            and isinstance(parts[1], nodes.strong)
            and _NUMBER.match(parts[0].astext())
        ):
            text.insert(text.index(parts[1]), _latex("\\newline "))


def _size_columns(table: nodes.table) -> None:
    """Give each column its longest word, and share the rest among those that would wrap."""
    rows = [[entry.astext() for entry in row.children] for row in table.findall(nodes.row)]
    least, most = [], []
    for head, *body in zip(*rows, strict=True):
        word = max(len(word) for text in (head, *body) for word in text.split(" "))
        least.append(min(word, _LONGEST_UNBROKEN) + _PADDING)
        most.append(max(word, *map(len, body), min(len(head), _LONGEST_UNBROKEN)) + _PADDING)
    spare, wanted = max(_LINE - sum(least), 0), max(sum(most) - sum(least), 1)
    for column, low, high in zip(table.findall(nodes.colspec), least, most, strict=True):
        column["colwidth"] = round(low + (high - low) * min(spare / wanted, 1))
    table["classes"] = ["colwidths-given", *["longtable"] * (len(rows) > _ROWS_KEPT_TOGETHER)]
