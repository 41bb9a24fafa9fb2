"""The long checks and the benchmarks; the Makefile starts them."""
