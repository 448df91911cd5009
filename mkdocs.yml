# `make site` builds the manual into site/, with no network.
site_name: seismake
use_directory_urls: false # so that the pages open from a folder
theme:
  name: readthedocs
  highlightjs: false # which would be fetched
extra_css: [manual.css]
exclude_docs: |
  *.py
  __pycache__/
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [workflow_scripts]
          options:
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            separate_signature: true
            heading_level: 3
            filters: ["!^_"]

nav:
  - Home: index.md
  - Tutorials:
      - From records to risk: tutorial.md
      - From your OpenSees script: script-tutorial.md
      - Notebooks: notebooks.md
  - How-to guides:
      - Run your OpenSees model: opensees.md
      - Model a frame: frames.md
      - Read records: records.md
      - Select records: selection.md
      - Simulate records: simulation.md
      - Read a hazard curve: hazard.md
      - Look inside an analysis: inspect.md
      - Prepare a paper: journal.md
      - Evaluate by FEMA P695: p695.md
      - Assess many buildings: portfolios.md
      - Size a design: solve.md
      - Size a gap: separation.md
      - Fit your own results: fit.md
      - Export: exports.md
      - Use a cluster: cluster.md
  - Reference:
      - Commands: commands.md
      - The study file: study.md
      - Structures and laws: gallery.md
      - Every key: reference.md
      - OpenSees commands: opensees-commands.md
      - Results: results.md
      - The library: library.md
      - Functions and classes: api.md
      - Bibliography: bibliography.md
  - Background:
      - Methods: methods.md
      - Random vibration: random-vibration.md
      - Reliability: reliability.md
      - The workflow: workflow.md
      - Verification: verification.md
      - Performance: performance.md
      - The papers: papers.md
      - Errata: errata.md
      - Architecture: architecture.md
      - Development: development.md
