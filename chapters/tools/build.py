"""Build the book as a web site or a PDF, with warnings as errors."""

import math
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from chapters.tools import sharing
from chapters.tools.notebooks import run_notebooks, store
from chapters.tools.results import write_results
from macromodels.errors import InputError
from macromodels.machine import ONE_BLAS_THREAD
from macromodels.plotting.figure import ASSETS_VARIABLE

# Tells Sphinx to run no notebook, and names the folder of those that were run for it, if any.
EXECUTED_VARIABLE = "MACROMODELS_EXECUTED"
ASSETS_FOLDER = "figure-data"

_PDF = "macromodels.pdf"
_PDF_PLACE = re.compile(r"<!-- with a PDF: (.*?) -->")  # in templates/edition.html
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
    results: bool = False,
    shared: Path | None = None,
) -> Path:
    """Run every notebook anew, build ``_build/html``, and return its front page.

    `say` is told of the progress. With `results`, this also does what ``macromodels reproduce``
    does. The notebooks share their papers in the folder `shared`, or in a scratch one.
    """
    paths, start = sorted(checkout.glob("chapters/*.ipynb")), time.monotonic()
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch, ExitStack() as sphinx:
        folder = Path(scratch)
        (assets := folder / ASSETS_FOLDER).mkdir()
        say(f"Running {len(paths)} notebooks.")
        variables = sharing.kernel_variables(shared or folder) | {ASSETS_VARIABLE: str(assets)}
        notebooks = []
        with closing(run_notebooks(paths, variables)) as finished:
            for path, notebook in finished:
                store(notebook, folder / path.name)
                notebooks.append(notebook)
                say(f"{len(notebooks):>3}. {path.stem:<18}{time.monotonic() - start:4.0f} s")
                # The papers come first, and need the memory. Sphinx waits for the later pages.
                if len(notebooks) == math.ceil(len(paths) / 2):
                    executed = {EXECUTED_VARIABLE: str(folder)}
                    sphinx.enter_context(_jupyter_book(checkout, "html", executed))
        say("Writing the pages.\n")
        if results:
            write_results(shared or folder, notebooks)
    offer_pdf(checkout)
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
    offer_pdf(checkout)
    return source.with_suffix(".pdf")


def offer_pdf(checkout: Path) -> None:
    """Put the PDF into the site and link to it, if both are built and it is not out of date."""
    pdf, site = checkout / "_build" / "latex" / _PDF, checkout / "_build" / "html"
    patterns = ("chapters/*.*", "data/*.*", "macromodels/_version.py")
    changed = max(path.stat().st_mtime for pattern in patterns for path in checkout.glob(pattern))
    if not (site.is_dir() and pdf.exists() and pdf.stat().st_mtime >= changed):
        (site / _PDF).unlink(missing_ok=True)
        return
    shutil.copyfile(pdf, site / _PDF)
    for page in site.rglob("*.html"):
        page.write_text(_PDF_PLACE.sub(r"\1", page.read_text(encoding="utf-8")), encoding="utf-8")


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
