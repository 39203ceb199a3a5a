title: macromodels
author: The macromodels contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, ".*", "**.ipynb_checkpoints"]

execute:
  execute_notebooks: force
  timeout: 900
  stderr_output: error

bibtex_bibfiles: [data/references.bib]

html:
  extra_footer: Text under CC BY 4.0, code under the MIT licence. Data keep their own terms.

sphinx:
  extra_extensions:
    - sphinx-mathjax-offline
    - macromodels.book.extension
  recursive_update: true
  config:
    bibtex_reference_style: author_year
    html_context:
      default_mode: auto
    html_theme_options:
      navbar_persistent: [] # the theme would show a second search bar
    nb_execution_show_tb: true
    nb_render_markdown_format: myst
