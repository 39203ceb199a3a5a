"""After a deliberate change, rewrite the record of results and the notebooks' stored outputs."""

import argparse

from macromodels.cli.checkout import find_checkout, tool


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "pages", nargs="*", metavar="PAGE", help="a paper's key or a notebook's name (default: all)"
    )


def execute(options: argparse.Namespace) -> None:
    checkout = find_checkout()
    tool(checkout, "refresh").refresh(checkout, options.pages)
