"""Compute every result, print what we find, and write them with the figures."""

import argparse
from functools import partial
from pathlib import Path

from macromodels.cli.options import add_data, add_list, pairs
from macromodels.errors import InputError
from macromodels.machine import in_processes
from macromodels.registry import KEYS, get_paper
from macromodels.running import with_country
from macromodels.settings import read_settings

OUT = Path("_build/results")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("keys", nargs="*", metavar="KEY", help=f"{', '.join(KEYS)} (default: all)")
    add_data(parser)
    add_list(parser, "--set", "NAME=VALUE", "a choice of sample, such as country=DEU")
    parser.add_argument("--out", type=Path, default=OUT, metavar="DIR", help="(%(default)s)")


def execute(options: argparse.Namespace) -> None:
    from macromodels.cli import results  # the other commands load no ledger

    names, given = pairs(options.name, "--name"), pairs(options.set, "--set")
    if (options.data or given) and not options.keys:
        raise InputError("Name the paper that --data or --set is for: macromodels reproduce KEY.")
    where = with_country(options.data, pairs(options.where, "--where"), given)
    samples = {
        key: read_settings(get_paper(key).sample, given, f"`reproduce {key}`")
        for key in options.keys or KEYS
    }
    results.check_destinations(options.out, samples, options.data)
    # Nothing is written until every paper has been computed.
    compute = partial(results.compute, options.data, names, where)
    tasks = list(samples.items())
    own_data = options.data or given  # a fault in those should not wait for the slowest paper
    done = list(map(compute, tasks)) if own_data else in_processes(compute, tasks)
    results.publish(done, options.out)
