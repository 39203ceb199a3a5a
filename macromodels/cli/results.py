"""What the command ``reproduce`` writes and prints."""

import io
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from macromodels.cli.report import warn
from macromodels.files import check_destination, write_all, write_csv
from macromodels.ledger.conclusions import report
from macromodels.ledger.tables import score
from macromodels.plotting import Figure
from macromodels.registry import get_paper
from macromodels.replication.judging import BUNDLED
from macromodels.replication.reproduction import Reproduction, reproduce

_LEDGER, _CONCLUSIONS = Path("ledger.csv"), Path("conclusions.csv")


class Finished(NamedTuple):
    ledger: pd.DataFrame
    conclusions: pd.DataFrame
    pictures: dict[Path, bytes]
    own_data: str  # what is printed in place of the conclusions and the score
    warnings: tuple[str, ...]


def check_destinations(out: Path, keys: Iterable[str], inputs: Iterable[str]) -> None:
    pictures = [_picture(key, name) for key in keys for name in get_paper(key).figures]
    for path in (_LEDGER, _CONCLUSIONS, *pictures):
        check_destination(out / path, inputs)


def _picture(key: str, name: str) -> Path:
    return Path(key, f"{name}.png")


def _bytes(write: Callable[[io.BytesIO], object]) -> bytes:
    write(file := io.BytesIO())
    return file.getvalue()


def compute(data: Any, names: Any, where: Any, task: tuple[str, dict[str, Any]]) -> Finished:
    """Reproduce the paper of a task, which is its key and its choice of sample."""
    key, sample = task
    return finish(reproduce(key, data, names=names, where=where, **sample))


def png(figure: Figure) -> bytes:
    return _bytes(partial(figure.savefig, format="png"))


def finish(done: Reproduction, draw: Callable[[Figure], bytes] = png) -> Finished:
    """Draw a paper's figures, and keep what is written or printed."""
    paper = done.paper
    pictures = {_picture(paper.key, name): draw(done.figure(name)) for name in paper.figures}
    own_data = "" if done.source == BUNDLED else repr(done)
    return Finished(done.ledger, done.conclusions, pictures, own_data, done.warnings)


def publish(done: list[Finished], out: Path) -> None:
    ledger = pd.concat([one.ledger for one in done], ignore_index=True)
    conclusions = pd.concat([one.conclusions for one in done], ignore_index=True)
    files = {
        _LEDGER: _bytes(partial(write_csv, ledger)),
        _CONCLUSIONS: _bytes(partial(write_csv, conclusions)),
    }
    for one in done:
        files |= one.pictures
    write_all({out / path: content for path, content in files.items()})

    warn(text for one in done for text in one.warnings)
    if own_data := [one.own_data for one in done if one.own_data]:
        print(*own_data, sep="\n\n")
    else:
        print(report(conclusions), score(ledger, "paper"), sep="\n\n")
    print(f"\nWrote {out / _LEDGER}, and {_CONCLUSIONS} and the figures beside it.")
