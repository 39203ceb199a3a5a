"""Run one paper's model over a grid of settings, and write a table with a row for each point."""

import argparse
from pathlib import Path

from macromodels.cli.options import add_key, add_list, add_seed, pairs, run_settings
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
    where = {"jobs": options.jobs, "scheduler": options.scheduler}
    table = sweep(options.key, vary, seed=options.seed, out=options.out, **where, **settings)
    print(f"Wrote {len(table):,} rows to {options.out}.")
    if failed := (table["error"] != "").sum():
        print(f"{failed:,} of them have no result; the column 'error' says why.")
