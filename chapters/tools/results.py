"""Do what ``macromodels reproduce`` does, with what the notebooks have computed and drawn."""

import base64
from collections.abc import Iterable
from pathlib import Path

from nbformat import NotebookNode

from chapters.tools import sharing
from macromodels.cli import results
from macromodels.cli.reproduce import OUT
from macromodels.plotting import Figure
from macromodels.plotting.fingerprint import fingerprint
from macromodels.registry import KEYS


def write_results(shared: Path, notebooks: Iterable[NotebookNode]) -> None:
    """A figure is drawn only if no notebook shows one with its fingerprint."""
    results.check_destinations(OUT, KEYS, ())
    shown = {
        output.data["text/plain"]: base64.b64decode(output.data["image/png"])
        for notebook in notebooks
        for cell in notebook.cells
        for output in cell.get("outputs", ())
        if "image/png" in output.get("data", ())
    }

    def draw(figure: Figure) -> bytes:
        return shown.get(fingerprint(figure)) or results.png(figure)

    results.publish([results.finish(sharing.reproduce(shared, key), draw) for key in KEYS], OUT)
