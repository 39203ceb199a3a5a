"""Recognise a reader's files by their content."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from macromodels.datasets.parser import across, delimited, fair, frames, workbook
from macromodels.datasets.parser.decoding import decode
from macromodels.datasets.parser.down import Down
from macromodels.datasets.parser.files import documents
from macromodels.datasets.parser.messages import WAY_OUT, NoSeriesError, printable
from macromodels.datasets.parser.series import key
from macromodels.datasets.parser.sheet import Sheet
from macromodels.datasets.parser.table import FileTable
from macromodels.datasets.parser.user_data import UserData
from macromodels.errors import InputError

Source: TypeAlias = str | os.PathLike[str] | pd.DataFrame | pd.Series


def read(
    *files: Source,
    names: Mapping[str, str] | None = None,
    where: Mapping[str, object] | None = None,
) -> UserData:
    """Read a reader's own data.

    Parameters
    ----------
    *files : path or DataFrame
        Tables with periods down, periods across or a row for each value, as text, xlsx, xls, ods,
        Stata files or DataFrames; Fair's databases; or zip or gzip archives of them. Content
        decides, not the file's name.
    names : mapping of str to str, optional
        Which series is which variable, by its code or label, as in ``{"output": "GDPC1"}``. Write
        ``"UPPER (LOWER)"`` for two labels of a column, ``"FILE:SERIES"`` where files share a name,
        and ``"A+B"`` for a sum. A series that has a variable's name needs no entry.
    where : mapping, optional
        The value of any other column, as in ``{"unit": "CLV15_MEUR"}``. ``country`` finds the
        column of countries whatever its heading, or that country's columns, and takes ISO codes and
        English names.

    Returns
    -------
    UserData
        Ask it for variables with `UserData.table` or `UserData.ameco`.

    Raises
    ------
    InputError
        If a file cannot be opened, is over 200 MB or holds no series, or if `names` or `where`
        ask for something that is not in the files.

    Examples
    --------
    >>> data = read("GDPC1.csv", "PCECC96.csv", names={"output": "GDPC1"})  # doctest: +SKIP
    >>> data.table(["output", "pcecc96"], frequency="annual", min_length=20)  # doctest: +SKIP
    """
    if not files:
        raise InputError("No data file was given. Name at least one.")
    if odd := [
        one for one in files if not isinstance(one, str | os.PathLike | pd.DataFrame | pd.Series)
    ]:
        raise InputError(f"Data are files or DataFrames, not a {type(odd[0]).__name__}.")
    for name, mapping in (("names", names), ("where", where)):
        if not isinstance(mapping, Mapping | None):
            raise InputError(f'{name} takes a dictionary, such as {{"NAME": "VALUE"}}.')
    tables = [one for one in files if isinstance(one, pd.DataFrame | pd.Series)]
    paths = dict.fromkeys(Path(one) for one in files if isinstance(one, str | os.PathLike))
    sources: list[tuple[str, Path | Sheet]] = [(printable(path.name), path) for path in paths]
    for number, table in enumerate(tables, 1):
        name = f"DataFrame {number}" if len(tables) > 1 else "DataFrame"
        sources.append((name, frames.from_frame(name, table)))

    chosen = {key(str(trait)): str(value) for trait, value in (where or {}).items()}
    everything: list[FileTable] = []
    notices: list[str] = []
    for name, source in sources:
        refusals: list[str] = []
        found = _tables(source, chosen, refusals)
        if not found:
            told = [text.removesuffix(WAY_OUT) for text in refusals[:-1][:2]] + refusals[-1:]
            raise InputError(" ".join(told) or f"{name} is empty. Give a table with values in it.")
        everything += found
        notices += [f"Left out: {refusal.removesuffix(WAY_OUT).strip()}" for refusal in refusals]
    return UserData([name for name, _ in sources], everything, names or {}, notices, where)


def _tables(source: Path | Sheet, where: Mapping[str, str], refusals: list[str]) -> list[FileTable]:
    """The tables of a file. For each part without one, the reason joins `refusals`."""
    sheets = [source] if isinstance(source, Sheet) else []
    for name, content in documents(source) if isinstance(source, Path) else ():
        try:
            sheets += _sheets(name, content, refusals)
        except NoSeriesError as error:
            refusals.append(str(error))
    found: list[FileTable] = []
    legend: dict[str, str] = {}  # a sheet beside the data may explain its headings
    for sheet in sheets:
        try:
            found.append(across.find(sheet, where, 3) or Down(sheet, where))
        except NoSeriesError as error:
            if short := across.find(sheet, where, 2):
                found.append(short)
            else:
                refusals.append(str(error))
                legend |= {row.text(0): row.text(1) for row in sheet.head}
    for sheet in sheets:
        sheet.labels = legend | sheet.labels
    return found


def _sheets(name: str, content: bytes, refusals: list[str]) -> list[Sheet]:
    if workbook.is_workbook(content):
        return workbook.worksheets(name, content)
    if frames.is_stata(content):
        return [frames.from_stata(name, content)]
    lines = decode(name, content)
    return [fair.read(name, lines, refusals) or delimited.split(name, lines)]
