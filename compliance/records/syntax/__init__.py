"""Bytes in, untyped text out: encodings, YAML, cells, and how numbers and dates are written."""
