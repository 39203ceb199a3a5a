"""Options that several commands share."""

import argparse
from collections.abc import Iterable
from typing import Any

from macromodels.errors import InputError


def add_list(parser: argparse.ArgumentParser, flag: str, metavar: str, text: str) -> None:
    """An option that takes several values and may be repeated."""
    extend: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    parser.add_argument(flag, metavar=metavar, help=text, **extend)


def add_data(parser: argparse.ArgumentParser) -> None:
    """``--data`` and ``--name``."""
    add_list(parser, "--data", "FILE", "your own data, in place of the bundled series")
    add_list(parser, "--name", "VARIABLE=SERIES", "which series of your data is which variable")


def pairs(items: Iterable[str], flag: str) -> dict[str, str]:
    """Read ``NAME=VALUE`` items into a dictionary."""
    found: dict[str, str] = {}
    for item in items:
        name, equals, value = (part.strip() for part in item.partition("="))
        if not (name and equals and value):
            raise InputError(f"{flag} takes NAME=VALUE, not '{item}'.")
        if name.lower() in found:
            raise InputError(f"{flag} gives '{name}' twice.")
        found[name.lower()] = value
    return found
