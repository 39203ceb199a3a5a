"""How much a reader's file may hold."""

MAX_BYTES = 200_000_000  # a file, or all that a zip or workbook unpacks to
MAX_MEMBERS = 1_000  # files in a zip
MAX_CELLS = 5_000_000  # in a text file or a workbook
MAX_ROWS = 500_000  # in a text file or a workbook

TOO_LARGE = "Keep only the series that you need, and save the file again."
