"""Build the book as a web site or a PDF, with warnings as errors."""

import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from macromodels.errors import InputError

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"
_TEX_PROGRAMS = ("xelatex", "latexmk", "kpsewhich")
_TEX_FILES = ("FreeSerif.otf", "tabulary.sty", "pzdr.tfm")
_TEX_REMEDY = (
    "On Debian or Ubuntu: apt install texlive-xetex texlive-latex-extra texlive-fonts-recommended "
    "latexmk fonts-freefont-otf. Elsewhere, install TeX Live or MiKTeX."
)


def build_html(checkout: Path) -> Path:
    """Run every notebook anew, build ``_build/html``, and return its front page."""
    _jupyter_book(checkout, "--builder", "html")
    return checkout / "_build" / "html" / "index.html"


def build_pdf(checkout: Path) -> Path:
    """Typeset the notebooks' stored outputs, and return the PDF."""
    import yaml  # comes with the book's tools

    _require_tex()
    config = yaml.safe_load((checkout / "_config.yml").read_text(encoding="utf-8"))
    config["execute"]["execute_notebooks"] = "off"
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "_config.yml")
        path.write_text(yaml.safe_dump(config), encoding="utf-8")
        _jupyter_book(checkout, "--builder", "latex", "--config", str(path))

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


def _jupyter_book(checkout: Path, *options: str) -> None:
    # Without --all, a page keeps its old results after the package has changed.
    strict = ["--all", "--warningiserror", "--keep-going"]
    command = [sys.executable, "-c", _JUPYTER_BOOK, "build", str(checkout), *strict, *options]
    if subprocess.run(command, check=False).returncode:
        raise InputError("The book did not build. The warnings above name the cause.")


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
