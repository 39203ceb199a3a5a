"""After a deliberate change, rewrite the record of results and the notebooks' stored outputs."""

import argparse

import pandas as pd

from macromodels._sharing import sharing
from macromodels.errors import InputError
from macromodels.ledger import read_ledger
from macromodels.ledger.record import update_record
from macromodels.machine import in_processes
from macromodels.paths import CONCLUSIONS, RECORD
from macromodels.registry import KEYS
from macromodels.reproduction import reproduce


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "pages", nargs="*", metavar="PAGE", help="a paper's key or a notebook's name (default: all)"
    )


def execute(options: argparse.Namespace) -> None:
    from macromodels.book.build import find_checkout  # slow to import

    checkout = find_checkout()
    if RECORD.parents[1] != checkout.resolve():
        raise InputError(
            f'refresh needs this checkout\'s own code. In {checkout}: pip install -e "."'
        )
    # These need the tools checked above, and are slow to import.
    from macromodels.book.notebooks import run_notebooks, store
    from macromodels.book.overview import update_readme

    notebooks = {path.stem: path for path in sorted(checkout.glob("chapters/*.ipynb"))}
    known = list(dict.fromkeys([*KEYS, *notebooks]))
    pages = options.pages or known
    if unknown := [page for page in pages if page not in known]:
        raise InputError(f"There is no page '{unknown[0]}'. Choose from: {', '.join(known)}.")

    keys = [key for key in KEYS if key in pages]
    with sharing():
        for key, tables in zip(keys, in_processes(_results, keys), strict=True):
            changes = update_record(tables[0], KEYS) + update_record(tables[1], KEYS, CONCLUSIONS)
            print(*changes, f"{key}: results recorded, {len(changes)} changes", sep="\n")
        for path, notebook in run_notebooks([notebooks[p] for p in pages if p in notebooks]):
            store(notebook, path)
            print(f"{path.stem}: notebook run")
    if "index" in pages:
        update_readme(checkout, read_ledger())


def _results(key: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    done = reproduce(key)
    return done.ledger, done.conclusions
