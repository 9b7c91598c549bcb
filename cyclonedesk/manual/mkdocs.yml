# `python -m cyclonedesk.manual FOLDER` builds this, and gives it docs_dir and site_dir.
site_name: CycloneDesk manual
use_directory_urls: false
strict: true
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
hooks: [hooks.py]
theme:
  name: material
  font: false  # or it would load them from another host
  palette: {primary: custom, accent: custom}
  logo: assets/mark.svg
  favicon: assets/mark.svg
  features: [navigation.sections, navigation.footer, content.code.copy]
extra:
  generator: false
  homepage: /
extra_css: [assets/manual.css]
markdown_extensions:
  - toc: {permalink: true, toc_depth: 3}
  - pymdownx.superfences
nav:
  - Start: index.md
  - Tutorial: tutorial.md
  - How to:
      - Enter a design: workbench.md
      - Read a size file: size-files.md
      - Size and optimise: studies.md
      - Lay out a bank: banks.md
      - Revise and approve: designs.md
      - Hand over to a workshop: drawings.md
      - Simulate the flow: cfd.md
      - Manage a team: teams.md
      - Use Python: python.md
      - Run a server: deployment.md
      - Upgrade: upgrading.md
  - Reference:
      - Results and sheets: sheets.md
      - Fabrication: fabrication.md
      - Catalogs: catalogs.md
      - Case files: case-files.md
      - Case-file keys: case-keys.md
      - Commands: commands.md
      - Python reference: python-reference.md
      - JSON API: api.md
      - Glossary: glossary.md
  - Background:
      - Models: models.md
      - Validation: validation.md
      - Strength: strength.md
      - Service checks: service.md
      - Speed: speed.md
      - Architecture: architecture.md
