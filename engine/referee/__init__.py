"""The referee: it follows a derivation that a person writes, one rule a line."""
