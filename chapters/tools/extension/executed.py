"""Take the notebooks that ``macromodels book`` runs side by side, in place of running them here.

A plain ``jupyter-book build`` still runs them itself, one after another.
"""

import os
import time
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment

from chapters.tools.build import EXECUTED_VARIABLE
from macromodels.machine import end_with
from macromodels.registry import KEYS


def configure(app: Sphinx, config: Config) -> None:
    """Run no notebook, and wait for none once the command that runs them has gone."""
    if EXECUTED_VARIABLE in os.environ:
        config.nb_execution_mode = "off"
        end_with(os.getppid())


def order(app: Sphinx, environment: BuildEnvironment, pages: list[str]) -> None:
    """Read the pages without code first, then the papers, which are run first."""
    paths = {page: Path(environment.doc2path(page)) for page in pages}
    pages.sort(key=lambda page: (paths[page].suffix == ".ipynb", paths[page].stem not in KEYS))


def read(app: Sphinx, page: str, source: list[str]) -> None:
    """Replace a stored notebook by the one that was run, as soon as that is there."""
    stored = Path(app.env.doc2path(page))
    if (folder := os.environ.get(EXECUTED_VARIABLE)) and stored.suffix == ".ipynb":
        while not (path := Path(folder, stored.name)).exists():
            time.sleep(0.1)
        source[0] = path.read_text(encoding="utf-8")
