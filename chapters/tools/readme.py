"""The parts of the README that are computed: its answers, and the picture of its example."""

import base64
import re
from pathlib import Path

import pandas as pd

from macromodels.book import table
from macromodels.book.overview import answers
from macromodels.files import replacing
from macromodels.ledger import read_conclusions
from macromodels.plotting.figure import Figure, bundle

PICTURE = Path(".github", "scenario.png")

_ANSWERS = re.compile(r"(?<=<!-- answers -->\n).*(?=<!-- end of answers -->)", re.DOTALL)


def with_answers(readme: str, conclusions: pd.DataFrame) -> str:
    """The README's text with each paper's answers in it."""
    shown = table(answers(conclusions)).blocks[0].markdown().replace("--:", ":--")
    return _ANSWERS.sub(lambda _: f"{shown}\n", readme)


def example(readme: str) -> Figure:
    """Run the README's first Python block, whose last line draws a figure."""
    *lines, last = readme.split("```python\n")[1].split("```")[0].splitlines()
    scope: dict[str, object] = {}
    exec("\n".join(lines), scope)
    return eval(last, scope)


def update_readme(checkout: Path) -> None:
    """Rewrite the README's answers, and the picture of its example."""
    text = with_answers((checkout / "README.md").read_text(encoding="utf-8"), read_conclusions())
    with replacing(checkout / "README.md") as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
    with replacing(checkout / PICTURE) as scratch:
        scratch.write_bytes(base64.b64decode(bundle(example(text))["image/png"]))
