"""After a deliberate change, rewrite the record of results and the notebooks' stored outputs."""

import argparse

from macromodels.book.build import find_checkout
from macromodels.errors import InputError
from macromodels.ledger import read_ledger
from macromodels.ledger.record import update_record
from macromodels.paths import CONCLUSIONS, RECORD
from macromodels.registry import KEYS
from macromodels.reproduction import reproduce


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "pages", nargs="*", metavar="PAGE", help="a paper's key or a notebook's name (default: all)"
    )


def execute(options: argparse.Namespace) -> None:
    checkout = find_checkout()
    if RECORD.parents[1] != checkout.resolve():
        raise InputError(
            f'refresh needs this checkout\'s own code. In {checkout}: pip install -e "."'
        )
    # These need the tools checked above, and are slow to import.
    from macromodels.book.notebooks import refresh_notebook
    from macromodels.book.overview import update_readme

    notebooks = {path.stem: path for path in sorted(checkout.glob("chapters/*.ipynb"))}
    known = list(dict.fromkeys([*KEYS, *notebooks]))
    pages = options.pages or known
    if unknown := [page for page in pages if page not in known]:
        raise InputError(f"There is no page '{unknown[0]}'. Choose from: {', '.join(known)}.")

    for key in (key for key in KEYS if key in pages):
        done = reproduce(key)
        changes = update_record(done.ledger, KEYS)
        changes += update_record(done.conclusions, KEYS, CONCLUSIONS)
        print(*changes, f"{key}: results recorded, {len(changes)} changes", sep="\n")
    for page in (page for page in pages if page in notebooks):
        refresh_notebook(notebooks[page])
        print(f"{page}: notebook run")
    if "index" in pages:
        update_readme(checkout, read_ledger())
