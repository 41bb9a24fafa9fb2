"""What "make fuzz" runs, and its generators of programs."""
