"""Build the book, running every notebook."""

import argparse

from macromodels.book.build import build_html
from macromodels.book.checkout import find_checkout


def configure(parser: argparse.ArgumentParser) -> None:
    pass


def execute(options: argparse.Namespace) -> None:
    print(f"Built {build_html(find_checkout())}")
