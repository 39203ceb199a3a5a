"""The scorecard: every claim of the record, with filters on the web and as a list in print."""

import json
import shutil
from pathlib import Path

from sphinx.application import Sphinx

from macromodels.citations import citation
from macromodels.ledger import read_ledger
from macromodels.ledger.markup import Block, Cell, to_html
from macromodels.ledger.rules import BASES, VERDICTS
from macromodels.ledger.tables import Row, exhibit_name, judged, remark, shown, signed, words
from macromodels.paths import RECORD
from macromodels.registry import KEYS, get_paper


def web() -> str:
    """The whole table is in the page, so that it can be read and linked to without scripts."""
    rows = read_ledger().to_dict("records")
    choices = {
        "paper": {key: get_paper(key).name for key in KEYS},
        "exhibit": {row["exhibit"]: exhibit_name(row["exhibit"]) for row in rows},
        "verdict": {name: words(name) for name in VERDICTS},
        "basis": {name: words(name) for name in reversed(BASES)},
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
<a href="../_data/ledger.csv" download>Download the whole ledger (CSV)</a></p>
<div class="mm-scroll"><table class="mm-table mm-list">
<thead><tr><th>Claim</th><th>Paper</th><th>Ours</th><th>Verdict</th></tr></thead>
<tbody>{"".join(map(_row, rows))}</tbody></table></div>
<dialog aria-label="Cite this claim"><p></p><pre></pre>
<button data-copy="p">Copy sentence</button> <button data-copy="pre">Copy BibTeX</button>
<button data-close>Close</button></dialog>
</div>
<script defer src="../_data/citations.js"></script>
<script defer src="../_static/scorecard.js"></script>
````"""


def printed() -> str:
    """A table for each paper. The notes stand in the chapters."""
    record, header = read_ledger(), [*map(Cell, ["Claim", "Paper", "Ours", "Verdict"])]
    sections = []
    for key in KEYS:
        rows = [
            [
                Cell(row["id"].removeprefix(f"{key}.")),
                Cell(signed(row["published"])),
                Cell(shown(row)),
                judged(row),
            ]
            for row in record.query("paper == @key").to_dict("records")
        ]
        sections += [
            f"## {get_paper(key).name}",
            f"Ids start with `{key}.`",
            Block(header, rows).markdown(),
        ]
    return "\n\n".join(sections)


def publish_files(app: Sphinx, error: Exception | None) -> None:
    """Put the record and every claim's citation beside the pages."""
    if error or app.builder.format != "html":
        return
    folder = Path(app.outdir) / "_data"
    folder.mkdir(exist_ok=True)
    shutil.copyfile(RECORD, folder / "ledger.csv")
    rows = read_ledger().to_dict("records")
    cited = [(row, citation(row)) for row in rows]
    data = {
        "claims": {row["id"]: [one.sentence, one.entry] for row, one in cited},
        "papers": {row["paper"]: one.original for row, one in cited},
    }
    script = f"const macromodelsCitations = {json.dumps(data)};\n"
    (folder / "citations.js").write_text(script, encoding="utf-8")


def _row(row: Row) -> str:
    claim = row["id"]
    facets = " ".join(
        f'data-{name}="{row[name]}"' for name in ("paper", "exhibit", "verdict", "basis")
    )
    note = remark(row) and f"<details><summary>Note</summary>{to_html(remark(row))}</details>"
    cells = [Cell(signed(row["published"])), Cell(shown(row)), judged(row)]
    return (
        f'<tr id="{claim}" {facets}><th><a href="{row["paper"]}.html#{claim}">'
        f"{to_html(row['label'])}</a><br><small>{claim}</small> <button>Cite</button>{note}</th>"
        f"{''.join(cell.tag('td') for cell in cells)}</tr>\n"
    )
