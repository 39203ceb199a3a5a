"""Results as small tables for a terminal."""

import math
import sys
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd


def warn(warnings: Iterable[str]) -> None:
    """Print each warning on standard error."""
    for text in warnings:
        print(f"macromodels: warning: {text}", file=sys.stderr)


def grid(table: pd.DataFrame) -> str:
    """A table in aligned columns, without its header if that is blank."""
    lines = [[str(name) for name in (table.index.name or "", *table.columns)]]
    lines += [list(map(_text, row)) for row in table.itertuples(name=None)]
    lead, *widths = (max(map(len, column)) for column in zip(*lines, strict=True))
    aligned = ("  ".join([name.ljust(lead), *map(str.rjust, row, widths)]) for name, *row in lines)
    return "\n".join(line.rstrip() for line in aligned).lstrip("\n")


def tables(result: Mapping[str, Any], labels: Mapping[str, str]) -> str:
    """A run's nested result. Parts that have the same names stand side by side."""

    def label(name: str) -> str:
        return labels.get(name, name.replace("_", " "))

    def frame(columns: Mapping[str, Mapping[str, Any]], title: str = "") -> str:
        table = pd.DataFrame(columns, dtype=object)
        return grid(table.rename(index=label, columns=label).rename_axis(title))

    single = {n: v for n, v in result.items() if not isinstance(v, dict)}
    notices = single.pop("notices", [])
    groups: dict[tuple[str, ...], dict[str, dict[str, Any]]] = {}
    nested = []
    for name, part in result.items():
        if not isinstance(part, dict):
            continue
        if all(isinstance(row, dict) for row in part.values()):
            nested.append(frame(pd.DataFrame(part).T.to_dict(), label(name)))
            continue
        group = groups.setdefault(tuple(part), {})
        if not group and part.keys() <= single.keys():  # such as t-statistics of coefficients
            group["value"] = {row: single.pop(row) for row in part}
        group[name] = part
    blocks = [frame({"": single}), *map(frame, groups.values()), *nested, "\n".join(notices)]
    return "\n\n".join(filter(None, blocks))


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "–"
    if isinstance(value, float):
        digits = 7 if 1e-7 < abs(value - 1) < 1e-3 else 4  # it matters on which side of 1 it lies
        return f"{value:,.0f}" if 1e4 <= abs(value) < 1e9 else f"{value:.{digits}g}"
    return str(value)
