"""Run one paper's model with settings of your choice."""

import argparse
import json
import math
from pathlib import Path
from typing import Any

from macromodels.cli.options import add_data, add_key, add_list, add_seed, pairs
from macromodels.cli.report import tables, warn
from macromodels.files import replacing
from macromodels.registry import get_interface
from macromodels.running import run, with_country
from macromodels.settings import read_settings


def configure(parser: argparse.ArgumentParser) -> None:
    add_key(parser)
    add_list(parser, "--set", "NAME=VALUE", "a setting; --help after the key lists them")
    add_data(parser)
    add_seed(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--out", type=Path, metavar="DIR", help="also write DIR/KEY/run.json")


def execute(options: argparse.Namespace) -> None:
    key, given, names = options.key, pairs(options.set, "--set"), pairs(options.name, "--name")
    where = with_country(options.data, pairs(options.where, "--where"), given)
    settings = read_settings(get_interface(key).settings, given, key)
    result = _for_json(
        run(key, options.data, names=names, where=where, seed=options.seed, **settings)
    )
    text = json.dumps(result, indent=2, allow_nan=False)
    if options.out:
        with replacing(options.out / key / "run.json") as scratch:
            scratch.write_text(text + "\n", encoding="utf-8")
    warn(result.pop("warnings", ()))
    print(text if options.json else tables(result, get_interface(key).labels))


def _for_json(value: Any) -> Any:
    """Plain Python values, with null for a number that is not finite."""
    if isinstance(value, dict):
        return {name: _for_json(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_for_json(item) for item in value]
    if hasattr(value, "tolist"):
        return _for_json(value.tolist())
    return None if isinstance(value, float) and not math.isfinite(value) else value
