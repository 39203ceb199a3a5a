"""Join a paper's results to its published values, and judge each."""

import functools
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from macromodels._version import __version__
from macromodels.errors import InputError
from macromodels.ledger import rules
from macromodels.ledger.evidence import Tuning, Values, Variant
from macromodels.ledger.prose import read_prose
from macromodels.ledger.published import IDENTITY, fits, read_published
from macromodels.ledger.record import COLUMNS, FORMAT_VERSION
from macromodels.ledger.results import Result
from macromodels.ledger.tables import shown
from macromodels.replication.description import Paper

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
    judge = _Judge(paper, study, source, published, [result for _, result, _ in found])
    rows = {claim: judge.row(result) | {"function": function} for claim, result, function in found}
    return pd.DataFrame([rows[claim] for claim in published.index], columns=COLUMNS)


class _Judge:
    """Makes the rows of one paper's ledger. Claims go by their ids without the paper's key."""

    def __init__(
        self, paper: Paper, study: Any, source: str, published: pd.DataFrame, results: list[Result]
    ) -> None:
        self.paper, self.source, self.prose = paper, source, read_prose(paper.key)
        self.entries = published.rename(self._short).to_dict("index")
        self.fitted = self._fitted(results, paper.evidence.tunings(study))
        # A change is run only if a claim that it speaks to differs.
        self.values = functools.cache(functools.partial(_values, study))

    def row(self, result: Result) -> dict[str, str]:
        claim, entry = f"{self.paper.key}.{result.id}", self.entries[result.id]
        _check(self.paper, claim, entry["kind"], result)
        verdict = self._verdict(result, result.value)
        data = {"none": "", "sample": self.source, "bundled": BUNDLED}[result.data]
        if verdict == "not_computable" and not result.note:
            raise LedgerError(f"{claim} is '{verdict}' and has no note.")
        note = [result.note, self.fitted.get(result.id, "")]
        if verdict == "differs":
            note.append(self._diagnosis(result) if data in ("", BUNDLED) else _OTHER_DATA)
        rival = self.paper.evidence.rival
        theirs = rival and self.values(rival).get(result.id)
        return entry | {
            "id": claim,
            "paper": self.paper.key,
            "reproduced": _text(result.value),
            "standard_error": _text(result.standard_error),
            "verdict": verdict,
            "basis": "fitted" if result.id in self.fitted else rules.basis(result),
            "as_printed": _text(result.as_printed),
            "note": " ".join(filter(None, note)),
            "erratum": result.erratum,
            "data": data,
            "format_version": str(FORMAT_VERSION),
            "rival": "" if theirs is None else self._verdict(result, theirs),
            "version": __version__,
        }

    def _short(self, claim: str) -> str:
        return claim.removeprefix(f"{self.paper.key}.")

    def _verdict(self, result: Result, value: Any) -> str:
        entry = self.entries[result.id]
        return rules.verdict(entry["kind"], entry["published"], value, result.standard_error)

    def _diagnosis(self, result: Result) -> str:
        """The first change that closes the gap, or else that none does; then the paper's prose."""
        entry, tried = self.entries[result.id], []
        known = result.diagnosis or self.prose.diagnose(result.id, result.facts)
        for change in self.paper.evidence.changes:
            value = self.values(change).get(result.id) if fits(result.id, *change.claims) else None
            if rules.closes_gap(entry["kind"], entry["published"], result, value):
                text = shown(entry | {"reproduced": _text(value)})
                outcome = "the test holds" if _is_truth(value) else f"we get {text}"
                return f"{rules.SHOWN_CAUSE} with {change.description}, {outcome}. {known}".strip()
            if value is not None:
                tried.append(change.description)
        attempts = f" These do not close the gap: {'; '.join(tried)}." if tried else ""
        return f"The cause is unknown.{attempts} {known}".strip()

    def _fitted(self, results: list[Result], tunings: Iterable[Tuning]) -> dict[str, str]:
        """Why each fitted claim is: a tuning looked at it, or at something that it reads."""
        why = {result.id: "" for result in results if result.fitted}
        roots = {result.id: "a setting" for result in results if result.fitted}
        for tuning in tunings:
            for claim in self._matching(tuning.claims):
                why.setdefault(claim, f"Fitted: we chose {tuning.what} with it in view.")
                roots.setdefault(claim, tuning.what)
        reads = {result.id: self._matching(result.reads) for result in results}
        for claim, entry in self.entries.items():
            if entry["repeats"] not in ("", IDENTITY):  # one quantity, whichever row was looked at
                reads[claim].append(original := self._short(entry["repeats"]))
                reads[original].append(claim)
        while new := {
            claim: roots[source]
            for claim, sources in reads.items()
            for source in reversed(sources)
            if source in roots and claim not in roots
        }:
            roots |= new
        derived = "Fitted: it rests on values that were in view when we chose {}."
        return {claim: why.get(claim, derived.format(what)) for claim, what in roots.items()}

    def _matching(self, patterns: Iterable[str]) -> list[str]:
        found = []
        for pattern in patterns:
            exact = pattern in self.entries  # an id names that claim alone
            claims = [pattern] if exact else [c for c in self.entries if fits(c, pattern)]
            if not claims:
                raise LedgerError(f"No claim of {self.paper.key} fits '{pattern}'.")
            found += claims
        return found


def _values(study: Any, variant: Variant) -> Values:
    try:
        return variant.values(study)
    except InputError:  # a reader's data may serve the paper's model and not this one
        return {}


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
