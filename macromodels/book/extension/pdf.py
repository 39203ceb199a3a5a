"""Make the book fit the printed page."""

from docutils import nodes
from sphinx.application import Sphinx

_LINE = 105  # characters across the page in the tables' type
_PADDING = 3
_LONGEST_UNBROKEN = 34


def lay_out(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Size each table's columns by their content, and give the bibliography one heading."""
    if app.builder.format != "latex":
        return
    for table in doctree.findall(nodes.table):
        _size_columns(table)
    # LaTeX sets the bibliography under a heading of its own, which would leave this page empty.
    for section in list(doctree.findall(nodes.section)):
        if section.next_node(nodes.title).astext() == "Bibliography":
            section.replace_self(section.children[1:])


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
    table["classes"] = ["colwidths-given", "longtable"]
