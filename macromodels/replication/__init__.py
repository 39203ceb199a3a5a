"""What the five replications share: a paper's description, its judging, and its citations."""
