"""Everything that can be an INPUT: examples, puzzles, files and typed formulas."""
