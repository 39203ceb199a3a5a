"""Run notebooks and store their outputs, free of timings and of this machine's details."""

import os
import subprocess
import time
from collections.abc import Generator, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError

from chapters.tools import numbers
from macromodels.errors import InputError
from macromodels.files import replacing
from macromodels.machine import ONE_BLAS_THREAD, thread_count
from macromodels.registry import KEYS
from macromodels.replication import address

_CELL_SECONDS = 900
_COLAB = "colab-setup"
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh_notebook(path: Path) -> None:
    """Replace the stored outputs of a notebook. If a cell fails, the file stays as it was."""
    for _, notebook in run_notebooks([path]):
        store(notebook, path)


def store(notebook: nbformat.NotebookNode, path: Path) -> None:
    """Write a notebook whole, without this machine's details."""
    notebook.metadata = nbformat.from_dict(_METADATA)
    with replacing(path) as scratch:
        nbformat.write(notebook, scratch)


def run_notebooks(
    paths: Iterable[Path], variables: Mapping[str, str] = {}
) -> Generator[tuple[Path, nbformat.NotebookNode], None, None]:
    """Run notebooks, one on each core, and yield each as it ends. A failure stops the others.

    The papers go first, from the last and slowest. `variables` join the kernels' environment.
    """
    order = sorted(paths, key=lambda path: -KEYS.index(path.stem) if path.stem in KEYS else 1)
    clients = {path: _client(path) for path in order}
    options = {"env": os.environ | ONE_BLAS_THREAD | dict(variables), "stderr": subprocess.DEVNULL}
    pool = ThreadPoolExecutor(thread_count())
    running = {pool.submit(_execute, client, options): path for path, client in clients.items()}
    try:
        for future in as_completed(running):
            try:
                yield running[future], future.result()
            except (CellExecutionError, CellTimeoutError, RuntimeError) as error:
                raise InputError(f"A cell of {running[future].name} failed:\n{error}") from error
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        while busy := [path for future, path in running.items() if not future.done()]:
            for path in busy:
                with suppress(AttributeError):  # its kernel has not started, or has ended
                    clients[path].km.provisioner.process.kill()  # type: ignore[union-attr]
            time.sleep(0.1)


def _execute(client: NotebookClient, options: Mapping[str, Any]) -> nbformat.NotebookNode:
    """Run a notebook's cells, and then compute the numbers in its text."""
    client.nb.cells.append(nbformat.v4.new_code_cell(numbers.program(client.nb)))
    notebook = client.execute(**options)
    outputs = notebook.cells.pop().outputs
    numbers.fill(notebook, "".join(one.text for one in outputs if one.get("name") == "stdout"))
    return notebook


def _client(path: Path) -> NotebookClient:
    notebook = nbformat.read(path, as_version=4)
    set_colab_cell(notebook)
    return NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=_CELL_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        shutdown_kernel="immediate",
        resources={"metadata": {"path": str(path.parent)}},
    )


def set_colab_cell(notebook: nbformat.NotebookNode) -> None:
    """Colab opens a notebook without its package, so a published one starts by installing it."""
    cells = [cell for cell in notebook.cells if cell.get("id") != _COLAB]
    if address.site():
        source = (
            'if "google.colab" in __import__("sys").modules:\n'
            f"    %pip install --quiet git+{address.REPOSITORY.rstrip('/')}@{address.BRANCH}"
        )
        cell = nbformat.v4.new_code_cell(source, id=_COLAB, metadata={"tags": ["remove-cell"]})
        cells.insert(1, cell)
    notebook.cells = cells
