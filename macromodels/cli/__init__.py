"""The command line: a thin shell over the functions that the chapters call."""

import argparse
import atexit
import gc
import os
import signal
import sys
import threading
from collections.abc import Sequence

from macromodels._version import __version__
from macromodels.cli import book, cite, refresh, reproduce, run, simulate, sweep
from macromodels.cli.console import spell_out_what_is_lacking
from macromodels.errors import InputError

__all__ = ["main"]

_COMMANDS = (reproduce, simulate, run, sweep, cite, book, refresh)
_BAD_INPUT, _INTERRUPTED, _TERMINATED = 2, 130, 143


class _Terminated(KeyboardInterrupt):
    """SIGTERM, which ends a command as tidily as Ctrl-C does."""


def _terminate(*_: object) -> None:
    raise _Terminated


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    spell_out_what_is_lacking()
    atexit.register(gc.freeze)  # spares a last search for garbage, which takes a tenth of a second
    parser = argparse.ArgumentParser(
        prog="macromodels", description="Reproduce five papers on growth and business cycles."
    )
    parser.add_argument("--version", action="version", version=f"macromodels {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for module in _COMMANDS:
        name = module.__name__.rpartition(".")[2]
        text = module.__doc__
        # "resolve" lets a command bring its own --help.
        command = commands.add_parser(name, help=text, description=text, conflict_handler="resolve")
        module.configure(command)
        command.set_defaults(execute=module.execute)
    options = parser.parse_args(arguments)
    is_main = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, _terminate) if is_main else None
    try:
        options.execute(options)
        sys.stdout.flush()
    except BrokenPipeError:  # the reader of our output, such as `head`, has had enough
        _drop_output()
    except InputError as error:
        print(f"macromodels: {error}", *getattr(error, "__notes__", ()), file=sys.stderr)
        return _BAD_INPUT
    except MemoryError:
        print("macromodels: out of memory. Ask for fewer runs, periods or points.", file=sys.stderr)
        return _BAD_INPUT
    except OSError as error:  # such as a full disk under standard output
        place = f" ({error.filename})" if error.filename else ""
        print(f"macromodels: {error.strerror or error}{place}.", file=sys.stderr)
        _drop_output()
        return _BAD_INPUT
    except KeyboardInterrupt as stop:
        print("macromodels: interrupted.", *getattr(stop, "__notes__", ()), file=sys.stderr)
        return _TERMINATED if isinstance(stop, _Terminated) else _INTERRUPTED
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)
    return 0


def _drop_output() -> None:
    """Give up output that cannot be written, or Python would complain of it again at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
