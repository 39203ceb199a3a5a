"""Make the book fit the printed page."""

import re
from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

# The scorecard and the errata repeat the chapters, and the others are for looking things up.
WEB_ONLY = (
    "scorecard", "errata", "data", "scenarios", "own_data", "sweeps", "commands", "performance",
    "api", "contributing", "publishing",
)  # fmt: skip

_ONLINE = (
    "This printed edition leaves out the notes on single claims, the solutions to the exercises, "
    "the scorecard, the longest listings and the reference. They are in the web edition, where "
    "each explorer has sliders."
)
_LINE = 125  # characters across the page in the tables' type
_PADDING = 3
_SIDE_BY_SIDE = 7  # the most columns that have room for our value beside the paper's
_ROWS_KEPT_TOGETHER = 8
_NUMBER = re.compile(r"[+−]?\d*\.?\d+ $")
_LONGEST_UNBROKEN = 34


def lay_out(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Leave out what is for looking up, fit the rest, and give the bibliography one heading."""
    if app.builder.format != "latex":
        return
    _drop_web_pages(doctree)
    _drop_detail(doctree)
    _shape_pictures(doctree)
    for table in list(doctree.findall(nodes.table)):
        # A table's title must not be left behind at the foot of a page.
        table.parent.insert(table.parent.index(table), _latex("\\par\\nopagebreak "))
        _size_columns(table)
        _stack_values(table, stack=table.next_node(nodes.tgroup)["cols"] > _SIDE_BY_SIDE)
    for output in doctree.findall(nodes.container):
        if "cell_output" in output["classes"]:
            output.insert(0, _latex("{\\footnotesize "))
            output.append(_latex("\\par}"))
    # LaTeX sets the bibliography under a heading of its own, which would leave this page empty.
    for section in list(doctree.findall(nodes.section)):
        if section.next_node(nodes.title).astext() == "Bibliography":
            section.replace_self(section.children[1:])


def _drop_web_pages(doctree: nodes.document) -> None:
    """A link to a page that is left out becomes its text."""
    for page in list(doctree.findall(addnodes.start_of_file)):
        if page["docname"].removeprefix("chapters/") in WEB_ONLY:
            page.parent.remove(page)
    contents = doctree.next_node(nodes.compound)
    contents.parent.insert(contents.parent.index(contents), nodes.paragraph(_ONLINE, _ONLINE))
    for link in list(doctree.findall(nodes.reference)):
        if re.match(rf"%chapters/({'|'.join(WEB_ONLY)})\b", link.get("refuri", "")):
            link.replace_self([*link.children, nodes.Text(" (online)")])


def _drop_detail(doctree: nodes.document) -> None:
    """Leave out the notes on single claims and what follows them, and the cells that are hidden."""
    for box in list(doctree.findall(nodes.container)):
        if "tag_hide-cell" in box["classes"]:
            box.clear()
        elif "cell_output" in box["classes"]:
            lists = [
                n for n, part in enumerate(box.children) if isinstance(part, nodes.bullet_list)
            ]
            if lists and box.children[lists[0]].next_node(nodes.emphasis):
                del box[lists[0] :]


def _shape_pictures(doctree: nodes.document) -> None:
    """Set a small picture beside its paragraph, and the others narrower than the text."""
    for image in list(doctree.findall(nodes.image)):
        if "mm-thumbnail" not in image["classes"]:
            image["width"] = "72%"
            continue
        cell = next(box for box in _ancestors(image) if "cell" in box["classes"])
        place, section = cell.parent.index(cell), cell.parent
        image["width"] = "100%"
        section[place : place + 2] = [
            _latex("\\par\\medskip\\noindent\\begin{minipage}[c]{0.22\\linewidth}"),
            image.deepcopy(),
            _latex("\\end{minipage}\\hfill\\begin{minipage}[c]{0.75\\linewidth}"),
            section[place + 1],
            _latex("\\end{minipage}\\par\\medskip "),
        ]


def _ancestors(node: nodes.Element) -> Iterator[nodes.Element]:
    while node := node.parent:
        yield node


def _latex(code: str) -> nodes.raw:
    return nodes.raw("", code, format="latex")


def _stack_values(table: nodes.table, stack: bool) -> None:
    """Set our value, which is bold, under the paper's. An empty cell would add a blank line."""
    for text in list(table.findall(nodes.paragraph)):
        parts = [part for part in text.children if part.astext()]
        if not text.astext():
            text.parent.remove(text)
        elif (
            stack
            and len(parts) == 2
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
    table["classes"] = ["colwidths-given"]
    if len(rows) > _ROWS_KEPT_TOGETHER:
        table["classes"].append("longtable")
