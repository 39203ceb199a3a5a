"""The parts of the README that are computed: its score, and the picture of its example."""

import base64
import re
from pathlib import Path

import pandas as pd

from macromodels.book import table
from macromodels.book.overview import statuses
from macromodels.files import replacing
from macromodels.ledger import read_conclusions
from macromodels.ledger.tables import score
from macromodels.plotting.figure import Figure, bundle
from macromodels.registry import get_paper

PICTURE = Path(".github", "scenario.png")

_SCORE = re.compile(r"(?<=<!-- score -->\n).*(?=<!-- end of score -->)", re.DOTALL)


def with_score(readme: str, ledger: pd.DataFrame) -> str:
    """The README's text with the conclusions of record and the score of `ledger` in it."""
    named = ledger.assign(paper=[get_paper(key).name for key in ledger["paper"]])
    tables = table(statuses(read_conclusions())), score(named, by="paper")
    return _SCORE.sub(lambda _: "\n\n".join(t.blocks[0].markdown() for t in tables) + "\n", readme)


def example(readme: str) -> Figure:
    """Run the README's first Python block, whose last line draws a figure."""
    *lines, last = readme.split("```python\n")[1].split("```")[0].splitlines()
    scope: dict[str, object] = {}
    exec("\n".join(lines), scope)
    return eval(last, scope)


def update_readme(checkout: Path, ledger: pd.DataFrame) -> None:
    """Rewrite the README's score, and the picture of its example."""
    text = with_score((checkout / "README.md").read_text(encoding="utf-8"), ledger)
    with replacing(checkout / "README.md") as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
    with replacing(checkout / PICTURE) as scratch:
        scratch.write_bytes(base64.b64decode(bundle(example(text))["image/png"]))
