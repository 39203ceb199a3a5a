"""Build the book, running every notebook."""

import argparse

from macromodels.book.build import build_html, build_pdf, find_checkout


def configure(parser: argparse.ArgumentParser) -> None:
    text = "build a PDF instead, from the notebooks' stored outputs"
    parser.add_argument("--pdf", action="store_true", help=text)


def execute(options: argparse.Namespace) -> None:
    build = build_pdf if options.pdf else build_html
    print(f"Built {build(find_checkout())}")
