"""Rewrite the record of results, the notebooks' stored outputs and the README's figures."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from chapters.tools import sharing
from chapters.tools.notebooks import run_notebooks, store
from chapters.tools.readme import update_readme
from macromodels.errors import InputError
from macromodels.files import CONCLUSIONS, RECORD
from macromodels.ledger.record import update_record
from macromodels.machine import in_processes
from macromodels.registry import KEYS


def refresh(checkout: Path, pages: Sequence[str]) -> None:
    """Refresh some pages, or all if none is named, and print each result that moved."""
    if RECORD.parents[1] != checkout.resolve():
        raise InputError(
            f'refresh needs this checkout\'s own code. In {checkout}: pip install -e "."'
        )
    notebooks = {path.stem: path for path in sorted(checkout.glob("chapters/*.ipynb"))}
    known = list(dict.fromkeys([*KEYS, *notebooks]))
    pages = pages or known
    if unknown := [page for page in pages if page not in known]:
        raise InputError(f"There is no page '{unknown[0]}'. Choose from: {', '.join(known)}.")

    keys = [key for key in KEYS if key in pages]
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        for key, tables in zip(keys, in_processes(partial(_results, folder), keys), strict=True):
            changes = update_record(tables[0], KEYS) + update_record(tables[1], KEYS, CONCLUSIONS)
            print(*changes, f"{key}: results recorded, {len(changes)} changes", sep="\n")
        paths = [notebooks[page] for page in pages if page in notebooks]
        for path, notebook in run_notebooks(paths, sharing.kernel_variables(folder)):
            store(notebook, path)
            print(f"{path.stem}: notebook run")
    if "index" in pages:
        update_readme(checkout)


def _results(folder: Path, key: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    done = sharing.reproduce(folder, key)
    return done.ledger, done.conclusions
