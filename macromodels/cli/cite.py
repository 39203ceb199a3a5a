"""Print a sentence or BibTeX that cites one claim."""

import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("claim", metavar="ID", help="a claim's id, such as hicks.text.mpc")
    parser.add_argument("--bibtex", action="store_true", help="entries for the claim and its paper")


def execute(options: argparse.Namespace) -> None:
    from macromodels.ledger.citations import cite  # slow to import, and no other command needs it

    citation = cite(options.claim)
    print(citation.bibtex if options.bibtex else citation.sentence)
