"""Run a notebook and store its outputs, free of timings and of this machine's details."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from macromodels import address
from macromodels._files import replacing
from macromodels.errors import InputError

_COLAB = "colab-setup"
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh_notebook(path: Path) -> None:
    """Replace the stored outputs of a notebook. If a cell fails, the file stays as it was."""
    notebook = nbformat.read(path, as_version=4)
    set_colab_cell(notebook)
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        raise InputError(f"A cell of {path.name} failed:\n{error}") from error
    notebook.metadata = nbformat.from_dict(_METADATA)
    with replacing(path) as scratch:
        nbformat.write(notebook, scratch)


def set_colab_cell(notebook: nbformat.NotebookNode) -> None:
    """Colab opens a notebook without its package, so a published one starts by installing it."""
    cells = [cell for cell in notebook.cells if cell.get("id") != _COLAB]
    if address.site():
        source = (
            'if "google.colab" in __import__("sys").modules:\n'
            f"    %pip install --quiet git+{address.REPOSITORY}@{address.BRANCH}"
        )
        cell = nbformat.v4.new_code_cell(source, id=_COLAB, metadata={"tags": ["remove-cell"]})
        cells.insert(1, cell)
    notebook.cells = cells
