"""Whole tables as HTML for the web, Markdown for the PDF and text for the terminal."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

# A one-letter symbol with a short subscript, such as β_Iu, but not a name such as as_printed.
_SUBSCRIPT = re.compile(r"(?<![\w.])([^\W\d_])_([^\W_]{1,3})(?!\w|\.\w)")
_MARKDOWN_SPECIAL = re.compile(r"([\\`*_{}\[\]<>|$#&~])")


def to_html(text: str) -> str:
    """Escape text and set its subscripts."""
    return _SUBSCRIPT.sub(r"\1<sub>\2</sub>", html.escape(text, quote=False))


def to_markdown(text: str) -> str:
    """Escape text and set its subscripts, in MyST."""
    pieces = _SUBSCRIPT.split(text)
    return "".join(
        f"{{sub}}`{piece}`" if place % 3 == 2 else _MARKDOWN_SPECIAL.sub(r"\\\1", piece)
        for place, piece in enumerate(pieces)
    )


@dataclass(frozen=True)
class Cell:
    """A cell's text and, where a page shows more, its HTML, CSS class, anchor and MyST."""

    text: str
    html: str | None = None
    style: str = ""
    anchor: str = ""
    markdown: str | None = None

    def tag(self, name: str, *, leads: bool = False) -> str:
        """The cell as an HTML element. The one that `leads` a row is set flush left."""
        attributes = {"id": self.anchor, "class": self.style}
        if leads or self.style == "mm-prose":  # a notebook has none of the site's styles
            attributes["style"] = "text-align: left"
        opening = "".join(f' {key}="{value}"' for key, value in attributes.items() if value)
        return f"<{name}{opening}>{self.html or to_html(self.text)}</{name}>"


@dataclass(frozen=True)
class Block:
    """One grid of cells. The first column names the rows."""

    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    title: str = ""
    style: str = ""

    def html(self) -> str:
        """The block as a table that scrolls by itself on a narrow screen."""
        title = f'<p class="mm-title">{to_html(self.title)}</p>' if self.title else ""
        head = "".join(cell.tag("th", leads=n == 0) for n, cell in enumerate(self.header))
        body = "".join(
            f"<tr>{first.tag('th', leads=True)}{''.join(cell.tag('td') for cell in rest)}</tr>\n"
            for first, *rest in self.rows
        )
        classes = f"mm-table {self.style}".strip()
        return (
            f'{title}<div class="mm-scroll" tabindex="0"><table class="{classes}">\n'
            f"<thead><tr>{head}</tr></thead>\n<tbody>\n{body}</tbody></table></div>\n"
        )

    def markdown(self) -> str:
        """The block as a pipe table."""
        lines = [self.header, *self.rows]
        head, *body = ([c.markdown or to_markdown(c.text) for c in row] for row in lines)
        rule = [":--"] + ["--:"] * (len(head) - 1)
        title = f"**{to_markdown(self.title)}**\n\n" if self.title else ""
        return title + "\n".join(f"| {' | '.join(line)} |" for line in [head, rule, *body])

    def text(self) -> str:
        """The block in aligned columns."""
        lines = [[cell.text for cell in row] for row in [self.header, *self.rows]]
        lead, *widths = (max(map(len, column)) for column in zip(*lines, strict=True))
        aligned = [
            "  ".join([first.ljust(lead), *map(str.rjust, rest, widths)]).rstrip()
            for first, *rest in lines
        ]
        return "\n".join([self.title, *aligned] if self.title else aligned)


@dataclass(frozen=True, repr=False)
class Listing:
    """Python source, which a page colours."""

    source: str

    def __repr__(self) -> str:
        return self.source

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/markdown": f"```python\n{self.source}\n```", "text/plain": self.source}


@dataclass(frozen=True, repr=False)
class Table:
    """Blocks with remarks under them, and notes and more blocks that fold away."""

    blocks: Sequence[Block]
    remarks: Sequence[str] = ()
    notes: Sequence[Cell] = ()
    folded: Sequence[Block] = ()

    def __repr__(self) -> str:
        return "\n\n".join([*(block.text() for block in self.blocks), *self.remarks])

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        page = [block.html() for block in self.blocks]
        page += [f'<p class="mm-remark">{to_html(remark)}</p>\n' for remark in self.remarks]
        items = "".join(note.tag("li") + "\n" for note in self.notes)
        detail = (items and f"<ul>\n{items}</ul>") + "".join(b.html() for b in self.folded)
        if detail:
            page.append(f"<details><summary>Tests and notes</summary>{detail}</details>")
        paper = [block.markdown() for block in self.blocks]
        paper += [to_markdown(remark) for remark in self.remarks]
        paper.append("\n".join(f"- {note.markdown}" for note in self.notes))
        paper += [block.markdown() for block in self.folded]
        return {
            "text/html": f'<div class="mm-output">{"".join(page)}</div>',
            "text/markdown": "\n\n".join(paper).strip(),
            "text/plain": repr(self),
        }
