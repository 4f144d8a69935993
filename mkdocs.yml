site_name: hullgen
use_directory_urls: false  # so that the site also opens from a folder
exclude_docs: /_build/

theme:
  name: material
  font: false  # no web fonts: the site needs no network
  features: [content.code.copy, navigation.footer, navigation.indexes, navigation.sections, navigation.tabs]
extra_css: [style.css]

# With --strict, each of these is an error.
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}  # the anchors of a repository browser

hooks:
  - docs/_build/repository_files.py
  - docs/_build/commands.py
  - docs/_build/api.py

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/_build/docstrings.py]
            docstring_style: null
            filters: ["!^_"]
            heading_level: 3
            line_length: 100
            members_order: source
            show_bases: false
            show_if_no_docstring: true
            show_labels: false
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            separate_signature: true
            signature_crossrefs: true

nav:
  - Home: README.md
  - Tutorials:
      - tutorials/README.md
      - tutorials/gulet.md
      - tutorials/first-hull.md
      - tutorials/stability.md
      - tutorials/python.md
      - tutorials/own-hull.md
      - tutorials/freecad.md
  - Tasks:
      - tasks/README.md
      - tasks/install.md
      - Design:
          - tasks/concept.md
          - tasks/build.md
          - tasks/generate.md
          - tasks/import.md
          - tasks/fairing.md
          - tasks/sweep.md
          - tasks/optimize.md
      - Analyse:
          - tasks/vessel.md
          - tasks/weights.md
          - tasks/hydrostatics.md
          - tasks/stability.md
          - tasks/flooding.md
          - tasks/resistance.md
          - tasks/power.md
          - tasks/sails.md
          - tasks/motions.md
          - tasks/ratios.md
      - For the yard:
          - tasks/backbone.md
          - tasks/loft.md
      - In FreeCAD:
          - tasks/freecad-install.md
          - tasks/freecad-hull.md
          - tasks/freecad-fairing.md
          - tasks/freecad-analysis.md
          - tasks/freecad-loft.md
      - For developers:
          - tasks/develop.md
  - Reference:
      - reference/README.md
      - reference/conventions.md
      - reference/commands.md
      - reference/api.md
      - reference/freecad.md
      - reference/speed.md
      - What you give:
          - reference/hull-parameters.md
          - reference/hull-files.md
          - reference/offsets-tables.md
          - reference/vessel.md
          - reference/vessel-on-deck.md
          - reference/vessel-below.md
          - reference/vessel-structure.md
          - reference/vessel-tanks.md
          - reference/vessel-models.md
          - reference/loading.md
          - reference/criteria.md
          - reference/rig.md
          - reference/brief.md
          - reference/prices.md
          - reference/wake-survey.md
          - reference/tables.md
      - What you get:
          - reference/files.md
          - reference/results.md
          - reference/lines.md
          - reference/loft.md
          - reference/booklet.md
          - reference/search.md
          - reference/motions.md
  - Theory and validation:
      - theory/README.md
      - Hulls:
          - theory/gulet.md
          - theory/form-hulls.md
          - theory/fairing.md
          - theory/import.md
          - theory/lofting.md
          - theory/structure.md
          - theory/on-deck.md
          - theory/below-deck.md
          - theory/ratios.md
      - Stability:
          - theory/hydrostatics.md
          - theory/stability.md
          - theory/tanks.md
          - theory/flooding.md
          - theory/fishing-boats.md
      - Performance:
          - theory/resistance.md
          - theory/choice-of-cp.md
          - theory/power.md
          - theory/sails.md
          - theory/motions.md
      - Design:
          - theory/concept.md
          - theory/weights.md
          - theory/search.md
      - Validation:
          - Hulls and lofting: theory/validation/hulls.md
          - Hydrostatics and GZ: theory/validation/hydrostatics.md
          - Stability: theory/validation/stability.md
          - Resistance, power and sails: theory/validation/performance.md
          - Motions: theory/validation/motions.md
          - Concepts, sweeps and the search: theory/validation/design.md
      - Published tables:
          - repository/tables/README.md
