"""Evidence for UNSAT: writing proofs, checking them, and reading them as refutations."""
