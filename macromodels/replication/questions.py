"""Put the three questions to a paper's conclusions, and make their rows of ``conclusions.csv``."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import pandas as pd

from macromodels._version import __version__
from macromodels.errors import InputError
from macromodels.ledger.answers import Answers, Outcomes
from macromodels.ledger.evidence import Check, Conclusion, Evidence
from macromodels.ledger.record import CONCLUSION_COLUMNS, CONCLUSIONS_FORMAT, read_conclusions
from macromodels.ledger.tables import with_minus_signs
from macromodels.replication.description import Paper

OWN_DATA = "own_data"


def checks_of(evidence: Evidence, own_data: bool) -> tuple[Check, ...]:
    """The paper's checks. A reader's data are new data, and that is their one check."""
    if not own_data:
        return evidence.checks
    names = [one.name for one in evidence.conclusions if one.on_data]
    change, reason = "Your data", "The draws allow for sampling error."
    return (Check(OWN_DATA, "new_data", change, reason, names, evidence.resample, draws=True),)


def ask(evidence: Evidence, study: Any, checks: Sequence[Check]) -> Answers:
    """Test the conclusions under each reading, and after each check's change."""
    readings = list(evidence.readings(study))
    options = pd.DataFrame([reading.options for reading in readings])
    cases = dict(enumerate(reading.case for reading in readings))
    found = _outcomes(evidence, cases, [one.name for one in evidence.conclusions], options)
    return Answers(
        found, {c.name: _outcomes(evidence, c.cases(study), c.conclusions) for c in checks}
    )


def _outcomes(
    evidence: Evidence,
    cases: Mapping[Any, Any],
    names: Collection[str],
    options: pd.DataFrame | None = None,
) -> Outcomes:
    tests = {one.name: one.passes for one in evidence.conclusions}
    index = pd.Index(list(cases))
    passes = {name: [tests[name](case) for case in cases.values()] for name in names}
    return Outcomes(
        pd.DataFrame(index=index) if options is None else options,
        pd.DataFrame(passes, index, dtype="boolean"),
        pd.DataFrame([evidence.measures(case) for case in cases.values()], index),
    )


def summarise(paper: Paper, answers: Answers, facts: Mapping[str, Any]) -> pd.DataFrame:
    """The rows on the paper's own data. Every column is text."""
    checks, rows = paper.evidence.checks, []
    for one in paper.evidence.conclusions:
        try:
            finding = with_minus_signs(one.finding.format(**facts))
        except KeyError as error:
            raise InputError(f"The finding on {one.name} needs the fact {error}.") from None
        answered = {
            "robust": answers.robust(one.name, checks),
            "new_data": answers.new_data(one.name, checks),
            "rival": answers.rival(one.name, checks),
        }
        rows.append(_row(paper, one, answers.readings) | answered | {"finding": finding})
    return pd.DataFrame(rows, columns=CONCLUSION_COLUMNS)


def summarise_own_data(paper: Paper, answers: Answers) -> pd.DataFrame:
    """The rows on a reader's data. A conclusion on the model alone keeps its row of record."""
    record = {row["id"]: row for row in read_conclusions().to_dict("records")}
    checks, rows = checks_of(paper.evidence, own_data=True), []
    for one in paper.evidence.conclusions:
        row = _row(paper, one, answers.readings)
        recorded = record.get(row["id"], row)
        if not one.on_data:
            rows.append(recorded)
            continue
        passes = answers.readings.passes[one.name].iloc[0]
        draws = answers.checks[OWN_DATA].passes[one.name].dropna()
        row["new_data"] = answers.new_data(one.name, checks)
        row["basis"] = "substitute_data"
        row["finding"] = _on_own_data(passes, draws)
        if pd.notna(passes) and passes:  # the rival tells how much a pass can show, on any data
            row["rival"] = recorded["rival"]
        rows.append(row)
    return pd.DataFrame(rows, columns=CONCLUSION_COLUMNS)


def _on_own_data(passes: Any, draws: pd.Series) -> str:
    if pd.isna(passes):
        return "These data lack a series that the test needs."
    found = f"The test {'passes' if passes else 'fails'} on these data."
    if draws.empty:
        return found
    return f"{found} With sampling error, it passes in {draws.sum()} of {len(draws)} draws."


def _row(paper: Paper, one: Conclusion, readings: Outcomes) -> dict[str, str]:
    return dict.fromkeys(CONCLUSION_COLUMNS, "") | {
        "id": f"{paper.key}.conclusion.{one.name}",
        "paper": paper.key,
        "conclusion": one.text,
        "test": one.test,
        "status": readings.status(one.name),
        "holds": str(readings.passes[one.name].sum()),
        "readings": str(readings.passes[one.name].count()),
        "depends_on": "; ".join(readings.depends_on(one.name)),
        "basis": one.basis,
        "format_version": str(CONCLUSIONS_FORMAT),
        "version": __version__,
    }
