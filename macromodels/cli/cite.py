"""Print a sentence or BibTeX that cites each of some claims or conclusions."""

import argparse


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("claims", nargs="+", metavar="ID", help="an id, such as hicks.text.mpc")
    parser.add_argument("--bibtex", action="store_true", help="entries for them and their papers")


def execute(options: argparse.Namespace) -> None:
    from macromodels.replication.citations import cite

    cited = [cite(claim) for claim in options.claims]
    entries = [one.entry for one in cited] + [one.original for one in cited]
    texts = entries if options.bibtex else [one.sentence for one in cited]
    print(*dict.fromkeys(texts), sep="\n\n")
