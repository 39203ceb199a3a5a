"""The test of each sign and statement of the paper, as ``data/published`` words it."""
