"""What "make bench" runs."""
