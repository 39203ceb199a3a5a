"""The series in a reader's files, by the names of a model's variables."""

import difflib
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Literal, TypeAlias

import pandas as pd

from macromodels.datasets import ameco
from macromodels.datasets.messages import listing, quote
from macromodels.datasets.periods import ANNUAL, QUARTERLY
from macromodels.datasets.sample import common_sample
from macromodels.datasets.series import Series, key
from macromodels.errors import InputError

Bound: TypeAlias = int | str | pd.Period | None


class UserData:
    """The series in a reader's files, as `read` returns them.

    A series is checked when `table` or `ameco` asks for it, and only within the sample, so a fault
    elsewhere in a file does no harm. Names ignore letter case.

    Attributes
    ----------
    files : tuple of str
        The base names of the files, as given.
    layouts : set of str
        Which of ``"fair"``, ``"ameco"``, ``"fred"``, ``"destatis"`` and ``"table"`` they have.
        FRED's files are tables with FRED's headings, and are read in the same way.
    series_names : tuple of str
        The names that the files give their series.
    notices : list of str
        What the reader should be told, a line each: converted frequencies, a shortened sample,
        rows and files left out. `table` and `ameco` add to it.

    Notes
    -----
    Names, notices and error messages hold text from the files. Escape it in HTML, Markdown or CSV.
    """

    def __init__(
        self,
        files: Iterable[str],
        series: Sequence[Series],
        names: Mapping[str, str],
        notices: Iterable[str],
    ) -> None:
        self.files = tuple(files)
        self.layouts = {one.layout for one in series}
        self.series_names = tuple(dict.fromkeys(one.name for one in series))
        self.notices = list(notices)
        self._left_out = tuple(self.notices)
        self._series = series
        self._names = {key(variable): name for variable, name in names.items()}
        self._by_name: dict[str, list[Series]] = defaultdict(list)
        self._by_alias: dict[str, list[Series]] = defaultdict(list)
        for one in series:
            self._by_name[key(one.name)].append(one)
            for alias in set(map(key, one.aliases)):
                self._by_alias[alias].append(one)
        for variable, name in names.items():
            if not self._called(name):
                raise InputError(
                    f"{listing(self.files)}: there is no series {quote(name)} to stand for "
                    f"{variable}. {self._choices(name)}"
                )

    def __repr__(self) -> str:
        return f"<UserData: {len(self.series_names)} series from {listing(self.files)}>"

    def has(self, variable: str) -> bool:
        """Whether a series has the name `variable`, or was assigned to it in `read`."""
        return bool(self._called(self._names.get(key(variable), variable)))

    def table(
        self,
        variables: Iterable[str],
        *,
        frequency: Literal["annual", "quarterly"],
        min_length: int,
        positive: Collection[str] = (),
        start: Bound = None,
        end: Bound = None,
    ) -> pd.DataFrame:
        """Variables over the span that they share, without gaps.

        Parameters
        ----------
        variables : iterable of str
            The columns wanted. Each is the series assigned to it in `read`, or else the series of
            that name, from whichever file.
        frequency : {"annual", "quarterly"}
            More frequent series are averaged over complete periods, with a notice. So a flow keeps
            its rate: quarterly amounts are not summed to annual ones.
        min_length : int
            The fewest periods that will do.
        positive : collection of str
            The variables that must be above zero.
        start, end : int, str or Period, optional
            Limits of the sample, both included: ``1961`` or ``"1961Q2"``. Where the series cover
            less, the sample is shorter and a notice says so.

        Returns
        -------
        DataFrame
            Floats, oldest first, with `variables` as the columns. The index is ``year`` (int) or
            ``quarter`` (a ``PeriodIndex``).

        Raises
        ------
        InputError
            For a variable that is missing, in doubt or too infrequent; a missing or duplicate
            period; text, or an ambiguous number or date; a value that is not positive; or too
            short a sample. The message names the file, the place and the remedy.
        """
        if frequency not in ("annual", "quarterly"):
            raise InputError(f"frequency is {quote(frequency)}. Choose annual or quarterly.")
        wanted = [variables] if isinstance(variables, str) else list(variables)
        if missing := [variable for variable in wanted if not self.has(variable)]:
            raise InputError(
                f"{listing(self.files)}: no series for {listing(missing)}. Give a column that "
                f"name, or say which series it is: --name {missing[0]}=SERIES, or "
                f"names={{{missing[0]!r}: 'SERIES'}} in Python. {self._choices(missing[0])}"
            )
        series = {
            variable: _only(variable, self._called(self._names.get(key(variable), variable)))
            for variable in wanted
        }
        per_year = ANNUAL if frequency == "annual" else QUARTERLY
        return self._sample(series, per_year, min_length, positive, start, end)

    def ameco(
        self,
        country: str,
        codes: Mapping[str, str],
        *,
        min_length: int,
        positive: Collection[str] = (),
        start: Bound = None,
        end: Bound = None,
    ) -> pd.DataFrame:
        """One country's annual series from AMECO files.

        Parameters
        ----------
        country : str
            AMECO's code or name: ``"USA"``, ``"Germany"``, ``"D_W"`` for West Germany.
        codes : mapping of str to str
            AMECO's code for each variable, as in ``{"output": "OVGD"}``. The row taken is the level
            in national currency or other original unit (the index, for a deflator), never the one
            in euros, in purchasing power standards or as a ratio. The `names` given to `read`
            come first, so a reader can put another code or series in a variable's place.
        min_length, positive, start, end
            As in `table`.

        Returns
        -------
        DataFrame
            As from `table`, with the keys of `codes` as the columns.

        Raises
        ------
        InputError
            As `table` does. For an unknown country, the message lists those in the files.
        """
        everything = [one for one in self._series if one.layout == "ameco"]
        if not everything:
            raise InputError(f"{listing(self.files)}: no AMECO series. Add AMECO's files.")
        national = ameco.of_country(everything, country)
        found, missing = {}, []
        for variable, default in codes.items():
            code = self._names.get(key(variable), default)
            candidates = ameco.national_level(national, code)
            if not candidates and key(variable) in self._names:
                # A bare code stands for this country's row, and never for another's.
                candidates = [s for s in self._called(code) if not _is_code_of(s, code)]
            if candidates:
                found[variable] = _only(variable, candidates)
            else:
                missing.append(f"{code} ({variable})")
        if missing:
            raise InputError(
                f"{listing(self.files)}: no series {listing(missing)} in national units for "
                f"{country}. Add the AMECO file that has it, or pass the whole download; "
                "--name VARIABLE=CODE chooses another code."
            )
        return self._sample(found, ANNUAL, min_length, positive, start, end)

    def _sample(
        self,
        series: Mapping[str, Series],
        per_year: int,
        min_length: int,
        positive: Collection[str],
        start: Bound,
        end: Bound,
    ) -> pd.DataFrame:
        positive = [positive] if isinstance(positive, str) else positive
        table, notices = common_sample(series, per_year, min_length, positive, start, end)
        self.notices += [notice for notice in dict.fromkeys(notices) if notice not in self.notices]
        return table

    def _called(self, name: str) -> list[Series]:
        """The series of a name, which may be ``FILE:SERIES``."""
        if found := self._by_name.get(key(name)) or self._by_alias.get(key(name)):
            return found
        file, colon, bare = name.partition(":")
        within = self._called(bare) if colon else []
        return [one for one in within if f"/{key(one.file)}".endswith(f"/{key(file)}")]

    def _choices(self, name: str) -> str:
        """The series there are, those most like `name` first."""
        close = difflib.get_close_matches(key(name), self._by_name)
        ordered = [*(self._by_name[match][0] for match in close), *self._series]
        return " ".join(
            [f"The series are: {listing(map(_described, ordered), 40)}.", *self._left_out]
        )


def _described(series: Series) -> str:
    return f"{series.name} ({series.title})" if series.title else series.name


def _is_code_of(series: Series, code: str) -> bool:
    return series.layout == "ameco" and series.name.endswith(f".{code.upper()}")


def _only(variable: str, candidates: list[Series]) -> Series:
    """The one series among `candidates`, of which the others may be copies."""
    first, *others = candidates
    if all(one.name == first.name and one.load()[:2] == first.load()[:2] for one in others):
        return first
    choices = [f"{one.file}:{_described(one)}" for one in candidates]
    if len(set(map(key, choices))) == 1:
        raise InputError(
            f"{first.file}: {len(choices)} different series are called {quote(first.name)}. "
            "Rename or remove all but one."
        )
    raise InputError(
        f"Several series could be {variable}: {listing(choices, 20)}. Say which, as in "
        f"--name '{variable}={first.file}:{first.name}', or leave the others out."
    )
