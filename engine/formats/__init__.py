"""Files in and out: bytes to text, text to formulas, formulas to DIMACS."""
