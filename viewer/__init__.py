"""dfg-view: the graphs of a compilation as one HTML page."""
