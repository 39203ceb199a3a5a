format: jb-book
root: chapters/index
parts:
  - caption: The papers
    chapters:
      - file: chapters/hicks
      - file: chapters/kmg
      - file: chapters/uzawa_lucas
      - file: chapters/nelson_winter
      - file: chapters/kaldor_verdoorn
      - file: chapters/comparison
  - caption: The results
    chapters:
      - file: chapters/scorecard
      - file: chapters/errata
      - file: chapters/method
      - file: chapters/data
  - caption: Reference
    chapters:
      - file: chapters/scenarios
      - file: chapters/own_data
      - file: chapters/sweeps
      - file: chapters/commands
      - file: chapters/publishing
      - file: chapters/performance
      - file: chapters/api
      - file: chapters/contributing
      - file: chapters/bibliography
