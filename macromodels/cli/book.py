"""Build the book, running every notebook."""

import argparse
from functools import partial

from macromodels.cli.checkout import find_checkout, tool


def configure(parser: argparse.ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group()
    text = "build a PDF instead, from the notebooks' stored outputs"
    which.add_argument("--pdf", action="store_true", help=text)
    text = "also write and print what `reproduce` does, from the same computation"
    which.add_argument("--results", action="store_true", help=text)


def execute(options: argparse.Namespace) -> None:
    checkout = find_checkout()
    build = tool(checkout, "build")
    if options.pdf:
        built = build.build_pdf(checkout)
    else:
        built = build.build_html(checkout, say=partial(print, flush=True), results=options.results)
    print(f"Built {built}")
