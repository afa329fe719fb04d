"""The figures of a trace as text, JSON and pictures."""
