"""A prequalification on the terminal and as JSON."""
