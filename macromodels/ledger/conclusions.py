"""A conclusion's status, from its outcome under every reading, and how readers see it."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from macromodels.ledger.evidence import Conclusion
from macromodels.ledger.markup import Block, Cell, Table, to_html, to_markdown

COLUMNS = ["id", "paper", "conclusion", "test", "status", "holds", "readings", "depends_on"]
SYMBOLS = {"holds": "✓", "depends": "~", "fails": "✗", "not_computable": "?"}
HOLDS_PERCENT, FAILS_PERCENT = 90, 10

LEGEND = (
    "A reading is one defensible way to settle all that the paper leaves open, such as its data or "
    f"its estimator. A conclusion holds if its test passes in at least {HOLDS_PERCENT}% of the "
    f"readings, fails if it passes in at most {FAILS_PERCENT}% and not in the one nearest to the "
    "paper's numbers, and otherwise depends on the choices named."
)

_STYLES = {"holds": "match", "depends": "near", "fails": "differs"}


@dataclass(frozen=True)
class Outcomes:
    """A row for each reading of a paper. The first is the ledger's own.

    Attributes
    ----------
    options
        The option that it takes for each choice.
    passes
        Whether each conclusion's test passes in it. Missing where the test cannot be made.
    closest
        Whether it is one of the readings that best match the paper's numbers.
    """

    options: pd.DataFrame
    passes: pd.DataFrame
    closest: pd.Series

    def status(self, name: str) -> str:
        """``holds``, ``fails`` or ``depends``; ``not_computable`` if no reading can be tested."""
        passes = self.passes[name].dropna()
        if passes.empty:
            return "not_computable"
        if 100 * passes.sum() >= HOLDS_PERCENT * len(passes):
            return "holds"
        rare = 100 * passes.sum() <= FAILS_PERCENT * len(passes)
        return "fails" if rare and not passes[self.closest].any() else "depends"

    def depends_on(self, name: str) -> list[str]:
        """The choices that decide a conclusion whose status is ``depends``, strongest first.

        A choice's strength is the gap between its options in the share of readings that pass.
        Those with at least half the strength of the strongest are named.
        """
        if self.status(name) != "depends":
            return []
        passes = self.passes[name].astype(float)
        shares = {choice: passes.groupby(taken).mean() for choice, taken in self.options.items()}
        strength = pd.Series({choice: s.max() - s.min() for choice, s in shares.items()}).round(9)
        deciding = strength[strength >= strength.max() / 2]
        return list(deciding.sort_values(ascending=False, kind="stable").index)


def summarise(key: str, conclusions: Sequence[Conclusion], outcomes: Outcomes) -> pd.DataFrame:
    """A paper's rows of ``conclusions.csv``. Every column is text."""
    rows = [
        [
            f"{key}.conclusion.{one.name}",
            key,
            one.text,
            one.test,
            outcomes.status(one.name),
            str(outcomes.passes[one.name].sum()),
            str(outcomes.passes[one.name].count()),
            "; ".join(outcomes.depends_on(one.name)),
        ]
        for one in conclusions
    ]
    return pd.DataFrame(rows, columns=COLUMNS)


def finding(row: dict[str, str]) -> str:
    """A conclusion's count of readings, and what decides it."""
    deciding = row["depends_on"] and f"; decided by: {row['depends_on'].replace(';', ',')}"
    return f"{row['holds']} of {row['readings']} readings{deciding}"


def mark(row: dict[str, str]) -> str:
    """A conclusion's status with its symbol."""
    return f"{SYMBOLS[row['status']]}\N{NO-BREAK SPACE}{row['status'].replace('_', ' ')}"


def status_cell(row: dict[str, str]) -> Cell:
    """A conclusion's status over its count of readings."""
    web = f"<b>{mark(row)}</b><br><span>{to_html(finding(row))}</span>"
    style = f"mm-{_STYLES.get(row['status'], 'not_computable')}"
    return Cell(f"{mark(row)} ({finding(row)})", web, style)


def table(conclusions: pd.DataFrame) -> Table:
    """One paper's conclusions with their status, each an anchor, and their tests folded."""
    rows, tests = [], []
    for number, row in enumerate(conclusions.to_dict("records"), start=1):
        text = f"{number}. {row['conclusion']}"
        link = f'<a href="#{row["id"]}" title="{row["id"]}">{to_html(text)}</a>'
        rows.append([Cell(text, link, anchor=row["id"]), status_cell(row)])
        test = f"Test of {number}: {row['test']}."
        tests.append(Cell(test, markdown=to_markdown(test)))
    header = [Cell("The paper's conclusion"), Cell("What we find")]
    return Table([Block(header, rows, style="mm-list mm-conclusions")], [LEGEND], tests)


def report(conclusions: pd.DataFrame) -> str:
    """The conclusions of one or more papers, for a terminal."""
    lines = []
    for key, rows in conclusions.groupby("paper", sort=False):
        lines.append(f"Conclusions of {key}")
        for row in rows.to_dict("records"):
            lines += [f"  {mark(row):<10} {row['conclusion']}", f"  {'':<10} ({finding(row)})"]
    return "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ")
