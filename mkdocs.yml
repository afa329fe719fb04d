site_name: hvcheck
site_description: Checks a high-voltage laboratory's records against IEC 60060-2 and EN 60076-19
theme: {name: readthedocs, highlightjs: false}
hooks:
  - tools/docs_hooks/commands.py
  - tools/docs_hooks/record_keys.py
  - tools/docs_hooks/rules.py
validation:
  omitted_files: warn
  anchors: warn

nav:
  - Getting started: index.md
  - The application: application.md
  - The three jobs:
      - Before an audit: pre-audit.md
      - The annual plan: annual-plan.md
      - Prequalify a supplier: prequalification.md
  - Your records:
      - Recording results: recording.md
      - Digital certificates: certificates.md
      - Workbooks and starters: workbooks.md
      - Records in YAML: records.md
      - Files: files.md
      - Record keys: record-keys.md
  - Topics:
      - Explaining a verdict: explain.md
      - Traceability and history: traceability.md
      - Planning: planning.md
      - Reports: reports.md
      - Uncertainty budgets: budgets.md
      - Oscilloscope files: waveforms.md
      - Transformer losses: losses.md
      - Comparisons: comparisons.md
      - Your own rules: own-rules.md
  - The standards:
      - Interpretations: interpretations.md
      - Glossary: glossary.md
      - Rules: rules.md
      - Tables 1 to 5: tables.md
      - Coverage: coverage.md
      - Limits: limits.md
      - Validation: validation.md
  - Reference:
      - Commands: commands.md
      - JSON: json.md
      - Python API: api.md
      - Speed: speed.md
      - Contributing: contributing.md
