"""Measures the strength of the tests by altering the packs and the formulas in a copy."""
