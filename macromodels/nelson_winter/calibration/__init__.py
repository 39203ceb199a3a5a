"""What reads the paper's table: the inferences from it, and the search for the omitted settings."""
