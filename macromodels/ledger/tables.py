"""The ledger as readers see it: comparison tables and scores."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence

import pandas as pd

from macromodels.errors import InputError
from macromodels.ledger.markup import Block, Cell, Table, to_html, to_markdown
from macromodels.ledger.published import IDENTITY, fits, read_published
from macromodels.ledger.rules import BASES, SHOWN_CAUSE, printed_decimals

Row = dict[str, str]

SYMBOLS = {"match": "✓", "near": "≈", "differs": "✗", "not_computable": "?"}
FITTED, REPEAT = "†", "="
HEADINGS = {
    "claims": "claims",
    "match": "✓ reproduced",
    "rival": "(rival too)",
    "fitted": "† fitted",
    "repeat": "= repeat",
    "near": "≈ near",
    "differs": "✗ differs",
    "cause": "(cause shown)",
    "not_computable": "? not computable",
}
SENTENCE_END = r"(?<=[.”])(?<![Ee]q\.) (?=[A-Z])"
SCORE_LEGEND = (
    "A claim is a printed number, sign or statement. It matches if ours agrees to the last printed "
    "digit, allowing for sampling error; is near within about 10%; and otherwise differs. A match "
    "is reproduced unless it is fitted, because we chose something with it in view, or repeats "
    "another. The rival is a model without the paper's mechanism. A cause is shown if one stated "
    "change closes the gap. A column in brackets is part of the one before it."
)
_MEANINGS = {
    "fitted": "chosen with the printed value in view",
    "inferred": "with our guess at settings that the paper omits",
    "corrected": "after an erratum, which is a misprint that we mend",
    "substitute_data": "on today's data, since the authors' are lost",
    "as_printed": "from the paper's own equations and numbers",
}

_MANY_DIGITS = 4
_MANY_DECIMALS = 3
_MOST_NAMES = 3
_SENTENCE_END = re.compile(SENTENCE_END)


def words(name: str) -> str:
    """A verdict or basis as prose has it."""
    return name.replace("_", " ")


def shown(row: Row, column: str = "reproduced") -> str:
    """Our value with one digit more than the paper's, unless the paper prints many."""
    try:
        value = float(row[column])
    except ValueError:
        return row[column] or "–"
    if not math.isfinite(value):
        return "undefined"
    if row["kind"] == "statement":
        return signed(f"{value:.4g}")
    digits = len(row["published"].lstrip("+-0.").replace(".", ""))
    decimals = printed_decimals(row["published"])
    enough = {"lag": True, "correlation": decimals >= _MANY_DECIMALS}.get(row["kind"], False)
    extra = digits < _MANY_DIGITS and not enough
    return signed(f"{value:z.{max(decimals + extra, 0)}f}")


def signed(text: str) -> str:
    """Text with a typographic minus sign at its start."""
    return "−" + text[1:] if text.startswith("-") else text


def with_minus_signs(text: str) -> str:
    """A sentence with a typographic minus sign before each negative number."""
    return re.sub(r"(?<![\w)])-(?=\d)", "−", text)


def exhibit_name(exhibit: str) -> str:
    """``Table 5`` for ``table5``."""
    return re.sub(r"(\d+)", r" \1", exhibit).capitalize()


def support(row: Row) -> str:
    """A claim's basis, whether it is a repeat, and the rival's verdict if that is a match."""
    repeat = {"": "", IDENTITY: IDENTITY}.get(row["repeats"], "repeat")
    rival = "rival matches" if row["rival"] == "match" else ""
    return ", ".join(filter(None, [words(row["basis"]), repeat, rival]))


def judged(row: Row) -> Cell:
    """A claim's verdict over its basis."""
    verdict, basis = f"{_mark(row)}\N{NO-BREAK SPACE}{words(row['verdict'])}", support(row)
    return Cell(f"{verdict} ({basis})", f"<b>{verdict}</b><br><span>{basis}</span>", _style(row))


def remark(row: Row) -> str:
    """A claim's test, its note, and its value without the erratum."""
    parts = [f"Test: {row['test']}." if row["test"] else "", row["note"]]
    if row["as_printed"]:
        parts.append(f"Without the erratum: {shown(row, 'as_printed')}.")
    return " ".join(filter(None, parts))


def comparison(key: str, ledger: pd.DataFrame, patterns: Sequence[str] = ()) -> Table:
    """The chosen claims of one paper: a grid for cells of its tables, a list for the rest."""
    layout = read_published(key)[["panel", "row", "column"]]
    rows = _select(key, ledger.join(layout, on="id").to_dict("records"), patterns)
    grids: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        if row["row"]:
            grids[row["exhibit"], row["panel"]].append(row)
    blocks = [_grid(cells, panel, _beside, "mm-grid") for (_, panel), cells in grids.items()]
    literal = [
        _grid(corrected, ", ".join(filter(None, ["Ours without the erratum", panel])), _literal)
        for (_, panel), cells in grids.items()
        if (corrected := [cell for cell in cells if cell["as_printed"]])
    ]
    if listed := [row for row in rows if not row["row"]]:
        blocks.append(_listing(listed))
    return Table(blocks, [_legend(rows, bool(grids))], _notes(rows), literal)


def score(ledger: pd.DataFrame, by: str, remarks: Sequence[str] = ()) -> Table:
    """`tally` by ``"paper"`` or ``"basis"``."""
    groups = BASES if by == "basis" else ledger[by].unique()
    chosen = {words(g) if by == "basis" else g: ledger[ledger[by] == g] for g in groups}
    chosen = {name: part for name, part in chosen.items() if len(part)}
    if len(chosen) > 1:
        chosen["all"] = ledger
    counts = {name: tally(part) for name, part in chosen.items()}
    columns = [c for c in HEADINGS if c != "not_computable" or tally(ledger)[c]]
    header = [Cell(by.capitalize()), *(Cell(HEADINGS[c], style=f"mm-{c}") for c in columns)]
    rows = [[Cell(name), *(Cell(str(n[c])) for c in columns)] for name, n in counts.items()]
    legend = [SCORE_LEGEND]
    if by == "basis":
        meanings = (f"{words(b)}, {_MEANINGS[b]}" for b in BASES if words(b) in chosen)
        legend.append(f"The basis says how we got our value: {'; '.join(meanings)}.")
    return Table([Block(header, rows, style="mm-score")], [*remarks, *legend])


def tally(ledger: pd.DataFrame) -> dict[str, int]:
    """The number of ``claims`` and of each of their `outcomes`.

    ``rival`` counts the reproduced claims that the rival matches too, and ``cause`` those that
    differ for a shown cause.
    """
    outcome = outcomes(ledger)
    return {name: int((outcome == name).sum()) for name in HEADINGS} | {
        "claims": len(ledger),
        "rival": int(((outcome == "match") & (ledger["rival"] == "match")).sum()),
        "cause": int(ledger["note"].str.contains(SHOWN_CAUSE).sum()),
    }


def outcomes(ledger: pd.DataFrame) -> pd.Series:
    """Each row's verdict, except that a match which is no evidence is ``fitted`` or ``repeat``."""
    cheap = ledger["verdict"].mask(ledger["repeats"] != "", "repeat")
    cheap = cheap.mask(ledger["basis"] == "fitted", "fitted")
    return cheap.where(ledger["verdict"] == "match", ledger["verdict"])


def _select(key: str, rows: list[Row], patterns: Sequence[str]) -> list[Row]:
    chosen: dict[str, Row] = {}
    for pattern in patterns or ["*"]:
        hits = [row for row in rows if fits(row["id"], f"{key}.{pattern}")]
        if not hits:
            exhibits = ", ".join(dict.fromkeys(row["exhibit"] for row in rows))
            raise InputError(f"No claim of {key} fits '{pattern}'. Its exhibits: {exhibits}.")
        chosen |= {row["id"]: row for row in hits}
    return list(chosen.values())


def _mark(row: Row) -> str:
    cheap = FITTED if row["basis"] == "fitted" else REPEAT if row["repeats"] else ""
    return SYMBOLS[row["verdict"]] + cheap


def _style(row: Row) -> str:
    cheap = row["verdict"] == "match" and (row["basis"] == "fitted" or row["repeats"])
    return "mm-fitted" if cheap else f"mm-{row['verdict']}"


def _link(row: Row, content: str) -> str:
    summary = f"{row['id']}: {words(row['verdict'])}, {support(row)}"
    return f'<a href="#{row["id"]}" title="{summary}">{content}</a>'


def _grid(cells: list[Row], title: str, show: Callable[[Row], Cell], style: str = "") -> Block:
    columns = list(dict.fromkeys(cell["column"] for cell in cells))
    lines: dict[str, dict[str, Cell]] = defaultdict(dict)
    for cell in cells:
        if cell["column"] in lines[cell["row"]]:
            raise ValueError(f"{cell['id']} shares its row and column with another claim.")
        lines[cell["row"]][cell["column"]] = show(cell)
    rows = [[Cell(name), *(line.get(c, Cell("")) for c in columns)] for name, line in lines.items()]
    return Block([Cell(""), *map(Cell, columns)], rows, title, style)


def _beside(row: Row) -> Cell:
    """The paper's value over ours."""
    theirs, ours, mark = signed(row["published"]), shown(row), _mark(row)
    stacked = f"{to_html(theirs)}<i></i><br><b>{to_html(ours)}<i>{mark}</i></b>"
    printed = f"{to_markdown(theirs)} **{to_markdown(ours)}\N{NO-BREAK SPACE}{mark}**"
    return Cell(f"{theirs} {ours} {mark}", _link(row, stacked), _style(row), row["id"], printed)


def _literal(row: Row) -> Cell:
    return Cell(shown(row, "as_printed"))


def _listing(claims: list[Row]) -> Block:
    rows = [
        [
            Cell(row["label"], _link(row, to_html(row["label"])), anchor=row["id"]),
            Cell(signed(row["published"])),
            Cell(shown(row)),
            judged(row),
        ]
        for row in claims
    ]
    return Block([*map(Cell, ["Claim", "Paper", "Ours", "Verdict"])], rows, style="mm-list")


def _legend(rows: list[Row], has_grid: bool) -> str:
    n = tally(pd.DataFrame(rows))
    rival = f" (by the rival too: {n['rival']})" if n["rival"] else ""
    parts = {
        "match": f"✓ {n['match']} reproduced{rival}",
        "fitted": f"✓{FITTED} {n['fitted']} matched but fitted",
        "repeat": f"✓{REPEAT} {n['repeat']} matched but no new evidence",
        **{v: f"{SYMBOLS[v]} {n[v]} {words(v)}" for v in ("near", "differs", "not_computable")},
    }
    counts = [text for name, text in parts.items() if n[name]]
    legend = ", ".join(counts) + "."
    if has_grid:
        bases = ", ".join(words(b) for b in BASES if any(row["basis"] == b for row in rows))
        legend = f"The paper's value, then ours. {legend} Basis: {bases}."
    return legend


def _notes(rows: list[Row]) -> list[Cell]:
    """Each sentence once, for all the claims that share it."""
    sharing: dict[str, list[int]] = defaultdict(list)
    for number, row in enumerate(rows):
        # The values without the erratum of a table's cells have a table of their own.
        for sentence in _SENTENCE_END.split(
            remark(row | {"as_printed": ""} if row["row"] else row)
        ):
            sharing[sentence].append(number)
    sharing.pop("", None)
    together: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for sentence, numbers in sharing.items():
        together[tuple(numbers)].append(sentence)
    notes = []
    for group, sentences in together.items():
        text, names = " ".join(sentences), "; ".join(rows[n]["label"] for n in group)
        if len(group) > _MOST_NAMES:
            names = f"{rows[group[0]]['label']} and {len(group) - 1} more"
        if len(group) == len(rows) > 1:
            names = "All"
        web = f"<b>{to_html(names)}.</b> {to_html(text)}"
        notes.append(Cell(text, web, markdown=f"*{to_markdown(names)}.* {to_markdown(text)}"))
    return notes
