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
    tools.answer_boxes: .
  recursive_update: true
  config:
    language: en_GB
    project: Beam and Shaft Vibration
    myst_heading_anchors: 3
    mathjax3_config:
      options: {menuOptions: {settings: {assistiveMml: true, inTabOrder: false}}}  # or Tab stops at every symbol
    nb_merge_streams: true
    nb_ipywidgets_js: {}  # the book has no kernel, and these scripts would come from another site
    nb_mime_priority_overrides:
      - [html, application/vnd.jupyter.widget-view+json, null]
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_attr_annotations: false
    napoleon_use_ivar: true
    copybutton_prompt_text: ">>> |\\.\\.\\. "
    copybutton_prompt_is_regexp: true
    toc_object_entries_show_parents: hide
    latex_additional_files: [book/_templates/paper.sty]
    today_fmt: "%B %Y"
    latex_table_style: [booktabs]
    latex_domain_indices: false
    latex_elements:
      papersize: a4paper
      pointsize: 11pt
      extraclassoptions: oneside,openany
      babel: \usepackage[british]{babel}
      fontpkg: ""
      fncychap: ""
      makeindex: ""
      printindex: ""
      releasename: ""
      maketitle: \coursetitle
      tableofcontents: \renewcommand\contentsname{Contents}\sphinxtableofcontents
      preamble: \usepackage{paper}
      sphinxsetup: >-
        hmargin=27mm, vmargin=26mm, TitleColor={HTML}{0B3C61}, InnerLinkColor={HTML}{0B5C94},
        VerbatimColor={HTML}{F3F5F7}, verbatimwithframe=false, pre_border-radius=0pt
    templates_path: [book/_templates]
    html_static_path: [book/_static]
    html_css_files: [book.css, icons.css]
    html_js_files: [[book.js, {defer: defer}]]
    html_use_index: false
    html_domain_indices: false
    html_copy_source: false
    html_context: {default_mode: auto}
    html_theme_options:
      logo: {text: Beam and Shaft Vibration, alt_text: ""}
      navbar_persistent: []  # or the theme shows a second search box
      use_download_button: false
      use_fullscreen_button: false
      footer_content_items: []
      back_to_top_button: false
      article_header_end: [download-notebook.html, article-header-buttons.html]
      article_footer_items: [download-library.html]
      primary_sidebar_end: []
      pygments_light_style: a11y-high-contrast-light
      pygments_dark_style: a11y-high-contrast-dark
      toc_title: On this page
      repository_url: ""
