"""Find the book's sources, for the commands whose tools lie beside the chapters."""

import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from macromodels.errors import InputError


def find_checkout() -> Path:
    """The folder of the book: the working folder, one above it, or the package's own."""
    for folder in (Path.cwd(), *Path.cwd().parents, Path(__file__).resolve().parents[2]):
        if (folder / "_toc.yml").is_file() and (folder / "chapters" / "tools").is_dir():
            return folder
    raise InputError("This command needs the book's sources. Run it in a checkout of macromodels.")


def tool(checkout: Path, name: str) -> ModuleType:
    """A module of a checkout's ``chapters/tools``."""
    if not (find_spec("jupyter_book") and find_spec("filelock")):
        raise InputError(f'The book\'s tools are missing. In {checkout}: pip install -e ".[book]"')
    sys.path.append(str(checkout))
    return import_module(f"chapters.tools.{name}")
