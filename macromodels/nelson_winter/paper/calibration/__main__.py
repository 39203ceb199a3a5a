"""Search again: ``python -m macromodels.nelson_winter.paper.calibration FOLDER``."""

import argparse
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from macromodels.nelson_winter.paper.calibration import printed_table, refits
from macromodels.nelson_winter.paper.calibration.search import (
    LITERAL,
    search,
    specifications,
    store,
)


def _report(row: Mapping[str, Any]) -> None:
    departures = [f"{name}={row[name]}" for name, first in LITERAL.items() if row[name] != first]
    print(f"round {row['round']}  score {row['score']:6.2f} ", *departures, flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Calibrate the Nelson-Winter model to Table 1.")
    parser.add_argument("folder", type=Path, help="for the results; the book's is data/estimates")
    parser.add_argument("--refits", action="store_true", help="keep the stored search, and refit")
    options = parser.parse_args()
    folder = options.folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        parser.error(f"cannot write to {folder}: {error.strerror}")
    tried = specifications() if options.refits else search(printed_table(), report=_report)
    store(tried, folder)
    refits.store(printed_table(), tried, folder)
