"""The series in a reader's files, by the names of a model's variables."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Literal, TypeAlias

import pandas as pd

from macromodels.datasets.parser import ameco
from macromodels.datasets.parser.alignment import Alignment
from macromodels.datasets.parser.catalogue import Catalogue
from macromodels.datasets.parser.messages import listing, quote
from macromodels.datasets.parser.series import Series, key
from macromodels.datasets.parser.table import FileTable
from macromodels.datasets.periods import ANNUAL, QUARTERLY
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
    where : dict of str to str
        The values that `read` was given for other columns.
    notices : list of str
        What the reader should be told, a line each: converted frequencies, a shortened sample,
        rows and files left out. `table` and `ameco` add to it.
    warnings : list of str
        Doubts about what the values mean. A paper's checks add to it.

    Notes
    -----
    Names, notices and error messages hold text from the files. Escape it in HTML, Markdown or CSV.
    """

    def __init__(
        self,
        files: Iterable[str],
        series: Sequence[FileTable],
        names: Mapping[str, str],
        notices: Iterable[str],
        where: Mapping[str, object] | None = None,
    ) -> None:
        self.files = tuple(files)
        self.layouts = {one.layout for one in series}
        self.where = {str(trait).lower(): str(value) for trait, value in (where or {}).items()}
        self.notices = list(notices)
        self.warnings: list[str] = []
        self._left_out = tuple(self.notices)
        self._catalogue = Catalogue(self.files, series)
        self._names = {key(variable): str(name) for variable, name in names.items()}
        for variable, name in self._names.items():
            if not self._catalogue.terms(name):
                raise InputError(
                    f"{listing(self.files)}: there is no series {quote(name)} to stand for "
                    f"{variable}. {self._choices(name)}"
                )
        if "ameco" not in self.layouts:  # whose countries go by codes of its own
            self._catalogue.check(self.where)

    def __repr__(self) -> str:
        return f"<UserData: {len(self.series_names)} series from {listing(self.files)}>"

    @property
    def series_names(self) -> tuple[str, ...]:
        """The names that the files give their series."""
        return tuple(self._catalogue.names)

    def has(self, variable: str) -> bool:
        """Whether a series has the name `variable`, or was assigned to it in `read`."""
        return bool(self._catalogue.terms(self._names.get(key(variable), variable)))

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
        per_year = ANNUAL if frequency == "annual" else QUARTERLY
        return self._table(Alignment(self.find(wanted), per_year, positive), min_length, start, end)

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
        series = self.find_in_ameco(country, codes)
        return self._table(Alignment(series, ANNUAL, positive), min_length, start, end)

    def find(
        self,
        variables: Sequence[str],
        country: str | None = None,
        usual: Mapping[str, str] | None = None,
    ) -> dict[str, list[Series]]:
        """The series that add up to each variable. `usual` names serve where it has no other.

        :meta private:
        """
        names = {v: self._names.get(key(v), v) for v in variables}
        if taken := {v: usual[v] for v in variables if usual and not self.has(v) and v in usual}:
            names |= taken
            self.tell(f"Taken by their names: {', '.join(f'{v} = {n}' for v, n in taken.items())}.")
            if usual and variables[0] not in usual:  # INSEE's P51G is public investment alone
                doubt = f"The files lack the usual code for {variables[0]}, so these may mean other"
                self.tell(warnings=[f"{doubt} things: {listing(taken.values())}. Set --name."])
        if missing := [v for v, name in names.items() if not self._catalogue.terms(name)]:
            raise InputError(
                f"{listing(self.files)}: no series for {listing(missing)}. Give a column that "
                f"name, or say which series it is: --name {missing[0]}=SERIES, or "
                f"names={{{missing[0]!r}: 'SERIES'}} in Python. {self._choices(missing[0])}"
            )
        where = self.where | ({"country": country} if country else {})
        return self._catalogue.find(names, where, self.tell)

    def find_in_ameco(self, country: str, codes: Mapping[str, str]) -> dict[str, list[Series]]:
        """As `find`, by AMECO's codes.

        :meta private:
        """
        names = ameco.names(self._catalogue, country, codes, self._names)
        return self._catalogue.find(names, {}, self.tell)

    def tell(self, *notices: str, warnings: Iterable[str] = ()) -> None:
        """Add notices and warnings that are new.

        :meta private:
        """
        self.notices += [text for text in dict.fromkeys(notices) if text not in self.notices]
        self.warnings += [text for text in dict.fromkeys(warnings) if text not in self.warnings]

    def _table(self, sample: Alignment, min_length: int, start: Bound, end: Bound) -> pd.DataFrame:
        span = sample.within(start, end, min_length)
        table = sample.table(span)
        self.tell(*sample.notices(span), *sample.shortfall(span), warnings=sample.warnings)
        return table

    def _choices(self, name: str) -> str:
        return " ".join([self._catalogue.choices(name), *self._left_out])
