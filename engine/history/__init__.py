"""A run that remembers: going back and forth, the search tree, breakpoints."""
