"""Build the book as a web site or a PDF, with warnings as errors."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from importlib.util import find_spec
from pathlib import Path

from macromodels._sharing import sharing
from macromodels.errors import InputError
from macromodels.machine import ONE_BLAS_THREAD
from macromodels.plotting.figure import ASSETS_VARIABLE

# Tells Sphinx to run no notebook, and names the folder of those that were run for it, if any.
EXECUTED_VARIABLE = "MACROMODELS_EXECUTED"
ASSETS_FOLDER = "figure-data"

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"
_TEX_PROGRAMS = ("xelatex", "latexmk", "kpsewhich")
_TEX_FILES = ("FreeSerif.otf", "tabulary.sty", "pzdr.tfm")
_TEX_REMEDY = (
    "On Debian or Ubuntu: apt install texlive-xetex texlive-latex-extra texlive-fonts-recommended "
    "latexmk fonts-freefont-otf. Elsewhere, install TeX Live or MiKTeX."
)


def build_html(
    checkout: Path,
    *,
    say: Callable[[str], object] = lambda text: None,
    meanwhile: Callable[[], object] | None = None,
) -> Path:
    """Run every notebook anew, build ``_build/html``, and return its front page.

    `say` is told of the progress. `meanwhile` is called while the pages are written, and finds the
    papers that the notebooks reproduced already computed.
    """
    from macromodels.book.notebooks import run_notebooks, store  # these need the book's tools

    paths, start = sorted(checkout.glob("chapters/*.ipynb")), time.monotonic()
    with sharing() as folder:
        (assets := folder / ASSETS_FOLDER).mkdir()
        # Sphinx starts at once, and waits for each notebook when it comes to it.
        with _jupyter_book(checkout, "html", {EXECUTED_VARIABLE: str(folder)}):
            say(f"Running {len(paths)} notebooks.")
            with closing(run_notebooks(paths, {ASSETS_VARIABLE: str(assets)})) as finished:
                for count, (path, notebook) in enumerate(finished, start=1):
                    store(notebook, folder / path.name)
                    say(f"{count:>3}. {path.stem:<18}{time.monotonic() - start:4.0f} s")
            say("Writing the pages.\n")
            if meanwhile:
                meanwhile()
    return checkout / "_build" / "html" / "index.html"


def build_pdf(checkout: Path) -> Path:
    """Typeset the notebooks' stored outputs, and return the PDF."""
    _require_tex()
    with _jupyter_book(checkout, "latex", {}):
        pass

    source = checkout / "_build" / "latex" / "macromodels.tex"
    command = ["latexmk", "-pdf", "-g", "-interaction=nonstopmode", "-halt-on-error", source.name]
    failed = subprocess.run(command, cwd=source.parent, capture_output=True, check=False).returncode
    log = source.with_suffix(".log")
    lines = log.read_text(encoding="utf-8", errors="replace").splitlines() if log.exists() else []
    faults = [line for line in lines if line.startswith(("! ", "Missing character"))]
    if failed or faults:
        raise InputError(f"LaTeX failed; see {log}.\n" + "\n".join(dict.fromkeys(faults)))
    return source.with_suffix(".pdf")


def _require_tex() -> None:
    missing = [program for program in _TEX_PROGRAMS if not shutil.which(program)] or [
        name
        for name in _TEX_FILES
        if subprocess.run(["kpsewhich", name], capture_output=True, check=False).returncode
    ]
    if missing:
        raise InputError(f"The PDF needs LaTeX, which lacks {', '.join(missing)}. {_TEX_REMEDY}")


@contextmanager
def _jupyter_book(checkout: Path, builder: str, variables: dict[str, str]) -> Iterator[None]:
    """Build beside the block, without running a notebook, and wait for that at its end."""
    log = checkout / "_build" / f"{builder}.log"
    log.parent.mkdir(exist_ok=True)
    # Without --all, a page keeps its old results after the package has changed.
    options = ["--all", "--warningiserror", "--keep-going", "--builder", builder]
    command = [sys.executable, "-c", _JUPYTER_BOOK, "build", str(checkout), *options]
    environment = (
        os.environ | ONE_BLAS_THREAD | {EXECUTED_VARIABLE: "", "PYTHONUTF8": "1"} | variables
    )
    with (
        log.open("wb") as file,
        subprocess.Popen(command, stdout=file, stderr=file, env=environment) as sphinx,
    ):
        try:
            yield
            sphinx.wait()
        finally:
            sphinx.kill()
    if sphinx.returncode:
        lines = log.read_text(encoding="utf-8", errors="replace").splitlines()
        faults = [line for line in lines if "WARNING" in line or "ERROR" in line] or lines[-30:]
        raise InputError("\n".join([f"The book did not build. The whole log is {log}.", *faults]))


def find_checkout() -> Path:
    """The folder of the book: the working folder, one above it, or the package's own."""
    for folder in (Path.cwd(), *Path.cwd().parents, Path(__file__).resolve().parents[2]):
        if (folder / "_toc.yml").is_file() and (folder / "macromodels").is_dir():
            if not (find_spec("jupyter_book") and find_spec("filelock")):
                raise InputError(
                    f'The book\'s tools are missing. In {folder}: pip install -e ".[book]"'
                )
            return folder
    raise InputError("This command needs the book's sources. Run it in a checkout of macromodels.")
