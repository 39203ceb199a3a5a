"""Settings and small repairs that hold for every page."""

import re
import tomllib
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from macromodels._version import __version__
from macromodels.replication import address

_STATIC = Path(__file__).parents[1] / "static"
_EMPTY_HEADER = re.compile(r"(<tr[^>]*>)?<th\b[^>]*>(?=(?:<p></p>)?\s*</th>)")
_GROUP = re.compile(r"[a-z]\w*(, \w+)+")


def repository() -> str:
    """The repository's page, whichever way its address was copied."""
    return address.REPOSITORY.rstrip("/").removesuffix(".git")


def configure(app: Sphinx, config: Config) -> None:
    """Add the styles, the version, and the buttons that need the repository's address."""
    config.html_static_path.append(str(_STATIC))
    config.templates_path = [*config.templates_path, str(_STATIC.with_name("templates"))]
    config.version = config.release = __version__
    # Figures keep the numbers that their papers give them. Jupyter Book overrides the setting.
    config.numfig = False
    options = config.html_theme_options
    options["repository_url"] = repository()
    options["extra_footer"] = f"Version {__version__}. {options['extra_footer']}"
    config.html_context["all_versions"] = address.site() and f"{address.site()}versions.html"
    if address.site():
        config.html_baseurl = address.edition()
        options |= {"repository_branch": address.BRANCH, "use_repository_button": True}
        options["launch_buttons"] = {
            "notebook_interface": "jupyterlab",
            "binderhub_url": "https://mybinder.org",
            "colab_url": "https://colab.research.google.com",
        }


def anchor_tables(app: Sphinx, doctree: nodes.document) -> None:
    """Give a cell the ``anchor`` of its metadata, and a link to itself."""
    for cell in doctree.findall(nodes.container):
        if anchor := cell.get("cell_metadata", {}).get("anchor"):
            cell["ids"].append(anchor)
            link = f'<a class="mm-anchor" href="#{anchor}" title="Link to this table">#</a>'
            cell.append(nodes.raw("", link, format="html"))


def keep_headings(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Give the address of a released heading to the section that took its place."""
    table = tomllib.loads(Path(__file__).with_name("moved.toml").read_text(encoding="utf-8"))
    for old, new in table.get(page.removeprefix("chapters/"), {}).items():
        for section in doctree.findall(nodes.section):
            if new in section["ids"]:
                section["ids"].append(old)


def number_equations(app: Sphinx, doctree: nodes.document) -> None:
    """Let an equation carry its paper's number. Sphinx would wrap it in ``split``, which cannot."""
    for equation in doctree.findall(nodes.math_block):
        if "\\tag" in (text := equation.astext().strip()):
            equation["nowrap"] = True
            equation[:] = [nodes.Text(f"\\begin{{equation*}}\n{text}\n\\end{{equation*}}")]


def skip_tuple_fields(app: Sphinx, what: str, name: str, member: object, *_: Any) -> bool | None:
    """Leave out of the API reference the placeholder that a named tuple gives each field."""
    return (member.__doc__ or "").startswith("Alias for field number") or None


def group_parameters(app: Sphinx, what: str, name: str, member: object, *rest: Any) -> None:
    """Keep parameters that share a description together. Napoleon would repeat it for each."""
    lines = rest[-1]
    lines[:] = [line.replace(", ", "/") if _GROUP.fullmatch(line) else line for line in lines]


def drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Jupyter Book adds Thebe's scripts twice, which is a console error. We do not use them."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes.get('body', '')}"
    ]


def drop_icon_script(app: Sphinx, error: Exception | None) -> None:
    """Empty a script of 0.5 MB, gzipped, that redraws icons which the theme also has as a font."""
    script = Path(app.outdir, "_static", "scripts", "fontawesome.js")
    if script.exists():
        script.write_bytes(b"")


def label_for_listeners(
    app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any
) -> None:
    """Let a screen reader name every column of a table, and read a hidden cell's own title."""

    def named(header: re.Match[str]) -> str:
        return f'{header[0]}<span class="visually-hidden">{"Row" if header[1] else "Value"}</span>'

    if "body" in context:
        body = _EMPTY_HEADER.sub(named, context["body"])
        context["body"] = body.replace(' aria-label="Toggle hidden content"', "")


def add_search(app: Sphinx, page: str, *_: Any) -> None:
    """Give the page of search results our additions, and the ids that they need."""
    if page == "search":
        app.add_js_file("../_data/ids.js", loading_method="defer")
        app.add_js_file("search.js", loading_method="defer")
