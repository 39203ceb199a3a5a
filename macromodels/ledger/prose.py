"""What we say about each paper, written once: ``data/published/KEY.toml``."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from macromodels.errors import InputError
from macromodels.files import DATA
from macromodels.ledger.published import fits
from macromodels.ledger.results import Erratum


@dataclass(frozen=True)
class Diagnosis:
    """What is known of the `claims`, which are patterns, where they differ from the paper."""

    claims: list[str]
    text: str


@dataclass(frozen=True)
class Prose:
    """A paper's errata, and its diagnoses in the order in which they are tried."""

    errata: tuple[Erratum, ...] = ()
    diagnoses: tuple[Diagnosis, ...] = ()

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
    if unknown := set(tables) - {"phrase", "erratum", "diagnosis"}:
        raise ValueError(f"'{min(unknown)}' is not one of phrase, erratum and diagnosis.")
    return Prose(
        tuple(Erratum(**table) for table in tables.get("erratum", ())),
        tuple(Diagnosis(**table) for table in tables.get("diagnosis", ())),
    )
