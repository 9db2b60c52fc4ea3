site_name: suffice
site_description: Finds the few scenarios that matter in robust optimisation, with proof
site_dir: build/docs
# The pages then also open straight from the folder. Only the search needs a server.
use_directory_urls: false

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.footer, navigation.sections]
  palette:
    - {media: "(prefers-color-scheme: light)", scheme: default, primary: blue grey}
    - {media: "(prefers-color-scheme: dark)", scheme: slate, primary: blue grey}
extra_css: [site.css]

nav:
  - Home: index.md
  - Start:
      - Tutorial: tutorial.md
      - Glossary: glossary.md
      - Upgrading: upgrading.md
  - Tasks:
      - Solving: solving.md
      - Criteria: criteria.md
      - Near the optimum: within.md
      - Guarantees: guarantees.md
      - Recourse: recourse.md
      - Extreme periods: extreme-periods.md
      - Certificates: certificates.md
  - Inputs:
      - Files: files.md
      - Feasible sets: sets.md
      - Sets of your own: own-sets.md
  - Interfaces:
      - Command: command.md
      - Python: python.md
      - Python reference: reference.md
      - C++ library: library.md
  - Background:
      - Method: method.md
      - Results: benchmarks.md
      - The paper rerun: paper.md
      - Development: development.md
not_in_nav: /repository/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

hooks: [tools/site_pages.py]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      # The anchors that the pages have when they are read in the repository.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            allow_inspection: false
            docstring_section_style: list
            filters: ["!^_"]
            heading_level: 3
            line_length: 80
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_attribute_values: false
            show_bases: false
            show_if_no_docstring: true
            show_labels: false
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
