"""The computed numbers in a notebook's text.

Each stands as its value in an invisible mark, ``<span data-value="1 / p.s:.1f">5.4</span>``, whose
attribute is the field of an f-string. It is evaluated in the kernel, after the last cell. A
solution's code runs in a copy of that scope, and the marks in the solution see what it defines.
"""

import contextlib
import html
import io
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from macromodels.ledger.tables import with_minus_signs

MARK = re.compile(r'<span data-value="([^"]+)">([^<]*)</span>')
SOLUTION = re.compile(r"(<details>\s*<summary>Solution</summary>.*?</details>)", re.DOTALL)

_CODE = re.compile(r"```python\n(.*?)```", re.DOTALL)
_UNROUNDED = re.compile(r"\.\d{9}")


def program(notebook: Any) -> str:
    """Code for the notebook's kernel, which prints the value of each mark in their order."""
    parts = [
        ("\n".join(_CODE.findall(part)) if SOLUTION.fullmatch(part) else "", _fields(part))
        for cell in _prose(notebook)
        for part in SOLUTION.split(cell.source)
    ]
    return (
        f"import sys; sys.path.append({str(Path(__file__).resolve().parents[2])!r})\n"
        f"from {__name__} import evaluate as _evaluate\n"
        f"print(_evaluate({[part for part in parts if any(part)]!r}, globals()))"
    )


def evaluate(parts: Sequence[tuple[str, Sequence[str]]], scope: dict[str, Any]) -> str:
    """Run each part's code, and give the values of its fields as JSON."""
    values = []
    for code, fields in parts:
        own = dict(scope)
        with contextlib.redirect_stdout(io.StringIO()):
            exec(code, own)
        for field in fields:
            try:
                value = eval(f'f"""{{{field}}}"""', own)
            except Exception as error:
                raise ValueError(f"The number {field} cannot be computed: {error!r}") from error
            if _UNROUNDED.search(value):
                raise ValueError(f"Give {field} a format: the last digits of {value} may vary.")
            values.append(with_minus_signs(value))
    return json.dumps(values)


def fill(notebook: Any, printed: str) -> list[str]:
    """Write what `program` printed into the marks. Returns a line for each that was stale."""
    values, stale = iter(json.loads(printed)), []

    def renew(mark: re.Match[str]) -> str:
        value = html.escape(next(values), quote=False)
        if value != mark[2]:
            stale.append(f"The text has {mark[2]} for {mark[1]}, which is {value}.")
        return f'<span data-value="{mark[1]}">{value}</span>'

    for cell in _prose(notebook):
        cell.source = MARK.sub(renew, cell.source)
    return stale


def _prose(notebook: Any) -> Iterator[Any]:
    return (cell for cell in notebook.cells if cell.cell_type == "markdown")


def _fields(text: str) -> list[str]:
    return [html.unescape(field) for field, _ in MARK.findall(text)]
