"""Run one paper's model over a grid of settings, and write a table with a row for each point."""

import argparse
from pathlib import Path

from macromodels._files import check_destination, replacing
from macromodels.cli.options import add_key, add_list, add_seed, pairs, run_settings
from macromodels.errors import InputError
from macromodels.sweeps import sweep


def configure(parser: argparse.ArgumentParser) -> None:
    add_key(parser)
    add_list(parser, "--vary", "NAME=V1,V2,...", "a setting and its values")
    add_list(parser, "--set", "NAME=VALUE", "a setting that is the same at every point")
    add_seed(parser)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jobs", type=int, default=1, metavar="N", help="processes (%(default)s)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler")
    parser.add_argument("--out", type=Path, required=True, metavar="FILE", help="a CSV file")


def execute(options: argparse.Namespace) -> None:
    vary = {name: text.split(",") for name, text in pairs(options.vary, "--vary").items()}
    settings = run_settings(options)
    if options.out.suffix.lower() != ".csv":
        raise InputError(f"A sweep is written as CSV, so {options.out} should end in .csv.")
    check_destination(options.out)
    where = {"jobs": options.jobs, "scheduler": options.scheduler}
    table = sweep(options.key, vary, seed=options.seed, **where, **settings)
    with replacing(options.out) as scratch:
        table.to_csv(scratch, index=False, encoding="utf-8", lineterminator="\n")
    print(f"Wrote {len(table):,} rows to {options.out}.")
    if failed := (table["error"] != "").sum():
        print(f"{failed:,} of them have no result; the column 'error' says why.")
