"""Run one paper's model through time, with or without a change on the way."""

import argparse
from pathlib import Path

import pandas as pd

from macromodels.cli.options import add_key, add_list, add_seed, pairs
from macromodels.cli.report import grid, warn
from macromodels.errors import InputError, counted
from macromodels.files import check_destination, replacing
from macromodels.running import Experiment, experiment

_PICTURES = (".png", ".pdf", ".svg")


def configure(parser: argparse.ArgumentParser) -> None:
    add_key(parser, paths=True)
    add_list(parser, "--set", "NAME=VALUE", "a setting; --help after the key lists them")
    add_list(parser, "--then", "NAME=VALUE", "a setting that changes in mid-run, as a surprise")
    parser.add_argument("--at", metavar="N", help="the first period of the change, counted from 0")
    parser.add_argument("--periods", metavar="N", help="the number of the model's own steps")
    add_seed(parser)
    parser.add_argument("--out", type=Path, metavar="FILE.csv", help="write the path")
    parser.add_argument("--plot", type=Path, metavar="FILE.png", help="draw the main variables")


def execute(options: argparse.Namespace) -> None:
    for flag, file, endings in (
        ("--out", options.out, (".csv",)),
        ("--plot", options.plot, _PICTURES),
    ):
        if file:
            check_destination(file)
            if file.suffix.lower() not in endings:
                raise InputError(f"The file of {flag} must end in {' or '.join(endings)}: {file}.")
    settings, then = pairs(options.set, "--set"), pairs(options.then, "--then")
    periods = settings.pop("periods", None) if options.periods is None else options.periods
    done = experiment(options.key, periods, options.seed, then, options.at, settings)
    warn(done.scenario.warnings)
    if options.plot:
        with replacing(options.plot) as scratch:
            done.figure().savefig(scratch)
        print(f"Drew {options.plot}.")
    if options.out:
        with replacing(options.out) as scratch:
            done.path.to_csv(scratch, encoding="utf-8", lineterminator="\n")
        print(f"Wrote {len(done.path):,} rows to {options.out}.")
    if not (options.out or options.plot):
        print(_summary(options.key, done))


def _summary(key: str, done: Experiment) -> str:
    scenario, path = done.scenario, done.path
    unit = done.dynamics.unit(scenario.settings)
    title = f"{key}: {counted(scenario.periods, unit)}"
    if scenario.then:
        change = ", ".join(f"{name}={value}" for name, value in scenario.then.items())
        title += f", with {change} from period {scenario.at}"
    shown = [name for name in done.dynamics.shown if name in path]
    if path.index.nlevels > 1:
        title += ". The largest firms at the end"
        table = (
            path.loc[scenario.periods - 1].nlargest(10, "output")[shown].rename("firm {}".format)
        )
    else:
        rows = path[shown]
        columns = {"first": rows.iloc[0], "lowest": rows.min(), "highest": rows.max()}
        columns["last"] = rows.iloc[-1]
        if done.baseline is not None:
            columns["last, baseline"] = done.baseline[shown].iloc[-1]
        table = pd.DataFrame(columns)
    hint = f"--out writes all {path.shape[1]} columns, and --plot draws these."
    return f"{title}.\n\n{grid(table)}\n\n{hint}"
