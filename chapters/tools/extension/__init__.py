"""The book's Sphinx extension."""

from typing import Any

from sphinx.application import Sphinx

from chapters.tools.extension import (
    executed,
    figures,
    folds,
    generated,
    pdf,
    plain,
    scorecard,
    site,
)
from macromodels._version import __version__


def setup(app: Sphinx) -> dict[str, Any]:
    """Register the extension with Sphinx."""
    app.setup_extension("sphinx.ext.autodoc")
    app.connect("config-inited", site.configure, priority=900)
    app.connect("config-inited", executed.configure)
    app.connect("env-before-read-docs", executed.order)
    app.connect("source-read", executed.read)
    app.connect("source-read", plain.read)
    app.connect("builder-inited", figures.collect_data)
    app.connect("source-read", generated.fill)
    app.connect("autodoc-skip-member", site.skip_tuple_fields)
    app.connect("autodoc-process-docstring", site.group_parameters, priority=400)
    app.connect("doctree-read", site.anchor_tables)
    app.connect("doctree-read", site.number_equations)
    app.connect("doctree-resolved", plain.keep_labels)
    app.connect("doctree-resolved", site.keep_headings)
    app.connect("doctree-resolved", folds.number_notes)
    app.connect("doctree-resolved", folds.fold)
    app.connect("doctree-resolved", figures.publish_figures)
    app.connect("doctree-resolved", pdf.lay_out)
    app.connect("html-page-context", site.drop_thebe, priority=900)
    app.connect("html-page-context", site.label_for_listeners)
    app.connect("html-page-context", site.add_search)
    app.connect("html-page-context", scorecard.add_citing)
    app.connect("build-finished", site.drop_icon_script)
    app.connect("build-finished", scorecard.publish_files)
    app.add_css_file("macromodels.css")
    app.add_js_file("reading.js", loading_method="defer")
    app.add_js_file("enlarge.js", loading_method="defer")
    return {"version": __version__, "parallel_read_safe": True}
