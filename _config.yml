# The book's settings. Which chapters it holds, and where the repository lives, are set in course.toml.
title: Beam and Shaft Vibration
author: The course's contributors
logo: book/_static/logo.svg
exclude_patterns: [".*", _build, dist, tests, "**.ipynb_checkpoints"]

execute:
  execute_notebooks: cache
  timeout: 300
  raise_on_error: true
  show_tb: true

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

html:
  favicon: book/_static/logo.svg

latex:
  use_jupyterbook_latex: false
  latex_engine: xelatex
  latex_documents:
    targetname: book.tex

sphinx:
  extra_extensions: [sphinx_exercise, sphinx-mathjax-offline, sphinx.ext.autodoc, sphinx.ext.napoleon]
  local_extensions:
    tools.book.extension: .
  recursive_update: true
  config:
    language: en_GB
    project: Beam and Shaft Vibration
    myst_heading_anchors: 3
    exercise_style: solution_follow_exercise
    nb_merge_streams: true
    nb_ipywidgets_js: {}  # the book has no kernel, and these scripts would come from another site
    nb_mime_priority_overrides:
      - [html, application/vnd.jupyter.widget-view+json, null]
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    templates_path: [book/_templates]
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_copy_source: false
    html_context: {default_mode: auto}
    html_theme_options:
      logo: {text: Beam and Shaft Vibration, alt_text: ""}
      navbar_persistent: []  # or the theme shows a second search box
      use_download_button: false
      use_fullscreen_button: false
      footer_content_items: []
      toc_title: On this page
      repository_url: ""
