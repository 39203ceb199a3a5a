"""Recognise a reader's files by their content."""

import os
from collections.abc import Mapping
from pathlib import Path

from macromodels.datasets import ameco, delimited, destatis, fair, tables, workbook
from macromodels.datasets.decoding import decode
from macromodels.datasets.files import Document, documents
from macromodels.datasets.messages import NoSeriesError, printable
from macromodels.datasets.series import Series
from macromodels.datasets.sheet import Sheet
from macromodels.datasets.user_data import UserData
from macromodels.errors import InputError


def read(*files: str | os.PathLike[str], names: Mapping[str, str] | None = None) -> UserData:
    """Read a reader's own data files.

    Parameters
    ----------
    *files : path
        Any mix of Fair's databases, AMECO files, FRED downloads, Destatis flat files and plain
        tables (CSV, TSV, xlsx), or zips of them. Content decides, not the file's name. A plain
        table has a header, a column of dates and a column for each series.
    names : mapping of str to str, optional
        Which series is which variable, as in ``{"output": "GDPC1"}``. Where files share a
        series' name, write ``"FILE:SERIES"``. A series that has a variable's name needs no entry.

    Returns
    -------
    UserData
        Ask it for variables with `UserData.table` or `UserData.ameco`.

    Raises
    ------
    InputError
        If a file cannot be opened, is over a limit in `macromodels.datasets.limits` or holds no
        series, or if `names` has a series that is not in the files.

    Examples
    --------
    >>> data = read("GDPC1.csv", "PCECC96.csv", names={"output": "GDPC1"})  # doctest: +SKIP
    >>> data.table(["output", "pcecc96"], frequency="annual", min_length=20)  # doctest: +SKIP
    """
    if not files:
        raise InputError("No data file was given. Name at least one.")
    paths = list(dict.fromkeys(map(Path, files)))
    series: list[Series] = []
    notices: list[str] = []
    for path in paths:
        refusals: list[str] = []
        found = [one for document in documents(path) for one in _in_document(document, refusals)]
        if not found:
            empty = f"{printable(path.name)} is empty. Download or save it again."
            raise InputError(" ".join(refusals[:3]) or empty)
        series += found
        notices += [f"Left out: {refusal}" for refusal in refusals]
    return UserData((printable(path.name) for path in paths), series, names or {}, notices)


def _in_document(document: Document, refusals: list[str]) -> list[Series]:
    """The series in a document. For each part without any, the reason joins `refusals`."""
    name, content, is_workbook = document
    if is_workbook:
        sheets = workbook.worksheets(name, content)
    else:
        try:
            text = decode(name, content)
            if found := fair.read(name, text):
                return found
            sheets = [delimited.split(name, text)]
        except NoSeriesError as error:
            refusals.append(str(error))
            return []
    return [one for sheet in sheets for one in _in_sheet(sheet, refusals)]


def _in_sheet(sheet: Sheet, refusals: list[str]) -> list[Series]:
    try:
        return ameco.read(sheet) or destatis.read(sheet) or tables.read(sheet)
    except NoSeriesError as error:
        refusals.append(str(error))
        return []
