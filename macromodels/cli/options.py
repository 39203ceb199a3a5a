"""Options that several commands share."""

import argparse
from collections.abc import Iterable
from typing import Any

from macromodels.errors import InputError
from macromodels.registry import KEYS, get_paper
from macromodels.settings import read_settings


def add_list(parser: argparse.ArgumentParser, flag: str, metavar: str, text: str) -> None:
    """An option that takes several values and may be repeated."""
    extend: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    parser.add_argument(flag, metavar=metavar, help=text, **extend)


def add_data(parser: argparse.ArgumentParser) -> None:
    """``--data`` and ``--name``."""
    add_list(parser, "--data", "FILE", "your own data, in place of the bundled series")
    add_list(parser, "--name", "VARIABLE=SERIES", "which series of your data is which variable")


def add_key(parser: argparse.ArgumentParser) -> None:
    """The one paper that a command works on."""
    parser.add_argument("key", metavar="KEY", help=", ".join(KEYS))


def add_seed(parser: argparse.ArgumentParser) -> None:
    """``--seed``."""
    text = "the seed of any random numbers (%(default)s)"
    parser.add_argument("--seed", type=int, default=0, metavar="N", help=text)


def run_settings(options: argparse.Namespace) -> dict[str, Any]:
    """The checked values of ``--set`` for the model of ``KEY``."""
    return read_settings(get_paper(options.key).settings, pairs(options.set, "--set"), options.key)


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
