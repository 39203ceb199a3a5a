title: Five Models of Growth and Cycles
author: The macromodels contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, ".*", "**.ipynb_checkpoints"]

execute:
  execute_notebooks: force
  timeout: 900
  stderr_output: error

parse:
  myst_enable_extensions: [dollarmath] # linkify would take a claim's id for a web address

bibtex_bibfiles: [data/references.bib]

html:
  extra_footer: Text under CC BY 4.0, code under the MIT licence. Data keep their own terms.

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false # it needs a font package of 1.4 GB
  latex_documents:
    targetname: macromodels.tex

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx-mathjax-offline
  local_extensions:
    chapters.tools.extension: .
  recursive_update: true
  config:
    autodoc_member_order: bysource
    autodoc_preserve_defaults: true
    autodoc_typehints: none
    bibtex_reference_style: author_year
    html_context:
      default_mode: auto
    html_sidebars:
      "**": [navbar-logo.html, edition.html, search-button-field.html, sbt-sidebar-nav.html]
    html_theme_options:
      navbar_persistent: [] # the theme would show a second search bar
    latex_domain_indices: false
    latex_elements:
      extraclassoptions: openany,oneside
      figure_align: H
      fncychap: ""
      pointsize: 10pt
      sphinxsetup: hmargin=2.1cm,vmargin=2.2cm,verbatimborder=0pt,verbatimhintsturnover=false
      makeindex: ""
      papersize: a4paper
      preamble: |
        \usepackage{etoolbox}
        % So that a caption can cite.
        \AtBeginDocument{\robustify{\hyperlink}}
        \fvset{fontsize=\footnotesize}
        \titleformat{\chapter}{\LARGE\sffamily\bfseries}{\thechapter}{0.7em}{}
        % A chapter runs on from the last, which would otherwise leave a page nearly empty.
        \titleclass{\chapter}{straight}
        \titlespacing*{\chapter}{0pt}{36pt}{12pt}
        \raggedbottom
        \setlength{\LTpre}{4pt}
        \setlength{\LTpost}{4pt}
        \AtBeginEnvironment{longtable}{\footnotesize}
        \appto{\sphinxattablestart}{\footnotesize}
        % LaTeX's own table numbers would clash with the papers'.
        \renewcommand{\sphinxtablecontinued}[1]{}
        \setlength{\tabcolsep}{4pt}
        \setlength{\emergencystretch}{3em}
        \usepackage[labelformat=empty,font=small]{caption}
        % Only the serif font has all the verdict marks and raised letters.
        \renewcommand{\sphinxstyletheadfamily}{\rmfamily}
        \usepackage{newunicodechar}
        \newunicodechar{ᵗ}{\textsuperscript{t}}
        \newunicodechar{✓}{{\normalfont ✓}}
        \newunicodechar{✗}{{\normalfont ✗}}
      printindex: ""
      tableofcontents: \renewcommand{\contentsname}{Contents}{\footnotesize\sphinxtableofcontents}
    latex_table_style: [booktabs]
    latex_use_xindy: false
    napoleon_use_ivar: true
    nb_code_prompt_hide: Hide the solution
    nb_code_prompt_show: Show the solution
    nb_execution_show_tb: true
    nb_render_markdown_format: myst
