title: Wellbook
author: the Wellbook authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, "**.ipynb_checkpoints", docs, tests, benchmarks, wellbook_lib, assignments, my-wellbook, notebooks]

execute:
  timeout: 120
  stderr_output: warn

parse:
  myst_enable_extensions: [amsmath, colon_fence, dollarmath, linkify, substitution, tasklist]

html:
  home_page_in_navbar: true

latex:
  latex_engine: xelatex
  latex_documents:
    targetname: wellbook.tex

# For Binder buttons. Left empty, it is taken from the git remote if that is on GitHub or GitLab.
repository:
  url: ""

sphinx:
  extra_extensions:
    - sphinx_exercise
    - sphinx-mathjax-offline
    - wellbook_lib.notebook._sphinx
  config:
    # Inline execution lets a sentence quote a computed number with the eval role.
    nb_execution_mode: inline
    nb_eval_name_regex: ".+"
    nb_execution_show_tb: true
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    myst_heading_anchors: 3
    wellbook_index_link: true
    latex_elements:
      papersize: a4paper
      fncychap: ""
      figure_align: H
      extraclassoptions: openany
    numfig_format:
      figure: "Figure %s."
    html_theme_options:
      navigation_with_keys: false
      show_toc_level: 1
