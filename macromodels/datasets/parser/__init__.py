"""A reader's files, from their bytes to series. `reading.read` is the way in."""
