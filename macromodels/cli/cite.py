"""Print a sentence or BibTeX that cites one claim or conclusion."""

import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("claim", metavar="ID", help="an id, such as hicks.text.mpc")
    parser.add_argument("--bibtex", action="store_true", help="entries for the claim and its paper")


def execute(options: argparse.Namespace) -> None:
    from macromodels.replication.citations import cite

    citation = cite(options.claim)
    print(citation.bibtex if options.bibtex else citation.sentence)
