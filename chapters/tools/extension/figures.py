"""Each figure's data for download, and live explorers.

While a notebook runs, each figure leaves its data in a scratch folder, under the hash of its
picture. They are found there and published under the figure's anchor.
"""

import json
import os
import shutil
from importlib.resources import files
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.osutil import relative_uri

from chapters.tools.build import ASSETS_FOLDER, EXECUTED_VARIABLE
from macromodels.plotting.figure import ASSETS_VARIABLE, asset_name

_logger = logging.getLogger(__name__)


def _assets(app: Sphinx) -> Path:
    return Path(os.environ.get(EXECUTED_VARIABLE) or app.doctreedir, ASSETS_FOLDER)


def collect_data(app: Sphinx) -> None:
    """Tell the notebooks where to leave their figures' data."""
    _assets(app).mkdir(parents=True, exist_ok=True)
    os.environ[ASSETS_VARIABLE] = str(_assets(app))


def publish_figures(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Link each figure of a page to its data, and bring its explorer to life."""
    if app.builder.format != "html":
        return
    root = relative_uri(app.builder.get_target_uri(page), "_data/")
    folder = Path(app.outdir) / "_data"
    folder.mkdir(parents=True, exist_ok=True)
    for figure in doctree.findall(nodes.figure):
        picture = Path(app.srcdir, figure.next_node(nodes.image)["uri"])
        stem = _assets(app) / asset_name(picture.read_bytes())
        if not stem.with_suffix(".csv").exists():
            _logger.warning("This figure was not drawn by macromodels.plotting.", location=figure)
            continue
        name = figure["names"][0]
        shutil.copyfile(stem.with_suffix(".csv"), folder / f"{name}.csv")
        link = f' <a class="mm-download" href="{root}{name}.csv" download>Data&nbsp;(CSV)</a>'
        figure.next_node(nodes.caption).append(nodes.raw("", link, format="html"))
        if stem.with_suffix(".json").exists():
            _add_explorer(figure, stem.with_suffix(".json"), folder, root)


def _add_explorer(figure: nodes.figure, grid: Path, folder: Path, root: str) -> None:
    """The grid goes in a script, not a JSON file, because a page on file:// cannot fetch."""
    name = figure["names"][0]
    element = f'document.querySelector("#{figure["ids"][0]} mm-explorer")'
    call = f"{element}.dataset.grid = {json.dumps(grid.read_text(encoding='utf-8'))};\n"
    (folder / f"{name}.js").write_text(call, encoding="utf-8")
    (folder / "explorer.js").write_bytes(
        (files("macromodels.plotting") / "explorer.js").read_bytes()
    )
    tags = "".join(f'<script defer src="{root}{one}.js"></script>' for one in ("explorer", name))
    figure.insert(0, nodes.raw("", "<mm-explorer>", format="html"))
    figure.insert(2, nodes.raw("", f"</mm-explorer>{tags}", format="html"))
