"""After a deliberate change, rewrite the ledger of record and the notebooks' stored outputs."""

import argparse

from macromodels.book.build import find_checkout
from macromodels.errors import InputError
from macromodels.ledger.record import movements, read_ledger, update_record
from macromodels.paths import RECORD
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
        fresh = reproduce(key).ledger
        record = read_ledger() if RECORD.exists() else fresh
        changes = movements(record[record["paper"] == key], fresh)
        update_record(fresh, KEYS)
        print(*changes, f"{key}: {len(fresh)} claims recorded, {len(changes)} changes", sep="\n")
    for page in (page for page in pages if page in notebooks):
        refresh_notebook(notebooks[page])
        print(f"{page}: notebook run")
    if "index" in pages:
        update_readme(checkout, read_ledger())
