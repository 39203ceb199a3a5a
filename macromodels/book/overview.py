"""The whole book at a glance, for the front page and the README."""

import pandas as pd

from macromodels._retired.overview import statuses, verdicts
from macromodels.ledger.conclusions import QUESTIONS, WORDS
from macromodels.plotting import BLUE, Figure, styled
from macromodels.registry import get_paper

__all__ = ["answers", "statuses", "thumbnail", "verdicts"]


def answers(conclusions: pd.DataFrame) -> pd.DataFrame:
    """Each paper's answers to the three questions in words, from `read_conclusions`."""
    rows = {}
    for key, part in conclusions.groupby("paper", sort=False):
        paper = get_paper(key)
        labels = {f"{key}.conclusion.{one.name}": one.label for one in paper.evidence.conclusions}
        part = part.set_index("id").rename(labels)
        row = {question: _in_words(part[column]) for column, question in QUESTIONS.items()}
        rivalled = ", ".join(part.index[part["rival"] == "passes"]) or "none"
        rows[paper.name] = row | {"A rival passes too": f"{rivalled[0].upper()}{rivalled[1:]}."}
    return pd.DataFrame(rows).T.rename_axis("Model")


def _in_words(answers: pd.Series) -> str:
    if (answers == "").all():
        return "The paper has no data."
    if (answers == "holds").all():
        return f"Yes, all {len(answers)} conclusions."
    groups = {word: answers.index[answers == answer] for answer, (_, word, _) in WORDS.items()}
    return " ".join(f"{word.capitalize()}: {', '.join(g)}." for word, g in groups.items() if len(g))


@styled
def thumbnail(lines: pd.Series | pd.DataFrame, title: str) -> Figure:
    """A small picture of one series, or of each column of a table, with no scales."""
    figure = Figure(figsize=(2.2, 1.35), layout="constrained")
    ax = figure.subplots()
    ax.plot(lines, color=BLUE, linewidth=1.6 if lines.ndim == 1 else 0.9)
    ax.set(xticks=[], yticks=[])
    ax.set_title(title, fontsize=12)
    return figure
