"""The conclusions as readers see them: their answers in words, in tables and in a terminal."""

import itertools
import textwrap
from collections.abc import Mapping, Sequence

import pandas as pd

from macromodels.ledger.answers import Answers, outcome, passed_by_rival
from macromodels.ledger.evidence import Check
from macromodels.ledger.markup import Block, Cell, Table, to_html, to_markdown

Row = dict[str, str]

QUESTIONS = {"status": "Reproduces?", "robust": "Robust?", "new_data": "On new data?"}
RIVAL_PASSES = "A rival without the paper's mechanism passes too, so this is no evidence for it."
LEGEND = (
    "A conclusion reproduces if its test passes when we do what the authors did, and is fitted if "
    "we tuned on the numbers tested. It is fragile if an equally good method or a small change "
    "overturns it. New data are later years or other countries; a dash means that they cannot "
    "test the conclusion."
)

# Each answer's symbol, word and colour.
WORDS = {
    "holds": ("✓", "yes", "match"),
    "depends": ("~", "in part", "near"),
    "fragile": ("~", "fragile", "near"),
    "unclear": ("~", "unclear", "near"),
    "fails": ("✗", "no", "differs"),
    "not_computable": ("?", "no test", "not_computable"),
}
_IN_A_SENTENCE = {
    "status": {
        "holds": "reproduces",
        "depends": "reproduces under some readings of the paper",
        "fails": "could not be reproduced",
        "not_computable": "could not be tested",
    },
    "robust": {"holds": "is robust", "fragile": "is fragile", "fails": "is not robust"},
    "new_data": {
        "holds": "holds on new data",
        "unclear": "is unclear on new data",
        "fails": "fails on new data",
    },
}
_FITTED = "fitted: our reading was chosen on the numbers that it tests, so not a reproduction"
_CHECKS = {"robust": "Is it robust?", "new_data": "New data", "rival": "The rival"}


def in_words(row: Row) -> str:
    """A conclusion's answers as a predicate, such as ``reproduces and is fragile``."""
    *first, last = (_IN_A_SENTENCE[column][row[column]] for column in QUESTIONS if row[column])
    answers = f"{', '.join(first)} and {last}" if first else last
    if (row["status"], row["robust"]) == ("fails", "fragile"):
        answers = answers.replace("is fragile", "passes only after a change")
    return f"{answers} ({_FITTED})" if row["basis"] == "fitted" else answers


def finding(row: Row) -> str:
    """What we find, and that it says nothing for the mechanism if the rival passes too."""
    return f"{row['finding']} {RIVAL_PASSES}" if row["rival"] == "passes" else row["finding"]


def answer_cell(row: Row, column: str) -> Cell:
    """One answer, with a symbol as well as a colour."""
    if not row[column]:
        return Cell("–")
    symbol, word, style = WORDS[row[column]]
    text = f"{symbol}\N{NO-BREAK SPACE}{word}"
    if column == "status" and row["basis"] == "fitted":
        text += " (fitted)"
    return Cell(text, f"<b>{text}</b>", f"mm-{style}")


def in_order(conclusions: pd.DataFrame) -> list[Row]:
    """One paper's rows. Those that a rival passes too come last."""
    return sorted(conclusions.to_dict("records"), key=lambda row: row["rival"] == "passes")


def table(conclusions: pd.DataFrame, columns: Mapping[str, str] = QUESTIONS) -> Table:
    """One paper's conclusions with their findings and answers, and their tests folded."""
    rows, tests = [], []
    for row in in_order(conclusions):
        stated, found = row["conclusion"], finding(row)
        web = f'<a href="#{row["id"]}" title="{row["id"]}"><b>{to_html(stated)}.</b></a>'
        printed = f"**{to_markdown(stated)}.** {to_markdown(found)}"
        first = Cell(f"{stated}. {found}", f"{web}<br>{_plain(found)}", "", row["id"], printed)
        rows.append([first, *(answer_cell(row, column) for column in columns)])
        test = f"{stated}: {row['test']}. {row['holds']} of {row['readings']} readings pass."
        tests.append(Cell(test, markdown=to_markdown(test)))
    header = [Cell("The paper's conclusion, and what we find"), *map(Cell, columns.values())]
    legend = [LEGEND] if columns == QUESTIONS else []
    return Table([Block(header, rows, style="mm-list mm-conclusions")], legend, tests)


def report(conclusions: pd.DataFrame, columns: Mapping[str, str] = QUESTIONS) -> str:
    """The conclusions of one or more papers, for a terminal."""
    lines = []
    for key, rows in conclusions.groupby("paper", sort=False):
        lines.append(f"Conclusions of {key}")
        for row in in_order(rows):
            answers = [f"{ask} {answer_cell(row, c).text}" for c, ask in columns.items() if row[c]]
            lines += textwrap.wrap(
                row["conclusion"], 99, initial_indent="  ", subsequent_indent="  "
            )
            for text in ("   ".join(answers), finding(row)):
                lines += [f"    {line}" for line in textwrap.wrap(text, 95)]
    return "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ")


def checks_table(
    excluded: Mapping[str, str],
    checks: Sequence[Check],
    answers: Answers,
    labels: Mapping[str, str],
) -> Table:
    """What the authors cannot have done, and each check, with its reason and its outcomes."""
    rows = [[Cell(option), Cell(reason, style="mm-prose")] for option, reason in excluded.items()]
    blocks = [Block([Cell("Not what the authors did"), Cell("Why", style="mm-prose")], rows)]
    for question, title in _CHECKS.items():
        rows = []
        for check in (check for check in checks if check.question == question):
            found = _grouped(check, answers.checks[check.name].passes.rename(columns=labels))
            why = f"<b>{to_html(check.change)}.</b> {_plain(check.reason)}"
            web = "<br>".join(map(to_html, found))
            rows.append(
                [
                    Cell(f"{check.change}. {check.reason}", why),
                    Cell(" ".join(found), web, "mm-prose"),
                ]
            )
        blocks.append(Block([Cell(title), Cell("Outcome", style="mm-prose")], rows))
    return Table([block for block in blocks if block.rows])


def _plain(text: str) -> str:
    return f'<span style="font-weight: normal">{to_html(text)}</span>'


def _grouped(check: Check, passes: pd.DataFrame) -> list[str]:
    """A sentence for each outcome, with the conclusions that have it."""
    groups: dict[str, list[str]] = {}
    for label, column in passes.items():
        groups.setdefault(_outcome(check, column), []).append(str(label))
    return [f"{text[0].upper()}{text[1:]}: {', '.join(some)}." for text, some in groups.items()]


def _outcome(check: Check, passes: pd.Series) -> str:
    """A check's outcome for one conclusion, with the cases that pass if only some do."""
    passes = passes.dropna()
    if passes.empty:
        return "no test"
    word = outcome(check, passes)
    if check.question == "rival":
        word = "passes" if passed_by_rival(passes) else "fails"
    elif check.question == "robust" and word == "unclear":
        word = "fragile"
    if check.draws:
        return f"{word} ({passes.sum()} of {len(passes)} draws pass)"
    if passes.all() or not passes.any():
        return word
    if not pd.api.types.is_numeric_dtype(passes.index):
        return f"{word} (fails with {'; '.join(map(str, passes.index[~passes]))})"
    runs = itertools.groupby(passes.sort_index().items(), key=lambda item: item[1])
    spans = [[f"{size:g}" for size, _ in run] for passed, run in runs if passed]
    places = ", ".join(span[0] if len(span) == 1 else f"{span[0]} to {span[-1]}" for span in spans)
    return f"{word} (passes at {places})"
