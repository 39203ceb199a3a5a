"""Options that several commands share."""

import argparse
import textwrap
from collections.abc import Iterable
from typing import Any

from macromodels.errors import InputError
from macromodels.registry import KEYS, get_interface
from macromodels.settings import described, read_settings


def add_list(parser: argparse.ArgumentParser, flag: str, metavar: str, text: str) -> None:
    """An option that takes several values and may be repeated."""
    extend: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    parser.add_argument(flag, metavar=metavar, help=text, **extend)


def add_data(parser: argparse.ArgumentParser) -> None:
    """``--data``, ``--name`` and ``--where``."""
    add_list(parser, "--data", "FILE", "your own data, in place of the bundled series")
    add_list(parser, "--name", "VARIABLE=SERIES", "which series of your data is which variable")
    add_list(parser, "--where", "NAME=VALUE", "the value of another column, such as the unit")


def add_key(parser: argparse.ArgumentParser, *, paths: bool = False) -> None:
    """The one paper that a command works on. ``--help`` after it lists its settings."""
    parser.add_argument("key", metavar="KEY", help=", ".join(KEYS))
    text = "show this help and, after the key, its settings"
    parser.add_argument("-h", "--help", action=_Help, nargs=0, const=paths, help=text)


class _Help(argparse.Action):
    def __call__(self, parser: Any, options: Any, values: Any, flag: Any = None) -> None:
        parser.print_help()
        if options.key in KEYS:
            print(f"\n{_listing(options.key, paths=self.const)}")
        parser.exit()


def _listing(key: str, paths: bool) -> str:
    model = get_interface(key)
    dynamics = model.dynamics if paths else None
    rows = described(dynamics.settings if dynamics else model.settings, model.calibration())
    lines = [f"settings of {key}, with their defaults (– follows from data or other settings):"]
    if dynamics:
        lines.append(
            f"A period is a {dynamics.unit({})}, and there are {dynamics.length({})} by default. "
            "* marks what --then can change."
        )
    for name, meaning, default in rows:
        mark = "*" if dynamics and name in dynamics.changeable else " "
        head = f"{mark} {f'{name}={default}':<26} "
        lines.append(textwrap.fill(meaning, 99, initial_indent=head, subsequent_indent=" " * 29))
    return "\n".join(lines)


def add_seed(parser: argparse.ArgumentParser) -> None:
    """``--seed``."""
    text = "the seed of any random numbers (%(default)s)"
    parser.add_argument("--seed", type=int, default=0, metavar="N", help=text)


def run_settings(options: argparse.Namespace) -> dict[str, Any]:
    """The checked values of ``--set`` for the model of ``KEY``."""
    return read_settings(
        get_interface(options.key).settings, pairs(options.set, "--set"), options.key
    )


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
