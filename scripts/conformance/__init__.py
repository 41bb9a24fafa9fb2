"""What "make conformance" runs."""
