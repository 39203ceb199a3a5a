"""Find series by name among all of a reader's tables."""

import difflib
import functools
from collections import defaultdict
from collections.abc import Mapping, Sequence

from macromodels.datasets.parser import selection
from macromodels.datasets.parser.messages import WAY_OUT, listing, printable, quote
from macromodels.datasets.parser.series import Series, key
from macromodels.datasets.parser.table import FileTable, Match
from macromodels.datasets.periods import ANNUAL
from macromodels.errors import InputError


class Catalogue:
    """The tables of some `files`."""

    def __init__(self, files: Sequence[str], tables: Sequence[FileTable]) -> None:
        self.files, self.tables = listing(files), tables
        self.matches = functools.cache(self._matches)

    @functools.cached_property
    def names(self) -> dict[str, str]:
        """Each series' name, with its label."""
        return {name: label for table in self.tables for name, label in table.names().items()}

    def choices(self, name: str) -> str:
        """The series there are, those most like `name` first."""
        if not self.names:
            return f"No column or row has both a name and numbers. {WAY_OUT}"
        described = {n: n if label in n else f"{n} ({label})" for n, label in self.names.items()}
        keys = {key(one): one for one in list(described)[:10_000]}
        close = [keys[match] for match in difflib.get_close_matches(key(name), keys)]
        close += [one for one, text in described.items() if key(name) in key(text)]
        return f"The series are: {listing((described[one] for one in [*close, *described]), 40)}."

    def terms(self, name: str) -> list[str]:
        """The name itself, or the terms of a sum; none if the files lack any."""
        terms = [name] if self.matches(name) else [term.strip() for term in name.split("+")]
        return terms if all(map(self.matches, terms)) else []

    def _matches(self, name: str) -> dict[FileTable, Match]:
        """The tables that know a name best. It may be ``FILE:SERIES``."""
        if found := {table: match for table in self.tables if (match := table.resolve(name))}:
            best = max(match.rank for match in found.values())
            return {table: match for table, match in found.items() if match.rank == best}
        file, colon, bare = name.partition(":")
        within = [t for t in self.tables if colon and f"/{key(t.file)}".endswith(f"/{key(file)}")]
        return Catalogue([file], within).matches(bare) if within else {}

    def check(self, where: Mapping[str, str]) -> None:
        """Refuse a condition that nothing meets."""
        for trait, value in where.items():
            axes = [axis for table in self.tables for axis in (table.rows, table.columns)]
            if any(axis.having(trait, value) for axis in axes):
                continue
            if labels := [one for a in axes for n in a.levels_for(trait) for one in a.labels[n]]:
                raise InputError(
                    f"{self.files}: there is no {trait} {quote(value)}. Choose one of "
                    f"{listing(map(printable, labels), 200)}."
                )
            used = (axis.headings[n] for axis in axes for n in axis.levels if axis.labels[n])
            traits = listing(filter(None, used))
            raise InputError(
                f"{self.files}: there is no column {quote(trait)} with {quote(value)} in it. Leave "
                f"it out{traits and f', or choose among the columns {traits}'}."
            )

    def find(
        self, names: Mapping[str, str], where: Mapping[str, str], tell: selection.Tell
    ) -> dict[str, list[Series]]:
        """For each variable, the series that add up to it."""
        self.check(where)
        terms = {variable: self.terms(name) for variable, name in names.items()}
        found: dict[str, list[Series]] = {term: [] for some in terms.values() for term in some}
        asked: dict[FileTable, dict[str, Match]] = defaultdict(dict)
        for term in found:
            for table, match in selection.narrowed(term, self.matches(term), where, tell).items():
                asked[table][term] = match
        for table, matches in asked.items():
            for term, rows in table.select(matches).items():
                selection.check_one(table, term, matches[term], rows, where, tell)
                found[term] += table.series(matches[term], rows)
        for term in (term for term in found if not found[term]):
            chosen = ", ".join(f"{trait}={value}" for trait, value in where.items())
            longer = listing((n for n in self.names if key(n).startswith(f"{key(term)}.")), 20)
            raise InputError(
                f"{self.files}: no row of {quote(term)} has {chosen or 'values'}. Choose another "
                f"series{longer and f' ({longer})'} or condition, or add the file that has it."
            )
        return {v: [_only(v, names[v], term, found[term]) for term in terms[v]] for v in names}


def _only(variable: str, name: str, term: str, candidates: list[Series]) -> Series:
    """The one series for a `term` of a `name`, among `candidates` that may be copies of it."""

    def values(series: Series) -> list[tuple[int, object]]:
        return [(entry.period, entry.cell) for entry in series.load(ANNUAL).entries]

    first, *others = candidates
    if all(other.name == first.name and values(other) == values(first) for other in others):
        return first
    apart = any(one.file != first.file for one in others)
    choices = [f"{one.file}:{one.name}" if apart else one.name for one in candidates]
    if len(set(map(key, choices))) == 1:
        raise InputError(
            f"{first.file}: {len(choices)} different series are called {quote(first.name)}. "
            "Rename or remove all but one."
        )
    option = f"{variable}={name.replace(term, choices[0])}"
    raise InputError(
        f"Several series could be {variable}: {listing(choices, 20)}. Say which, as in "
        f"--name {option!r}, or leave the others out."
    )
