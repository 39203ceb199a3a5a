"""The scorecard: the conclusions and claims of record."""

import json
import shutil
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from macromodels.files import CONCLUSIONS, RECORD
from macromodels.ledger import read_conclusions, read_ledger
from macromodels.ledger.conclusions import QUESTIONS, answer_cell, finding, in_order
from macromodels.ledger.markup import Block, Cell, to_html
from macromodels.ledger.rules import BASES, SHOWN_CAUSE, VERDICTS
from macromodels.ledger.tables import Row, exhibit_name, judged, remark, score, shown, signed, words
from macromodels.registry import KEYS, get_paper
from macromodels.replication.citations import citable, citation

_EVIDENCE = (
    "reproduced, and not by the rival",
    "reproduced, and by the rival too",
    "cause shown",
    "cause unknown",
)


def summary() -> str:
    """The score of each paper."""
    record = read_ledger()
    found = score(record.assign(paper=[get_paper(key).name for key in record["paper"]]), by="paper")
    return f"````{{raw}} html\n{found._repr_mimebundle_()['text/html']}\n````"


def conclusions() -> str:
    """Each paper's conclusions, each with an anchor, its test and a citation."""
    sections = []
    for key, part in read_conclusions().groupby("paper", sort=False):
        rows = [[_conclusion(r), *(answer_cell(r, c) for c in QUESTIONS)] for r in in_order(part)]
        header = [Cell(get_paper(key).credit), *map(Cell, QUESTIONS.values())]
        block = Block(header, rows, style="mm-list mm-conclusions")
        sections.append(block.html())
    html = f'<div class="mm-output" id="mm-conclusions">{"".join(sections)}</div>'
    return f"````{{raw}} html\n{html}\n````"


def web() -> str:
    """The whole table is in the page, so that it can be read and linked to without scripts."""
    rows = read_ledger().to_dict("records")
    choices = {
        "paper": {key: get_paper(key).name for key in KEYS},
        "exhibit": {row["exhibit"]: exhibit_name(row["exhibit"]) for row in rows},
        "verdict": {name: words(name) for name in VERDICTS},
        "basis": {name: words(name) for name in reversed(BASES)},
        "evidence": {name: name for name in _EVIDENCE},
    }
    choices["exhibit"] = dict(
        sorted(choices["exhibit"].items(), key=lambda e: (e[0][:2], len(e[0]), e[0]))
    )
    selects = "".join(
        f'<label>{name.capitalize()}<select name="{name}"><option value="">all</option>'
        + "".join(f'<option value="{value}">{text}</option>' for value, text in options.items())
        + "</select></label>"
        for name, options in choices.items()
    )
    return f"""````{{raw}} html
<div class="mm-output" id="mm-scorecard">
<form><label>Search<input type="search" name="words"></label>{selects}</form>
<p><output aria-live="polite">{len(rows)} claims</output>.
<a href="../_data/ledger.csv" download>Download the whole ledger (CSV)</a> or
<a href="../_data/conclusions.csv" download>the conclusions</a>.</p>
<div class="mm-scroll"><table class="mm-table mm-list">
<thead><tr><th>Claim</th><th>Paper</th><th>Ours</th><th>Verdict</th></tr></thead>
<tbody>{"".join(map(_row, rows))}</tbody></table></div>
</div>
<script defer src="../_static/scorecard.js"></script>
````"""


def add_citing(app: Sphinx, page: str, *_: Any) -> None:
    """Offer citations where the results of record stand. Other pages may show a reader's own."""
    if page.removeprefix("chapters/") in (*KEYS, "scorecard"):
        app.add_js_file("cite.js", loading_method="defer")


def publish_files(app: Sphinx, error: Exception | None) -> None:
    """Put each paper's citations, the ids for the search, and the record beside the pages."""
    if error or app.builder.format != "html":
        return
    folder = Path(app.outdir) / "_data"
    folder.mkdir(exist_ok=True)
    rows = citable()
    for key in KEYS:
        cited = {row["id"]: citation(row) for row in rows if row["paper"] == key}
        results = {name: [one.sentence, one.entry] for name, one in cited.items()}
        data = {"results": results, "paper": next(iter(cited.values())).original}
        _write_script(folder / f"{key}-citations.js", f"macromodelsCitations.{key}", data)
    labels = {row["id"]: to_html(row.get("label") or row["conclusion"]) for row in rows}
    _write_script(folder / "ids.js", "const macromodelsIds", labels)
    shutil.copyfile(RECORD, folder / "ledger.csv")
    shutil.copyfile(CONCLUSIONS, folder / "conclusions.csv")


def _write_script(path: Path, name: str, data: object) -> None:
    """Data go in a script, because a page on file:// cannot fetch."""
    path.write_text(f"{name} = {json.dumps(data)};\n", encoding="utf-8")


def _conclusion(row: Row) -> Cell:
    web = (
        f'<a href="{row["paper"]}.html#{row["id"]}"><b>{to_html(row["conclusion"])}.</b></a>'
        f"<br>{to_html(finding(row))}<br>"
        f"<small>{row['id']}</small> <button>Cite</button>"
        f"<details><summary>Test</summary>{to_html(row['test'])}</details>"
    )
    return Cell(row["conclusion"], web, anchor=row["id"])


def _row(row: Row) -> str:
    claim = row["id"]
    facets = " ".join(
        f'data-{name}="{row[name]}"' for name in ("paper", "exhibit", "verdict", "basis")
    )
    facets += f' data-evidence="{_evidence(row)}"'
    note = remark(row) and f"<details><summary>Note</summary>{to_html(remark(row))}</details>"
    cells = [Cell(signed(row["published"])), Cell(shown(row)), judged(row)]
    return (
        f'<tr id="{claim}" {facets}><th><a href="{row["paper"]}.html#{claim}">'
        f"{to_html(row['label'])}</a><br><small>{claim}</small> <button>Cite</button>{note}</th>"
        f"{''.join(cell.tag('td') for cell in cells)}</tr>\n"
    )


def _evidence(row: Row) -> str:
    if row["verdict"] == "differs":
        return _EVIDENCE[2 + (SHOWN_CAUSE not in row["note"])]
    reproduced = row["verdict"] == "match" and row["basis"] != "fitted" and not row["repeats"]
    return _EVIDENCE[row["rival"] == "match"] if reproduced else ""
