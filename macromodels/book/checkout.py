"""Find the book's sources and the tools that work on them."""

from importlib.util import find_spec
from pathlib import Path

from macromodels.errors import InputError


def find_checkout() -> Path:
    """The folder of the book: the working folder, one above it, or the package's own."""
    for folder in (Path.cwd(), *Path.cwd().parents, Path(__file__).resolve().parents[2]):
        if (folder / "_toc.yml").is_file() and (folder / "macromodels").is_dir():
            if find_spec("jupyter_book") is None:
                raise InputError(
                    f'The book\'s tools are missing. In {folder}: pip install -e ".[book]"'
                )
            return folder
    raise InputError("This command needs the book's sources. Run it in a checkout of macromodels.")
