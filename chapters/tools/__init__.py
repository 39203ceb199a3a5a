"""What needs a checkout: building the book, refreshing its results, and checking its figures."""
