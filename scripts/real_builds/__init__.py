"""What "make real-builds" runs."""
