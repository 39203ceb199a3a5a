format: jb-book
root: chapters/index
parts:
  - caption: The papers
    chapters:
      - file: chapters/hicks
  - caption: Reference
    chapters:
      - file: chapters/method
      - file: chapters/data
      - file: chapters/own_data
      - file: chapters/bibliography
