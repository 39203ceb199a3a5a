"""The command line: a thin shell over the functions that the chapters call."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from macromodels._version import __version__
from macromodels.cli import book, cite, refresh, reproduce, run, simulate, sweep
from macromodels.errors import InputError

__all__ = ["main"]

_COMMANDS = (reproduce, simulate, run, sweep, cite, book, refresh)
_BAD_INPUT, _INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Verdict marks and Greek letters must not crash a pipe in a legacy code page.
        sys.stdout.reconfigure(errors="replace")
    parser = argparse.ArgumentParser(
        prog="macromodels", description="Reproduce five papers on growth and business cycles."
    )
    parser.add_argument("--version", action="version", version=f"macromodels {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for module in _COMMANDS:
        name = module.__name__.rpartition(".")[2]
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.configure(command)
        command.set_defaults(execute=module.execute)
    options = parser.parse_args(arguments)
    try:
        options.execute(options)
        sys.stdout.flush()
    except BrokenPipeError:  # the reader of our output, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except InputError as error:
        print(f"macromodels: {error}", file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        print("macromodels: interrupted.", file=sys.stderr)
        return _INTERRUPTED
    return 0
