"""Compute every result, print the conclusions and the score, and write them with the figures."""

import argparse
from functools import partial
from pathlib import Path

import pandas as pd

from macromodels._files import check_destination, write_all, write_csv
from macromodels.cli.options import add_data, add_list, pairs
from macromodels.cli.report import warn
from macromodels.errors import InputError
from macromodels.judging import BUNDLED
from macromodels.ledger.conclusions import report
from macromodels.ledger.tables import score
from macromodels.registry import KEYS, get_paper
from macromodels.reproduction import reproduce, with_country
from macromodels.settings import read_settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("keys", nargs="*", metavar="KEY", help=f"{', '.join(KEYS)} (default: all)")
    add_data(parser)
    add_list(parser, "--set", "NAME=VALUE", "a choice of sample, such as country=DEU")
    parser.add_argument(
        "--out", type=Path, default=Path("_build/results"), metavar="DIR", help="(%(default)s)"
    )


def execute(options: argparse.Namespace) -> None:
    names, given = pairs(options.name, "--name"), pairs(options.set, "--set")
    if (options.data or given) and not options.keys:
        raise InputError("Name the paper that --data or --set is for: macromodels reproduce KEY.")
    where = with_country(options.data, pairs(options.where, "--where"), given)
    samples = {
        key: read_settings(get_paper(key).sample, given, f"`reproduce {key}`")
        for key in options.keys or KEYS
    }
    destination, beside = options.out / "ledger.csv", options.out / "conclusions.csv"
    figures = {
        (key, name): options.out / key / f"{name}.png"
        for key in samples
        for name in get_paper(key).figures
    }
    for path in (destination, beside, *figures.values()):
        check_destination(path, inputs=options.data)

    # Nothing is written until every paper has been computed.
    done = [
        reproduce(key, options.data, names=names, where=where, **sample)
        for key, sample in samples.items()
    ]
    ledger = pd.concat([one.ledger for one in done], ignore_index=True)
    conclusions = pd.concat([one.conclusions for one in done], ignore_index=True)
    writers = {destination: partial(write_csv, ledger), beside: partial(write_csv, conclusions)}
    for one in done:
        for name in one.paper.figures:
            writers[figures[one.paper.key, name]] = partial(one.figure(name).savefig)
    write_all(writers)

    for one in done:
        if one.source != BUNDLED:
            print(f"Data for {one.paper.key}: {one.source}", *one.notices, "", sep="\n")
    doubts = [text for one in done for text in one.warnings]
    warn(doubts)
    beside_score = [f"Warning: {text}" for text in doubts]
    print(report(conclusions), score(ledger, "paper", beside_score), sep="\n\n")
    print(f"\nWrote {destination}, and {beside.name} and the figures beside it.")
