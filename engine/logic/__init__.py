"""Propositional logic as people write it: parsing, evaluation and the way to CNF."""
