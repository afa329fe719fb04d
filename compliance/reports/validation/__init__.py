"""The validation report on the terminal and as JSON."""
