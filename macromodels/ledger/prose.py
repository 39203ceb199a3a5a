"""What we say about each paper, written once: ``data/published/KEY.toml``."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from macromodels.errors import InputError
from macromodels.files import DATA
from macromodels.ledger.evidence import Check, Conclusion
from macromodels.ledger.published import fits
from macromodels.ledger.results import Erratum

_TABLES = ("phrase", "erratum", "diagnosis", "excluded", "conclusion", "check")


@dataclass(frozen=True)
class Diagnosis:
    """What is known of the `claims`, which are patterns, where they differ from the paper."""

    claims: list[str]
    text: str


@dataclass(frozen=True)
class Prose:
    """A paper's errata, its diagnoses in the order in which they are tried, and its conclusions.

    `excluded` has what the authors cannot have done, with the place that shows it.
    """

    errata: tuple[Erratum, ...] = ()
    diagnoses: tuple[Diagnosis, ...] = ()
    excluded: Mapping[str, str] = field(default_factory=dict)
    conclusion: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    check: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def conclusions(self, **tests: Callable[[Any], bool | None]) -> tuple[Conclusion, ...]:
        """Each ``[conclusion.NAME]``, with the test of that name."""
        return tuple(
            Conclusion(n, passes=tests[n], **words) for n, words in self.conclusion.items()
        )

    def checks(self, **cases: Callable[[Any], Mapping[Any, Any]]) -> tuple[Check, ...]:
        """Each ``[check.NAME]``, with the function of that name."""
        return tuple(Check(n, cases=cases[n], **words) for n, words in self.check.items())

    def diagnose(self, claim: str, facts: Mapping[str, Any]) -> str:
        """The first diagnosis that fits a claim, with its ``{placeholders}`` filled in."""
        text = next((one.text for one in self.diagnoses if fits(claim, *one.claims)), "")
        try:
            return text.format(**facts)
        except KeyError as error:
            raise InputError(f"The diagnosis of {claim} needs the fact {error}.") from None


def read_prose(key: str) -> Prose:
    """Read a paper's file. A paper that has nothing to explain needs none."""
    path = DATA / "published" / f"{key}.toml"
    if not path.is_file():
        return Prose()
    try:
        return parse_prose(path.read_text(encoding="utf-8"))
    except (ValueError, TypeError) as error:
        raise InputError(f"{path.name} is malformed: {error}") from error


def parse_prose(text: str) -> Prose:
    """Parse such a file, after writing out each ``{phrase}`` that it defines."""
    for name, phrase in tomllib.loads(text).get("phrase", {}).items():
        text = text.replace(f"{{{name}}}", phrase)
    tables = tomllib.loads(text)
    if unknown := set(tables) - set(_TABLES):
        raise ValueError(f"'{min(unknown)}' is not one of {', '.join(_TABLES)}.")
    return Prose(
        tuple(Erratum(**table) for table in tables.get("erratum", ())),
        tuple(Diagnosis(**table) for table in tables.get("diagnosis", ())),
        *(tables.get(name, {}) for name in ("excluded", "conclusion", "check")),
    )
