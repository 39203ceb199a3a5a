"""Find series by name among all of a reader's tables."""

import difflib
import functools
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from macromodels.datasets.parser import headings, publishers
from macromodels.datasets.parser.countries import spellings
from macromodels.datasets.parser.messages import listing, printable, quote
from macromodels.datasets.parser.series import Series, key
from macromodels.datasets.parser.sheet import as_text
from macromodels.datasets.parser.table import EXACT, Condition, FileTable, Query
from macromodels.datasets.periods import ANNUAL
from macromodels.errors import InputError

Match = tuple[FileTable | Series, Query]


class Catalogue:
    """The tables of some `files`, and the series that stand in none, as Fair's do."""

    def __init__(self, files: Sequence[str], sources: Sequence[FileTable | Series]) -> None:
        self.files, self.sources = listing(files), sources
        self.tables = [source for source in sources if isinstance(source, FileTable)]
        self.matches = functools.cache(self._matches)

    @functools.cached_property
    def names(self) -> dict[str, str]:
        """Each series' name, with its label."""
        found: dict[str, str] = {}
        for source in self.sources:
            found |= source.names() if isinstance(source, FileTable) else {source.name: ""}
        return found

    def choices(self, name: str) -> str:
        """The series there are, those most like `name` first."""
        described = {n: f"{n} ({label})" if label else n for n, label in self.names.items()}
        keys = {key(one): one for one in list(described)[:10_000]}
        close = [keys[match] for match in difflib.get_close_matches(key(name), keys)]
        close += [one for one, text in described.items() if key(name) in key(text)]
        return f"The series are: {listing((described[one] for one in [*close, *described]), 40)}."

    def terms(self, name: str) -> list[str]:
        """The name itself, or the terms of a sum; none if the files lack any."""
        terms = [name] if self.matches(name) else [term.strip() for term in name.split("+")]
        return terms if all(map(self.matches, terms)) else []

    def _matches(self, name: str) -> list[Match]:
        """The sources that know a name best. It may be ``FILE:SERIES``."""
        ranked: dict[int, list[Match]] = defaultdict(list)
        for source in self.sources if name.strip() else ():
            if isinstance(source, FileTable):
                rank, query = source.resolve(name)
            else:
                rank, query = EXACT if key(source.name) == key(name) else 0, ([], [])
            if rank:
                ranked[rank].append((source, query))
        if ranked:
            return ranked[max(ranked)]
        file, colon, bare = name.partition(":")
        within = [s for s in self.sources if colon and f"/{key(s.file)}".endswith(f"/{key(file)}")]
        return Catalogue([file], within).matches(bare) if within else []

    def conditions(
        self, where: Mapping[str, str], notices: list[str]
    ) -> dict[FileTable, list[Condition]]:
        """What the rows of each table must meet."""
        found: dict[FileTable, list[Condition]] = defaultdict(list)
        for trait, value in where.items():
            met = {t: c for t in self.tables if (c := t.condition(trait, value)) is not None}
            if not met:
                known = listing(
                    t.headings[j] for t in self.tables for j in t.traits if t.headings[j]
                )
                raise InputError(
                    f"{self.files}: there is no column {quote(trait)} to find {quote(value)} in. "
                    + (
                        f"The columns that describe the series are: {known}."
                        if known
                        else "Leave it out."
                    )
                )
            if not any(met.values()):
                raise InputError(
                    f"{self.files}: there is no {trait} {quote(value)}. Choose one of "
                    f"{_offer(met, trait)}."
                )
            for table, condition in met.items():
                if condition or set(table.columns_for(trait)) & set(table.headed(headings.COUNTRY)):
                    found[table].append(condition)
                else:
                    notices.append(
                        f"{table.file} has no {trait} {quote(value)}, but {_offer([table], trait)}."
                    )
        return found

    def find(
        self, names: Mapping[str, str], where: Mapping[str, str], notices: list[str]
    ) -> dict[str, list[Series]]:
        """For each variable, the series that add up to it."""
        conditions = self.conditions(where, notices)
        terms = {variable: self.terms(name) for variable, name in names.items()}
        queries: dict[FileTable, dict[str, Query]] = defaultdict(dict)
        found: dict[str, list[Series]] = defaultdict(list)
        for term in dict.fromkeys(term for some in terms.values() for term in some):
            for source, query in self.matches(term):
                if isinstance(source, FileTable):
                    queries[source][term] = query
                else:
                    found[term].append(source)
        for table, asked in queries.items():
            for term, series in table.select(asked, conditions[table]).items():
                found[term] += series
        for term in (term for some in terms.values() for term in some if not found[term]):
            chosen = ", ".join(f"{trait}={value}" for trait, value in where.items())
            raise InputError(
                f"{self.files}: no row of {quote(term)} has {chosen or 'all of these'}. Choose "
                "other values, or add the file that has it."
            )
        return {v: [_only(v, found[term]) for term in some] for v, some in terms.items()}

    def ameco(self, country: str) -> tuple[str, list[str]]:
        """AMECO's code for a country, and the names of all its series."""
        names: dict[str, str] = {}
        for table in (table for table in self.tables if table.layout == "ameco"):
            codes = [as_text(cell).strip() for cells in table.distinct.values() for cell in cells]
            names |= dict.fromkeys(filter(publishers.AMECO_NAME.fullmatch, codes), table.file)
        if not names:
            raise InputError(f"{self.files}: no AMECO series. Add AMECO's files.")
        known = self._ameco_countries
        for wanted in ({key(country)}, spellings(country)):
            for code, name in known.items():
                if wanted & {key(code), key(name)}:
                    return code, list(names)
        choices = listing((f"{code} ({name})" for code, name in sorted(known.items())), 200)
        raise InputError(
            f"{listing(names.values())}: there is no country {quote(country)}. "
            f"Choose one of {choices}."
        )

    @functools.cached_property
    def _ameco_countries(self) -> dict[str, str]:
        found: dict[str, str] = {}
        for table in (table for table in self.tables if table.layout == "ameco"):
            column = table.headed(headings.COUNTRY)[0]
            for row in table.sheet.rows():
                cells = (as_text(row.at(j)) for j in table.traits)
                for name in filter(publishers.AMECO_NAME.fullmatch, cells):
                    title = printable(as_text(row.at(column))).removesuffix(' ("linked")')
                    found.setdefault(name.partition(".")[0].upper(), title)
        return found


def _offer(tables: Iterable[FileTable], trait: str) -> str:
    cells = (c for t in tables for j in t.columns_for(trait) for c in t.distinct.get(j, ()))
    return listing((printable(as_text(cell)) for cell in cells), 200) or "none: the column is empty"


def _only(variable: str, candidates: list[Series]) -> Series:
    """The one series among `candidates`, of which the others may be copies."""
    first, *others = candidates
    if all(s.name == first.name and s.load(ANNUAL)[:2] == first.load(ANNUAL)[:2] for s in others):
        return first
    choices = [f"{one.file}:{one.name}" for one in candidates]
    if len(set(map(key, choices))) == 1:
        raise InputError(
            f"{first.file}: {len(choices)} different series are called {quote(first.name)}. "
            "Rename or remove all but one."
        )
    raise InputError(
        f"Several series could be {variable}: {listing(choices, 20)}. Say which, as in "
        f"--name '{variable}={first.file}:{first.name}', or leave the others out."
    )
