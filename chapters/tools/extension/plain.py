"""From a notebook's plain Markdown to the MyST that the site and the PDF are built from.

A stored notebook must read well as it is, so it has no roles, labels or directives. It has:

- citations as links to an entry's address, or to its key in ``references.bib``;
- ``<a id="NAME"></a>`` for a label;
- a figure's caption in the Markdown cell after it, with the tag ``caption``;
- a fold as a heading that JupyterLab collapses, with the tag ``web-fold`` if the PDF leaves it out;
- a solution in ``<details>``, which the PDF leaves out.
"""

import functools
import re
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from pybtex.database import parse_file
from sphinx.application import Sphinx

from chapters.tools.numbers import MARK, SOLUTION
from macromodels.files import REFERENCES

COLLAPSED = "jp-MarkdownHeadingCollapsed"

_LINK = re.compile(r"\[([^\[\]]+)\]\(([^()\s]+)\)")
_LABEL = re.compile(r'(?m)^<a id="([^"]+)"></a>$')
_HEADING = re.compile(r"(#+) (.+)")


def read(app: Sphinx, page: str, source: list[str]) -> None:
    """Convert a notebook as Sphinx reads it."""
    if Path(app.env.doc2path(page)).suffix == ".ipynb":
        notebook = nbformat.reads(source[0], as_version=4)
        to_myst(notebook, web=app.builder.format == "html")
        source[0] = nbformat.writes(notebook)


def keep_labels(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Write the labels of a solution or a fold, which Sphinx would drop from raw HTML."""
    for raw in list(doctree.findall(nodes.raw)):
        if raw["ids"]:
            raw.parent.insert(raw.parent.index(raw), nodes.target(ids=raw["ids"]))
            raw["ids"] = []


def to_myst(notebook: Any, *, web: bool) -> None:
    """Rewrite a notebook's Markdown cells."""
    cells: list[Any] = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _text(cell.source, web)
        if "caption" in cell.metadata.get("tags", ()):
            cells[-1].metadata.mystnb.figure["caption"] = " ".join(cell.source.split())
        else:
            cells.append(cell)
    notebook.cells = cells
    _mark_folds([cell for cell in cells if cell.cell_type == "markdown"])


def _text(text: str, web: bool) -> str:
    text = _LABEL.sub(r"(\1)=", _LINK.sub(_link, MARK.sub(r"\2", text)))
    if web:
        return text.replace("<details>", '<details class="mm-fold">')
    return SOLUTION.sub("", text)


def _link(link: re.Match[str]) -> str:
    words, target = link.groups()
    if key := _references().get(target):
        return f"{{cite:{'year' if words.isdigit() else 't'}}}`{key}`"
    # On the site, a label is found on whichever page it stands.
    return f"[{words}]({re.sub(r'^[a-z_]+[.](md|ipynb)(?=#)', '', target)})"


@functools.cache
def _references() -> dict[str, str]:
    """The key of each entry of the bibliography, by the targets that link to it."""
    found = {}
    for key, entry in parse_file(REFERENCES, "bibtex").entries.items():
        found[f"../data/references.bib#{key}"] = key
        if "url" in entry.fields:
            found[entry.fields["url"]] = key
        if "doi" in entry.fields:
            found[f"https://doi.org/{entry.fields['doi']}"] = key
    return found


def _mark_folds(cells: list[Any]) -> None:
    """Put a fold's comment in place of each collapsed heading, and raise those under it."""
    fold = 0  # the level of the heading of the fold that we are in
    for cell in cells:
        lines, in_code = cell.source.split("\n"), False
        for number, line in enumerate(lines):
            in_code ^= line.startswith("```")
            if in_code or not (heading := _HEADING.fullmatch(line)):
                continue
            level = len(heading[1])
            if number == 0 and cell.metadata.get(COLLAPSED):
                kind = "web fold" if "web-fold" in cell.metadata.get("tags", ()) else "fold"
                lines[0], fold = f"<!-- {kind}: {heading[2]} -->", level
            elif 0 < fold < level:
                lines[number] = line[1:]
            elif level == fold:
                lines[0], fold = f"<!-- end of fold -->\n\n{lines[0]}", 0  # before its labels
            else:
                fold = 0
        cell.source = "\n".join(lines)
