"""How much a reader's file may hold, and how much of it is kept in memory."""

MAX_BYTES = 200_000_000  # a file, or all that an archive or workbook unpacks to
MAX_MEMBERS = 1_000  # files in a zip
MAX_LINE = 2_000_000  # characters in a line of text
# A workbook is held whole. Only rows padded with empty cells reach these within `MAX_BYTES`.
MAX_CELLS = 20_000_000
MAX_ROWS = 2_000_000

KEPT_ROWS = 30_000  # of one series; more than there are months in the years that we read
KEPT_NAMES = 2_500_000  # distinct codes and labels of one table

TOO_LARGE = "Keep only the series that you need, and save the file again."
