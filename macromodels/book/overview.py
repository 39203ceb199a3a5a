"""The whole book at a glance, for the front page and the README."""

import pandas as pd

from macromodels._retired.overview import statuses, verdicts
from macromodels.ledger.conclusions import QUESTIONS, WORDS
from macromodels.plotting import BLUE, Figure, styled
from macromodels.registry import get_paper

__all__ = ["answers", "statuses", "thumbnail", "verdicts"]

_TOO_MANY_TO_NAME = 4


def answers(conclusions: pd.DataFrame) -> pd.DataFrame:
    """Each paper's answers to the three questions in words, from `read_conclusions`."""
    rows = {}
    for key, part in conclusions.groupby("paper", sort=False):
        paper = get_paper(key)
        labels = {f"{key}.conclusion.{one.name}": one.label for one in paper.evidence.conclusions}
        part = part.set_index("id").rename(labels)
        row = {question: _in_words(part[column]) for column, question in QUESTIONS.items()}
        if fitted := (part["basis"] == "fitted").sum():
            row[QUESTIONS["status"]] += f" Fitted: {fitted} of {len(part)}."
        rival = part["rival"].map({"passes": "holds", "fails": "fails", "": ""})
        rows[paper.name] = row | {"Does a rival pass too?": _in_words(rival)}
    return pd.DataFrame(rows).T.rename_axis("Model")


def _in_words(answers: pd.Series) -> str:
    """Name the conclusions under each answer, but only count those of a clear majority."""
    given = answers[answers != ""]
    sentences = []
    for answer, count in given.value_counts().items():
        word = WORDS[answer][1].capitalize()
        if count >= _TOO_MANY_TO_NAME and 2 * count > len(given):
            sentences.append(f"{word}, {count} of {len(given)}.")
        else:
            sentences.append(f"{word}: {', '.join(given.index[given == answer])}.")
    return " ".join(sentences) or "Not tested."


@styled
def thumbnail(lines: pd.Series | pd.DataFrame, title: str) -> Figure:
    """A small picture of one series, or of each column of a table, with no scales."""
    figure = Figure(figsize=(2.2, 1.35), layout="constrained")
    ax = figure.subplots()
    ax.plot(lines, color=BLUE, linewidth=1.6 if lines.ndim == 1 else 0.9)
    ax.set(xticks=[], yticks=[])
    ax.set_title(title, fontsize=12)
    return figure
