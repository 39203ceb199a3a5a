"""The counts that the front page of 0.2.0 showed."""

import numpy as np
import pandas as pd
from matplotlib.patches import Patch

from macromodels.ledger.rules import BASES
from macromodels.ledger.tables import HEADINGS, outcomes, words
from macromodels.plotting import BLUE, INK, RED, SKY, Figure, styled, subplots
from macromodels.registry import get_paper

_COLOURS = {
    "match": BLUE,
    "fitted": "#D4D4D4",
    "repeat": "#A6A6A6",
    "near": SKY,
    "differs": RED,
    "not_computable": "#555555",
}
_STATUSES = {"holds": "✓ holds", "depends": "~ depends", "fails": "✗ fails"}
_ROOM_FOR_A_COUNT = 2.2  # per cent of a bar, for each digit


@styled
def verdicts(ledger: pd.DataFrame) -> Figure:
    """The shares of the verdicts by paper and by basis, with matches that are no evidence apart."""
    outcome = outcomes(ledger)
    papers = pd.crosstab(ledger["paper"], outcome).loc[ledger["paper"].unique()]
    bases = pd.crosstab(ledger["basis"], outcome).reindex(BASES).dropna()
    tables = {
        "By paper": papers.rename(lambda key: get_paper(key).name),
        "By what our value rests on": bases.rename(words),
    }
    figure, axes = subplots(2, height=3.3, sharex=True)
    for ax, (title, table) in zip(axes, tables.items(), strict=True):
        counts = table.reindex(columns=list(_COLOURS), fill_value=0).astype(int)
        shares = 100 * counts.div(counts.sum(axis=1), axis=0)
        starts, rows = shares.cumsum(axis=1) - shares, np.arange(len(counts))
        for name, colour in _COLOURS.items():
            bars = ax.barh(rows, shares[name], 0.85, starts[name], color=colour, label=words(name))
            labels = [
                str(count) if share >= _ROOM_FOR_A_COUNT * len(str(count)) else ""
                for count, share in zip(counts[name], shares[name], strict=True)
            ]
            ink = INK if name in ("near", "fitted", "repeat") else "white"
            ax.bar_label(bars, labels, label_type="center", color=ink, fontsize="small")
        ax.set_yticks(rows, [f"{name} ({total})" for name, total in counts.sum(axis=1).items()])
        ax.set(title=title, xlim=(0, 100), ylim=(len(rows) - 0.5, -0.5))
        ax.grid(False)
    axes[-1].set_xlabel("Per cent of claims")
    legend = [Patch(color=c, label=HEADINGS[name]) for name, c in _COLOURS.items()]
    figure.legend(
        handles=legend,
        loc="outside lower center",
        ncols=len(legend),
        columnspacing=0.8,
        handlelength=1,
        fontsize="small",
    )
    return figure


def statuses(conclusions: pd.DataFrame) -> pd.DataFrame:
    """By paper, how many conclusions have each status."""
    counts = pd.crosstab(conclusions["paper"], conclusions["status"])
    counts = counts.reindex(conclusions["paper"].unique(), columns=list(_STATUSES), fill_value=0)
    named = counts.rename(index=lambda key: get_paper(key).credit, columns=_STATUSES)
    return named.rename_axis(index="Conclusions of", columns=None)
