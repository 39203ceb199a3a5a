"""Tables that the conclusions have replaced. Only copies of the chapters of 0.1.0 call them."""
