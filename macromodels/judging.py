"""Join a paper's results to its published values and judge each."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from macromodels.ledger import rules
from macromodels.ledger.prose import Prose, read_prose
from macromodels.ledger.published import read_published
from macromodels.ledger.record import COLUMNS, FORMAT_VERSION
from macromodels.ledger.results import Result
from macromodels.paper import Paper

BUNDLED = "bundled"

_OTHER_DATA = "Computed on other data than the chapter's, so its diagnosis may not apply."


class LedgerError(RuntimeError):
    """A paper's code and its published values do not fit together."""


def build_ledger(paper: Paper, study: Any, source: str = BUNDLED) -> pd.DataFrame:
    """The ledger of one paper, in the order of its published file."""
    published = read_published(paper.key)
    found = [
        (f"{paper.key}.{result.id}", result, f"{claims.__module__}.{claims.__name__}")
        for claims in paper.claims
        for result in claims(study)
    ]
    counts = Counter(claim for claim, _, _ in found)
    faults = {
        "Published values without a result": [c for c in published.index if c not in counts],
        "Results without a published value": [c for c in counts if c not in published.index],
        "Claims with several results": [c for c, count in counts.items() if count > 1],
    }
    for fault, claims in faults.items():
        if claims:
            raise LedgerError(f"{fault}: {', '.join(claims)}")
    entries, prose = published.to_dict("index"), read_prose(paper.key)
    rows = {
        claim: _row(paper, prose, claim, entries[claim], result, source) | {"function": function}
        for claim, result, function in found
    }
    return pd.DataFrame([rows[claim] for claim in published.index], columns=COLUMNS)


def _row(
    paper: Paper, prose: Prose, claim: str, entry: dict[str, str], result: Result, source: str
) -> dict[str, str]:
    _check(paper, claim, entry["kind"], result)
    verdict = rules.verdict(entry["kind"], entry["published"], result.value, result.standard_error)
    data = {"none": "", "sample": source, "bundled": BUNDLED}[result.data]
    note = result.note
    if verdict == "differs":
        diagnosis = _OTHER_DATA
        if data in ("", BUNDLED):
            diagnosis = result.diagnosis or prose.diagnose(result.id, result.facts)
        note = f"{note} {diagnosis}".strip()
    if verdict in ("differs", "not_computable") and not note:
        raise LedgerError(f"{claim} is '{verdict}' and has no note.")
    return entry | {
        "id": claim,
        "paper": paper.key,
        "reproduced": _text(result.value),
        "standard_error": _text(result.standard_error),
        "verdict": verdict,
        "basis": rules.basis(result),
        "as_printed": _text(result.as_printed),
        "note": note,
        "erratum": result.erratum,
        "data": data,
        "format_version": str(FORMAT_VERSION),
    }


def _check(paper: Paper, claim: str, kind: str, result: Result) -> None:
    if result.value is not None and _is_truth(result.value) != (kind == "statement"):
        raise LedgerError(f"{claim} is a {kind}, but its result is {result.value!r}.")
    if bool(result.erratum) != (result.as_printed is not None):
        raise LedgerError(f"{claim} must have both an erratum and an as-printed value, or neither.")
    if result.erratum and result.erratum not in {erratum.name for erratum in paper.errata}:
        raise LedgerError(f"{claim} applies the unknown erratum '{result.erratum}'.")


def _is_truth(value: object) -> bool:
    return isinstance(value, bool | np.bool_)


def _text(value: float | bool | str | None) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if _is_truth(value):
        return "holds" if value else "fails"
    return f"{value + 0.0:.7g}"
