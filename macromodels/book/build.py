"""Build the book, running every notebook anew, with warnings as errors."""

import subprocess
import sys
from pathlib import Path

from macromodels.errors import InputError

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"


def build_html(checkout: Path) -> Path:
    """Build ``_build/html`` and return its front page."""
    _jupyter_book(checkout, "html")
    return checkout / "_build" / "html" / "index.html"


def _jupyter_book(checkout: Path, builder: str) -> None:
    # Without --all, a page keeps its old results after the package has changed.
    options = ["--all", "--warningiserror", "--keep-going", "--builder", builder]
    command = [sys.executable, "-c", _JUPYTER_BOOK, "build", str(checkout), *options]
    if subprocess.run(command, check=False).returncode:
        raise InputError("The book did not build. The warnings above name the cause.")
