"""Formulas and their formats, the solver, history and proofs. Standard library only."""
