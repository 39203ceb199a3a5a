"""What only released programs use. It is frozen, and nobody needs to read it."""
