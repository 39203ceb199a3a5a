"""Build the book, running every notebook."""

import argparse
from functools import partial

from macromodels.cli.reproduce import publish_all


def configure(parser: argparse.ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group()
    text = "build a PDF instead, from the notebooks' stored outputs"
    which.add_argument("--pdf", action="store_true", help=text)
    text = "also write and print what `reproduce` does, from the same computation"
    which.add_argument("--results", action="store_true", help=text)


def execute(options: argparse.Namespace) -> None:
    from macromodels.book.build import build_html, build_pdf, find_checkout  # slow to import

    if options.pdf:
        built = build_pdf(find_checkout())
    else:
        meanwhile = publish_all if options.results else None
        built = build_html(find_checkout(), say=partial(print, flush=True), meanwhile=meanwhile)
    print(f"Built {built}")
