"""Compute every result, print the conclusions and the score, and write them with the figures."""

import argparse
import io
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from macromodels._files import check_destination, write_all, write_csv
from macromodels.cli.options import add_data, add_list, pairs
from macromodels.cli.report import warn
from macromodels.errors import InputError
from macromodels.judging import BUNDLED
from macromodels.ledger.conclusions import report
from macromodels.ledger.tables import score
from macromodels.machine import in_processes
from macromodels.registry import KEYS, get_paper
from macromodels.reproduction import reproduce, with_country
from macromodels.settings import read_settings

_OUT, _LEDGER, _CONCLUSIONS = Path("_build/results"), Path("ledger.csv"), Path("conclusions.csv")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("keys", nargs="*", metavar="KEY", help=f"{', '.join(KEYS)} (default: all)")
    add_data(parser)
    add_list(parser, "--set", "NAME=VALUE", "a choice of sample, such as country=DEU")
    parser.add_argument("--out", type=Path, default=_OUT, metavar="DIR", help="(%(default)s)")


def execute(options: argparse.Namespace) -> None:
    names, given = pairs(options.name, "--name"), pairs(options.set, "--set")
    if (options.data or given) and not options.keys:
        raise InputError("Name the paper that --data or --set is for: macromodels reproduce KEY.")
    where = with_country(options.data, pairs(options.where, "--where"), given)
    samples = {
        key: read_settings(get_paper(key).sample, given, f"`reproduce {key}`")
        for key in options.keys or KEYS
    }
    _check_destinations(options.out, samples, options.data)
    # Nothing is written until every paper has been computed.
    compute = partial(_finished, options.data, names, where)
    tasks = list(samples.items())
    own_data = options.data or given  # a fault in those should not wait for the slowest paper
    _publish(list(map(compute, tasks)) if own_data else in_processes(compute, tasks), options.out)


def publish_all() -> None:
    """What the command does without arguments, in this process alone."""
    _check_destinations(_OUT, KEYS, ())
    _publish([_finished(None, {}, {}, (key, {})) for key in KEYS], _OUT)


class _Finished(NamedTuple):
    ledger: pd.DataFrame
    conclusions: pd.DataFrame
    pictures: dict[Path, bytes]
    notices: list[str]
    warnings: tuple[str, ...]


def _check_destinations(out: Path, keys: Iterable[str], inputs: Iterable[str]) -> None:
    pictures = [_picture(key, name) for key in keys for name in get_paper(key).figures]
    for path in (_LEDGER, _CONCLUSIONS, *pictures):
        check_destination(out / path, inputs)


def _picture(key: str, name: str) -> Path:
    return Path(key, f"{name}.png")


def _bytes(write: Callable[[io.BytesIO], object]) -> bytes:
    write(file := io.BytesIO())
    return file.getvalue()


def _finished(data: Any, names: Any, where: Any, task: tuple[str, dict[str, Any]]) -> _Finished:
    key, sample = task
    done, pictures = reproduce(key, data, names=names, where=where, **sample), {}
    for name in done.paper.figures:
        pictures[_picture(key, name)] = _bytes(partial(done.figure(name).savefig, format="png"))
    notices = [] if done.source == BUNDLED else [f"Data for {key}: {done.source}", *done.notices]
    return _Finished(done.ledger, done.conclusions, pictures, notices, done.warnings)


def _publish(done: list[_Finished], out: Path) -> None:
    ledger = pd.concat([one.ledger for one in done], ignore_index=True)
    conclusions = pd.concat([one.conclusions for one in done], ignore_index=True)
    files = {
        _LEDGER: _bytes(partial(write_csv, ledger)),
        _CONCLUSIONS: _bytes(partial(write_csv, conclusions)),
    }
    for one in done:
        files |= one.pictures
    write_all({out / path: content for path, content in files.items()})

    for one in done:
        if one.notices:
            print(*one.notices, "", sep="\n")
    doubts = [text for one in done for text in one.warnings]
    warn(doubts)
    beside_score = [f"Warning: {text}" for text in doubts]
    print(report(conclusions), score(ledger, "paper", beside_score), sep="\n\n")
    print(f"\nWrote {out / _LEDGER}, and {_CONCLUSIONS} and the figures beside it.")
